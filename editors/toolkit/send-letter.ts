import type { EditorContext, ServiceRequest } from '../../src/session/editor.js';
import { keyOf, type Ref } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';

/** Sends a letter, and tells its recipient if they are connected. */
export function sendLetter(
  { me, world }: EditorContext,
  to: string,
  text: string,
  pin?: Ref,
): ServiceRequest {
  if (pin && !world.has(pin.kind, pin.id))
    refuse(`There is no ${keyOf(pin)} to pin a note to, so it was not sent.`);
  return async ({ mail }) => {
    const { id, recipient } = await mail.send(me, to, text, pin);
    const pinned = pin ? `, pinned to ${keyOf(pin)}` : '';
    if (!recipient) return { reply: `That is note ${id}${pinned}.` };
    return {
      reply: `Sent letter ${id} to ${to}${pinned}.`,
      notices: [{ to, text: `You have mail from ${me.name}${pinned}. Type "mail read ${id}".` }],
    };
  };
}
