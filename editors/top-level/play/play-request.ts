import type { ServiceRequest } from '../../../src/session/editor.js';
import type { Play } from '../../../src/session/play/play-runner.js';

/** A request to act in the loaded world. The reply is what the builder sees happen. */
export function playRequest(play: Play): ServiceRequest {
  return async (services) => ({ reply: await services.play(play) });
}
