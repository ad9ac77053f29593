// Finds an area's earlier files. A save keeps their bytes wherever the area has not changed.
import type { Dialect } from '../../dialects/dialect.js';
import type { Folder, WorldFile } from '../../formats/format.js';
import { folderInMemory } from '../../formats/io/folder.js';
import type { Store } from '../../store/store.js';
import type { Contents } from '../../world/contents.js';
import type { AreaFolder } from './area-folder.js';

/** Call `of` in order of area id. A file with several areas is only found through the first of them. */
export class OriginalFiles {
  /** The files with several areas that were seen so far, split into one file for each area, by file name. */
  readonly #parts = new Map<string, WorldFile>();

  constructor(
    private readonly disk: AreaFolder,
    private readonly store: Store,
    private readonly dialect: Dialect,
  ) {}

  /** Returns the files that the area was imported from or, if it has been renamed, last saved to. */
  async of(contents: Contents, former: readonly string[]): Promise<Folder> {
    const { disk, store } = this;
    const imported = await store.originals(disk.format.filenames(contents));
    for (const file of imported)
      for (const part of disk.format.sharedFiles?.split(file, this.dialect) ?? [])
        this.#parts.set(part.name.toLowerCase(), part);
    const part = this.#parts.get(contents.area.filename.toLowerCase());
    if (part) return folderInMemory([part]);
    if (imported.length > 0 || former.length === 0) return folderInMemory(imported);

    const saved: WorldFile[] = [];
    for (const name of former) {
      const file = disk.read(name);
      if (file && (await disk.isOurs(name))) saved.push(file);
    }
    return folderInMemory(saved.length > 0 ? saved : await store.originals(former));
  }
}
