import { z } from 'zod';
import type { Store } from '../../store/store.js';
import type { Writes } from '../../store/writes.js';

const SETTING = 'pendingImports';

const pendingSchema = z.object({
  area: z.int(),
  /** Files of the area folder that the import has put out of date. */
  outdated: z.array(z.string()),
  /** Imported files that had faults, and so did not count as a save. */
  faulty: z.array(z.string()),
});

/** An import that the area folder has not caught up with. */
export type PendingImport = z.infer<typeof pendingSchema>;

/** Loads the pending imports, by area id. */
export async function pendingImports(store: Store): Promise<Map<number, PendingImport>> {
  const all = z.array(pendingSchema).parse(JSON.parse((await store.setting(SETTING)) ?? '[]'));
  return new Map(all.map((it) => [it.area, it]));
}

/** Returns the write that stores the list. Areas with nothing left to catch up on are dropped. */
export function pendingWrites(pending: ReadonlyMap<number, PendingImport>): Writes {
  const open = [...pending.values()].filter(
    ({ outdated, faulty }) => outdated.length + faulty.length > 0,
  );
  return { settings: [{ key: SETTING, value: JSON.stringify(open) }] };
}
