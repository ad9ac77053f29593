import type { Request } from '../../../src/session/editor.js';
import type { Play } from '../../../src/session/play/play-runner.js';

/** A request to act among what is loaded. The reply is what the builder sees of it. */
export function playing(play: Play): Request {
  return async (services) => ({ reply: await services.play(play) });
}
