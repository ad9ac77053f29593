// The folder that `asave` writes to, as it is when a save begins.
import { posix } from 'node:path';
import { listedFilesIn, type ListedFile } from '../../formats/file-list.js';
import type { Folder, Format, WorldFile } from '../../formats/format.js';
import { openFolderFor } from '../../formats/io/tree.js';
import type { Store } from '../../store/store.js';
import { groupBy } from '../../world/group-by.js';
import { versionOf, whyLeftAlone } from './file-versions.js';

/**
 * Matches a file with no records. Stock tbaMUD has many that no index lists, and they are safe to
 * overwrite.
 */
const ONLY_END_MARK = /^\$~?\s*$/;

/** A file's name is what its format calls it. Its path is where the game's list says that it is. */
export class AreaFolder {
  private constructor(
    readonly root: string,
    readonly format: Format,
    private readonly store: Store,
    readonly folder: Folder,
    /** The entries of the game's lists, by file name in lower case. */
    private readonly listed: ReadonlyMap<string, ListedFile>,
  ) {}

  static async open(root: string, format: Format, store: Store): Promise<AreaFolder> {
    const folder = withReadCache(openFolderFor(format, root));
    const listed = new Map<string, ListedFile>();
    for (const [name, entries] of groupBy(listedFilesIn(folder, format), (it) =>
      it.name.toLowerCase(),
    )) {
      // If several subfolders have a file of this name, the area's file is the one that was imported.
      for (const each of entries) {
        const file = listed.has(name) && folder.read(each.path);
        if (!listed.has(name) || (file && (await store.knowsFile(versionOf({ ...file, name })))))
          listed.set(name, each);
      }
    }
    return new AreaFolder(root, format, store, folder, listed);
  }

  entryOf(name: string): ListedFile | undefined {
    return this.listed.get(name.toLowerCase());
  }

  pathOf(name: string): string {
    const path = this.entryOf(name)?.path ?? name;
    return this.folder.find(path) ?? posix.normalize(path);
  }

  has(name: string): boolean {
    return this.folder.has(this.pathOf(name));
  }

  read(name: string): WorldFile | undefined {
    const file = this.folder.read(this.pathOf(name));
    return file && { ...file, name };
  }

  /** Whether there is such a file, and it is as olc last read or wrote it. */
  async isOurs(name: string): Promise<boolean> {
    const file = this.read(name);
    return file !== undefined && this.store.knowsFile(versionOf(file));
  }

  /**
   * Returns why these files may not be overwritten, or nothing if they may. An import also stores files
   * that it does not read, such as those of `index.mini`. So a file that no list names is only overwritten
   * if `isFormerName` says that it used to be an area's.
   */
  async whyLeftAlone(
    names: readonly string[],
    isFormerName: (name: string) => boolean = () => true,
  ): Promise<string[]> {
    const paths = [];
    for (const name of names.filter((it) => this.has(it))) {
      const isUnlisted = this.format.fileLists && !this.entryOf(name);
      if (isUnlisted && ONLY_END_MARK.test(this.read(name)?.bytes.toString() ?? '')) continue;
      if ((isUnlisted && !isFormerName(name)) || !(await this.isOurs(name)))
        paths.push(this.pathOf(name));
    }
    return whyLeftAlone(paths, this.root, this.format);
  }
}

/** A save reads each file only once, so that it can notice if the file is changed meanwhile. */
function withReadCache(folder: Folder): Folder {
  const files = new Map<string | undefined, WorldFile | undefined>();
  return {
    ...folder,
    read(name) {
      const path = folder.find(name);
      if (!files.has(path)) files.set(path, folder.read(name));
      return files.get(path);
    },
  };
}
