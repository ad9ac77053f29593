import type { WorldContext } from '../checks/rule.js';
import type { Folder } from '../formats/format.js';
import { folderInMemory } from '../formats/io/folder.js';
import { Store } from '../store/store.js';
import { storedSettings, type StoredSettings } from '../workshop/settings.js';
import type { Area } from '../world/area.js';
import { refuse } from '../world/refusal.js';
import { sameWord } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';

/** Opens the database of an existing world without locking it, so this works while a server runs. */
export async function withStore<T>(
  dataDir: string,
  work: (store: Store) => Promise<T>,
): Promise<T> {
  const store = await Store.open(dataDir, { owner: false, existing: true });
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** Loads the stored world. `withOriginals` also loads the imported files, which only an export needs. */
export function readStoredWorld(
  dataDir: string,
  { withOriginals = false } = {},
): Promise<WorldContext & StoredSettings & { originals: Folder }> {
  return withStore(dataDir, async (store) => ({
    world: (await store.load()).world,
    ...(await storedSettings(store)),
    originals: folderInMemory(withOriginals ? await store.originals() : []),
  }));
}

export function areaNamed(world: ReadonlyWorld, wanted: string): Area {
  const names = ({ id, name, filename }: Area) => [
    name,
    filename,
    filename.replace(/\.\w+$/, ''),
    String(id),
  ];
  const found = world.areas().filter((area) => names(area).some((name) => sameWord(name, wanted)));
  if (found[0] && found.length === 1) return found[0];
  const choices = (found.length > 0 ? found : world.areas())
    .map(({ filename }) => filename)
    .join(', ');
  return refuse(
    `${found.length > 0 ? 'Several areas are' : 'No area is'} called "${wanted}". Choose from: ${choices}.`,
  );
}
