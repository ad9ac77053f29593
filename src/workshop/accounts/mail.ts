import { MAX_LETTER, MAX_LETTERS_FROM_ONE_SENDER, MAX_NOTES_PER_ENTITY } from '../../limits.js';
import type { Store } from '../../store/store.js';
import { mayEdit, type Account } from '../../world/account.js';
import { keyOf, type Ref } from '../../world/entity.js';
import type { Letter } from '../../world/letter.js';
import { forbid, refuse } from '../../world/refusal.js';
import { refAfterMoves, type Revision } from '../../world/revision.js';
import { sameWord } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';

/** The recipient of a pinned note that goes into no mailbox. No account can have this name. */
const EVERYONE = 'All';

const isFor = ({ recipient }: Letter, { name }: Account) => recipient === name.toLowerCase();

/**
 * Mail between builders. A letter that is pinned to an entity is called a note. Notes are also kept in
 * memory, for `look`.
 */
export class Mail {
  #notes = new Map<string, Letter[]>();
  #loaded = false;

  constructor(
    private readonly store: Pick<Store, 'letters' | 'accounts'>,
    private readonly world: ReadonlyWorld,
  ) {}

  /** Must have been awaited before `notesOn` is used. */
  async load(): Promise<void> {
    if (this.#loaded) return;
    this.#index(await this.store.letters.pinned());
    this.#loaded = true;
  }

  notesOn(ref: Ref): readonly Letter[] {
    return this.#notes.get(keyOf(ref)) ?? [];
  }

  notes(): Letter[] {
    return [...this.#notes.values()].flat().sort((a, b) => a.id - b.id);
  }

  /** Keeps the notes on their entities when a revision renumbers those. */
  followMoves({ moves }: Revision): void {
    if (moves.length === 0) return;
    this.#index(this.notes().map((it) => ({ ...it, pin: it.pin && refAfterMoves(it.pin, moves) })));
  }

  mailbox({ name }: Account): Promise<Letter[]> {
    return this.store.letters.to(name.toLowerCase());
  }

  unread({ name }: Account): Promise<number> {
    return this.store.letters.unread(name.toLowerCase());
  }

  /**
   * Returns the recipient's name as their account spells it. Refuses if the letter could not be sent or
   * pinned.
   */
  async resolveRecipient(to: string, pin?: Ref): Promise<string> {
    if (pin && this.notesOn(pin).length >= MAX_NOTES_PER_ENTITY)
      refuse(`There are ${MAX_NOTES_PER_ENTITY} notes on ${keyOf(pin)} already. Unpin one first.`);
    if (pin && sameWord(to, EVERYONE)) return EVERYONE;
    return (
      (await this.store.accounts.find(to))?.account.name ??
      refuse(`There is no builder named ${to}. "wizlist" lists them.`)
    );
  }

  async send(sender: Account, to: string, text: string, pin?: Ref): Promise<Letter> {
    if (text.length > MAX_LETTER)
      refuse(`A letter holds at most ${MAX_LETTER} characters, and this has ${text.length}.`);
    const name = await this.resolveRecipient(to, pin);
    const recipient = name === EVERYONE ? null : name.toLowerCase();
    const letter =
      (await this.store.letters.add(
        { sender: sender.name, recipient, sent: new Date(), text, unread: true, pin: pin ?? null },
        MAX_LETTERS_FROM_ONE_SENDER,
      )) ??
      refuse(
        recipient
          ? `${name} has ${MAX_LETTERS_FROM_ONE_SENDER} letters from you, and must delete one first.`
          : `You have ${MAX_LETTERS_FROM_ONE_SENDER} notes to ${EVERYONE}. Unpin one first.`,
      );
    if (pin) this.#notes.set(keyOf(pin), [...this.notesOn(pin), letter]);
    return letter;
  }

  async read(reader: Account, id: number): Promise<Letter> {
    const letter = await this.#findReadable(reader, id);
    if (letter.unread && isFor(letter, reader)) await this.store.letters.markRead(id);
    return letter;
  }

  /** Removes a letter from the reader's mailbox. If it is pinned, it stays pinned. */
  async delete(reader: Account, id: number): Promise<Letter> {
    const letter = await this.#findReadable(reader, id);
    if (!isFor(letter, reader))
      refuse(`Letter ${id} is not in your mailbox. "mail unpin ${id}" takes it down.`);
    await this.store.letters.takeFromMailbox(id);
    return letter;
  }

  /** Returns the entity that the note was pinned to. */
  async unpin(account: Account, id: number): Promise<Ref> {
    const letter = await this.#findReadable(account, id);
    const pin = letter.pin ?? refuse(`Letter ${id} is not pinned to anything.`);
    const entity = this.world.get(pin.kind, pin.id);
    const isTheirs = letter.sender === account.name || isFor(letter, account);
    if (!isTheirs && entity && !mayEdit(account, this.world.areaOf(entity)))
      forbid(`Only its sender, its recipient or a builder of ${keyOf(pin)} may unpin that note.`);
    await this.store.letters.unpin(id);
    this.#index(this.notes().filter((note) => note.id !== id));
    return pin;
  }

  /** Someone else's private letter gets the same refusal as one that does not exist. */
  async #findReadable(reader: Account, id: number): Promise<Letter> {
    const letter = await this.store.letters.find(id);
    if (letter && (letter.pin ?? isFor(letter, reader))) return letter;
    return refuse(`You have no letter ${id}. "mail" lists yours.`);
  }

  #index(notes: readonly Letter[]): void {
    this.#notes = new Map();
    for (const note of notes)
      if (note.pin) this.#notes.set(keyOf(note.pin), [...this.notesOn(note.pin), note]);
  }
}
