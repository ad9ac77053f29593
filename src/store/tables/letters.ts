import { refSchema } from '../../world/entity.js';
import type { Letter } from '../../world/letter.js';
import { refAfterMoves, type Revision } from '../../world/revision.js';
import type { Database, Queries } from '../database.js';
import type { Letter as LetterRow, Prisma } from '../generated/client.js';

const letterOf = ({ id, sender, recipient, sent, text, unread, ...pin }: LetterRow): Letter => ({
  id,
  sender,
  recipient,
  sent: new Date(sent),
  text,
  unread,
  pin: pin.kind ? refSchema.parse({ kind: pin.kind, id: pin.entity }) : null,
});

const rowOf = ({ pin, sent, ...letter }: Letter): LetterRow => ({
  ...letter,
  sent: sent.toISOString(),
  kind: pin?.kind ?? null,
  entity: pin?.id ?? null,
});

/** Deletes the letters that are in no mailbox and pinned to nothing. */
const deleteOrphans = (db: Queries) =>
  db.letter.deleteMany({ where: { recipient: null, kind: null } });

/** Keeps notes pinned to the entities that a revision renumbers. It runs in the revision's transaction. */
export async function renumberPins(db: Queries, { moves }: Revision): Promise<void> {
  if (moves.length === 0) return;
  const pins = await db.letter.findMany({
    where: { kind: { not: null } },
    select: { id: true, kind: true, entity: true },
  });
  for (const { id, kind, entity } of pins) {
    const now = refAfterMoves(refSchema.parse({ kind, id: entity }), moves).id;
    if (now !== entity) await db.letter.update({ where: { id }, data: { entity: now } });
  }
}

/** Lists are oldest first. A recipient is an account's name in lower case. */
export class LetterTable {
  constructor(private readonly database: Database) {}

  async find(id: number): Promise<Letter | undefined> {
    return (await this.#where({ id }))[0];
  }

  /** Returns the letters in one mailbox, or with no recipient given, in all mailboxes. */
  to(recipient?: string): Promise<Letter[]> {
    return this.#where({ recipient: recipient ?? { not: null } });
  }

  pinned(): Promise<Letter[]> {
    return this.#where({ kind: { not: null } });
  }

  unread(recipient: string): Promise<number> {
    return this.database.query((db) => db.letter.count({ where: { recipient, unread: true } }));
  }

  /** Returns undefined, and adds nothing, if the recipient already has `limit` letters from that sender. */
  add(letter: Omit<Letter, 'id'>, limit: number): Promise<Letter | undefined> {
    const { sender, recipient } = letter;
    return this.database.transaction(async (db) => {
      // SQLite waits for another process's commit only if the first statement is a write.
      await deleteOrphans(db);
      if ((await db.letter.count({ where: { sender, recipient } })) >= limit) return undefined;
      const id = ((await db.letter.aggregate({ _max: { id: true } }))._max.id ?? 0) + 1;
      return letterOf(await db.letter.create({ data: rowOf({ ...letter, id }) }));
    });
  }

  markRead(id: number): Promise<void> {
    return this.#change(id, { unread: false });
  }

  unpin(id: number): Promise<void> {
    return this.#change(id, { kind: null, entity: null });
  }

  takeFromMailbox(id: number): Promise<void> {
    return this.#change(id, { recipient: null });
  }

  #change(id: number, data: Partial<LetterRow>): Promise<void> {
    return this.database.transaction(async (db) => {
      await db.letter.updateMany({ where: { id }, data });
      await deleteOrphans(db);
    });
  }

  async #where(where: Prisma.LetterWhereInput): Promise<Letter[]> {
    const rows = await this.database.query((db) =>
      db.letter.findMany({ where, orderBy: { id: 'asc' } }),
    );
    return rows.map(letterOf);
  }
}
