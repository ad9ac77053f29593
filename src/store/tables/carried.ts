import {
  carriedItemSchema,
  withItemsRenumbered,
  type CarriedItem,
} from '../../world/carried-item.js';
import type { Change } from '../../world/change.js';
import type { VnumMove } from '../../world/revision.js';
import type { Database, Queries } from '../database.js';
import { putRows } from '../rows.js';

const parseItems = (data: string) => carriedItemSchema.array().parse(JSON.parse(data));

async function put(db: Queries, account: string, items: readonly CarriedItem[]): Promise<void> {
  if (items.length === 0) await db.carried.deleteMany({ where: { account } });
  else await putRows(db, 'Carried', [{ account, data: JSON.stringify(items) }], ['account']);
}

/**
 * Removes deleted objects from builders' saved inventories, and updates renumbered ones. It runs in the
 * transaction that stores the changes.
 */
export async function updateCarriedObjects(
  db: Queries,
  changes: readonly Change[],
  moves: readonly VnumMove[] = [],
): Promise<void> {
  const vnums = new Map<number, number | null>();
  for (const { before, after } of changes)
    if (before?.kind === 'object' && !after) vnums.set(before.vnum, null);
  for (const { kind, from, to } of moves) if (kind === 'object') vnums.set(from, to);
  if (vnums.size === 0) return;
  for (const { account, data } of await db.carried.findMany()) {
    const items = withItemsRenumbered(parseItems(data), vnums);
    if (JSON.stringify(items) !== data) await put(db, account, items);
  }
}

/** The objects that each builder carries. */
export class CarriedTable {
  constructor(private readonly database: Database) {}

  async of(name: string): Promise<CarriedItem[]> {
    const where = { account: name.toLowerCase() };
    const row = await this.database.query((db) => db.carried.findUnique({ where }));
    return row ? parseItems(row.data) : [];
  }

  set(name: string, items: readonly CarriedItem[]): Promise<void> {
    return this.database.transaction((db) => put(db, name.toLowerCase(), items));
  }
}
