import type { Request } from '../../src/session/editor.js';
import type { Play } from '../../src/session/theatre.js';

/** A request to act among what is loaded. The reply is what the builder sees of it. */
export function playing(play: Play): Request {
  return async (errands) => ({ reply: await errands.play(play) });
}
