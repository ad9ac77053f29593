import { Refusal } from '../../world/refusal.js';
import type { Answer, Session } from '../session.js';
import { forTerminal } from '../terminal/text.js';
import { escapeAsJson, gmcpMessage, tryParseJson, type GmcpMessage } from './message.js';

const NO_DRAFT_OPEN =
  'No draft is open, so that text was not stored. Type ".recover" in a draft to use it there.';
const MAYBE_OTHER_DRAFT =
  'That text is now your draft, but the window may have been opened for another one. ".s" shows it, "@" stores it, and ".q" gives it up.';

/**
 * A draft in the client's own editor, by IRE.Composer. Mudlet's Save button sends the text and then
 * the line `*s`. Its Cancel button sends the lines `*q` and `no`.
 */
export class Composer {
  #isWindowOpened = false;
  /** The titles sent since the client last answered. Mudlet shows only the first, and other clients may not. */
  readonly #unanswered = new Set<string>();
  /** Set if the `*s` that follows a text must be refused, to the reason. */
  #saveRefusal: string | undefined;
  #cancelled = false;

  /** Opens the client's editor once for each draft, but not in the middle of a paste. */
  offer(session: Session, busy: boolean): GmcpMessage[] {
    const draftText = session.draftText();
    if (!draftText) this.#isWindowOpened = false;
    if (!draftText || this.#isWindowOpened || busy) return [];
    this.#isWindowOpened = true;
    this.#unanswered.add(draftText.title);
    // Mudlet reads this with a regular expression, which wants these two keys in this order.
    const [title, text] = [draftText.title, draftText.text].map((it) => forTerminal(it, false));
    return [gmcpMessage('IRE.Composer.Edit', { title, text })];
  }

  setBuffer(session: Session, body: string): void {
    // Mudlet leaves tabs unescaped, and its older releases send the text with no quotes at all.
    const quoted = tryParseJson(escapeAsJson(body, /\p{Cc}/gu));
    const text = typeof quoted === 'string' ? quoted : body;
    this.#saveRefusal = this.#closeWindow(session) ? undefined : MAYBE_OTHER_DRAFT;
    if (!session.draftText()) {
      session.keepAsAbandoned(text);
      this.#saveRefusal = NO_DRAFT_OPEN;
      return;
    }
    try {
      session.setDraftText(text);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#saveRefusal = error.message;
    }
  }

  /** Handles the lines that the client's editor sends. Returns undefined for any other line. */
  type(session: Session, line: string): Answer | Promise<Answer> | undefined {
    const [saveRefusal, cancelled] = [this.#saveRefusal, this.#cancelled];
    this.#saveRefusal = undefined;
    this.#cancelled = line === '*q';
    if (line === 'no' && cancelled) return { reply: '' };
    if (line !== '*s' && line !== '*q') return undefined;
    if (line === '*s' && saveRefusal) return { reply: saveRefusal, refused: true };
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
