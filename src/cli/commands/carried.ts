import { withoutColour } from '../../dialects/colour.js';
import type { Dialect } from '../../dialects/dialect.js';
import type { Store } from '../../store/store.js';
import { Accounts } from '../../workshop/accounts/accounts.js';
import { storedSettings } from '../../workshop/settings.js';
import type { CarriedItem } from '../../world/carried-item.js';
import { printLine } from '../report.js';
import { withStore } from '../stored-world.js';

export interface CarriedFlags {
  readonly data: string;
  readonly vnum?: number;
}

/** Keeps the objects with this vnum, and the containers that they are in. */
function filterByVnum(items: readonly CarriedItem[], vnum: number): CarriedItem[] {
  return items.flatMap((item) => {
    const inside = filterByVnum(item.items, vnum);
    return item.vnum === vnum || inside.length > 0 ? { ...item, items: inside } : [];
  });
}

async function printItems(
  store: Store,
  items: readonly CarriedItem[],
  indent: string,
  dialect: Dialect,
): Promise<void> {
  for (const { vnum, worn, items: inside } of items) {
    const name = withoutColour((await store.lookups.objectName(vnum)) ?? '', dialect).replace(
      /\s+/g,
      ' ',
    );
    printLine(`${indent}[${vnum}] ${name}${worn ? ` <${worn}>` : ''}`);
    await printItems(store, inside, `${indent}  `, dialect);
  }
}

export function listCarried(name: string | undefined, { data, vnum }: CarriedFlags): Promise<void> {
  return withStore(data, async (store) => {
    const { dialect } = await storedSettings(store);
    const accounts = new Accounts(store.accounts);
    const named = name === undefined ? undefined : await accounts.findOrRefuse(name);
    let found = false;
    for (const account of named ? [named] : await accounts.all()) {
      const all = await store.carried.of(account.name);
      const items = vnum === undefined ? all : filterByVnum(all, vnum);
      if (items.length === 0) continue;
      found = true;
      printLine(account.name);
      await printItems(store, items, '  ', dialect);
    }
    const what = vnum === undefined ? 'anything' : `object ${vnum}`;
    if (!found)
      printLine(named ? `${named.name} does not carry ${what}.` : `Nobody carries ${what}.`);
  });
}
