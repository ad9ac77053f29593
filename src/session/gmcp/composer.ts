import { Refusal } from '../../world/refusal.js';
import { escaping, jsonIn, message, type Message } from './message.js';
import type { Answer, Session } from '../session.js';
import { forTerminal } from '../terminal/text.js';

const SET_ASIDE =
  'No draft is open, so that text was not stored. Type ".recover" in a draft to use it there.';
const IN_DOUBT =
  'That text is now your draft, but the window may have been opened for another one. ".s" shows it, "@" stores it, and ".q" gives it up.';

/**
 * A draft in the client's own editor, by IRE.Composer. Mudlet's Save button sends the text and then
 * the line `*s`. Its Cancel button sends the lines `*q` and `no`.
 */
export class Composer {
  #offered = false;
  /** The titles sent since a window last answered. Mudlet keeps to the first; others may not. */
  readonly #unanswered = new Set<string>();
  /** Why the `*s` that follows a text must not store the draft. */
  #objection: string | undefined;
  #cancelled = false;

  /** Opens the client's editor once for each draft, but not in the middle of a paste. */
  offer(session: Session, busy: boolean): Message[] {
    const draftText = session.draftText();
    if (!draftText) this.#offered = false;
    if (!draftText || this.#offered || busy) return [];
    this.#offered = true;
    this.#unanswered.add(draftText.title);
    // Mudlet reads this with a regular expression, which wants these two keys in this order.
    const [title, text] = [draftText.title, draftText.text].map((it) => forTerminal(it, false));
    return [message('IRE.Composer.Edit', { title, text })];
  }

  setBuffer(session: Session, body: string): void {
    // Mudlet leaves tabs unescaped, and its older releases send the text with no quotes at all.
    const quoted = jsonIn(escaping(body, /\p{Cc}/gu));
    const text = typeof quoted === 'string' ? quoted : body;
    this.#objection = this.#closeWindow(session) ? undefined : IN_DOUBT;
    if (!session.draftText()) {
      session.setAside(text);
      this.#objection = SET_ASIDE;
      return;
    }
    try {
      session.rewrite(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#objection = error.message;
    }
  }

  /** Undefined for a line that is the builder's own. */
  type(session: Session, line: string): Answer | Promise<Answer> | undefined {
    const [objection, cancelled] = [this.#objection, this.#cancelled];
    this.#objection = undefined;
    this.#cancelled = line === '*q';
    if (line === 'no' && cancelled) return { reply: '' };
    if (line !== '*s' && line !== '*q') return undefined;
    if (line === '*s' && objection) return { reply: objection, refused: true };
    if (!this.#closeWindow(session))
      return { reply: 'That window may have been for another text, so your draft is still open.' };
    if (!session.draftText()) return { reply: 'No draft is open.' };
    return session.type(line === '*s' ? '@' : '.q');
  }

  /** False if the window may have shown another text than the draft that is open. */
  #closeWindow(session: Session): boolean {
    const open = session.draftText()?.title;
    const matches = open === undefined || [...this.#unanswered].every((title) => title === open);
    this.#unanswered.clear();
    return matches;
  }
}
