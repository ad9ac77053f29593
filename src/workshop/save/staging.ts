// Builds in memory the area folder as it would be after a save, and loads it as the game would.
import { posix } from 'node:path';
import type { FolderReader, LoadedFolder } from '../../checks/loader/folder-reader.js';
import type { LoadFault, Repair } from '../../checks/loader/load-fault.js';
import { folderOfList, listEntriesOf, writeList } from '../../formats/file-list.js';
import type { Folder, WorldFile } from '../../formats/format.js';
import { makeReadableByGames } from '../../formats/io/encoding.js';
import { hasSameFile, overlayFolder } from '../../formats/io/folder.js';
import type { Store } from '../../store/store.js';
import type { Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { yieldIfDue } from '../../world/time-slices.js';
import type { AreaFolder } from './area-folder.js';
import { areaFinder, readBackFaults, writeRepairedArea } from './area-writer.js';
import type { Baseline, ClassifiedFaults } from './fault-baseline.js';
import { OriginalFiles } from './original-files.js';
import { Repairs } from './repairs.js';

/** What a save does with one area. */
export interface AreaJob {
  readonly area: Area;
  /** Undefined if the area is deleted. */
  readonly contents: Contents | undefined;
  /** Which of the area's files are written. With `none`, the area is only named in the game's list. */
  readonly writes: 'all' | 'missing' | 'none';
  /** Whether the area has unsaved edits. */
  readonly isEdited: boolean;
  /** The names of the files that the area used to have. Those that no area has any more are removed. */
  readonly former: readonly string[];
  /** If set, these files are used as they are, and `contents` is not written. */
  readonly files?: readonly WorldFile[];
}

export interface StagedFolder {
  readonly jobs: readonly AreaJob[];
  /** The areas' files that were written, under their names, even those that the folder already has. */
  readonly files: readonly WorldFile[];
  /** The path of each of those files, by name. */
  readonly paths: ReadonlyMap<string, string>;
  /** The old path of each renamed file, by its new path. */
  readonly formerPaths: ReadonlyMap<string, string>;
  /** The areas' files and the lists that differ from those on disk. Their `name` is their path. */
  readonly changed: readonly WorldFile[];
  /** The paths of the files to remove. */
  readonly removed: readonly string[];
  readonly folder: Folder;
  readonly loaded: LoadedFolder;
  readonly readBackFaults: readonly LoadFault[];
}

export type CheckedFolder = StagedFolder & ClassifiedFaults;

interface WrittenFiles {
  readonly files: readonly WorldFile[];
  readonly faults: readonly LoadFault[];
}

/**
 * One instance serves one save, which may stage many combinations of areas. It caches the files that it
 * writes.
 */
export class Stager {
  readonly #writeCache = new Map<Contents, Map<string, WrittenFiles>>();
  readonly #originals: OriginalFiles;

  constructor(
    private readonly disk: AreaFolder,
    private readonly reader: FolderReader,
    store: Store,
  ) {
    this.#originals = new OriginalFiles(disk, store, reader.dialect);
  }

  /**
   * Stages the jobs and classifies the faults. If some can be repaired, it stages the jobs again with the
   * repairs.
   */
  async stageAndCheck(given: readonly AreaJob[], baseline: Baseline): Promise<CheckedFolder> {
    const areas = given.flatMap(({ contents }) => contents?.area ?? []);
    const repairs = new Repairs(areaFinder(areas, this.disk.format));
    const isEdited = ({ id }: Area) => given.some((it) => it.area.id === id && it.isEdited);
    for (let jobs = given; ;) {
      const staged = await this.stage(jobs, repairs);
      const { blocking, tolerated } = baseline.classify(staged.loaded);
      if (!repairs.addFor(blocking, isEdited))
        return { ...staged, blocking: [...staged.readBackFaults, ...blocking], tolerated };
      jobs = await Promise.all(
        jobs.map(async (job) =>
          repairs.of(job.area).length > 0 ? this.#withAllFilesWritten(job) : job,
        ),
      );
    }
  }

  /**
   * A repair may be needed in an area that nobody is saving. Its files are then written too, if that is
   * allowed.
   */
  async #withAllFilesWritten(job: AreaJob): Promise<AreaJob> {
    if (job.writes === 'all' || !job.contents || job.contents.area.flags.includes('no_save'))
      return job;
    const reasons = await this.disk.whyLeftAlone(this.disk.format.filenames(job.contents));
    return reasons.length > 0 ? job : { ...job, writes: 'all' };
  }

  async stage(jobs: readonly AreaJob[], repairs?: Repairs): Promise<StagedFolder> {
    const { disk, reader } = this;
    const written: WrittenFiles[] = [];
    for (const job of jobs.filter(({ writes }) => writes !== 'none')) {
      const { files, faults } = await this.#write(job, repairs?.of(job.area) ?? []);
      const wanted = files.filter(({ name }) => job.writes === 'all' || !disk.has(name));
      written.push({ files: wanted, faults });
    }
    const listed = jobs.flatMap(({ contents }) => contents ?? []);
    const inUse = new Set(listed.flatMap((it) => disk.format.filenames(it)).map(lower));
    const obsolete = [...new Set(jobs.flatMap(({ former }) => former))].filter(
      (it) => !inUse.has(lower(it)),
    );
    const { paths, formerPaths, lists } = this.#planRenames(jobs, obsolete);

    const files = written.flatMap((it) => it.files);
    for (const { name } of files) if (!paths.has(name)) paths.set(name, disk.pathOf(name));
    const placed = files.map((it) => ({ ...it, name: paths.get(it.name) ?? it.name }));
    const unlisted = obsolete.map((name) => disk.pathOf(name));
    const unindexed = overlayFolder(disk.folder, [...placed, ...lists], unlisted);
    const index = disk.format.writeIndexes(listed, unindexed, reader.dialect);
    const changed = [...placed, ...index].filter((file) => !hasSameFile(disk.folder, file));
    // A file that someone has changed by hand is taken off the list, but is not removed.
    const removed = [];
    for (const name of obsolete) if (await disk.isOurs(name)) removed.push(disk.pathOf(name));
    const folder = overlayFolder(disk.folder, changed, removed);
    return {
      jobs,
      files,
      paths,
      formerPaths,
      changed,
      removed,
      folder,
      loaded: await reader.loadAsync(folder),
      readBackFaults: written.flatMap(({ faults }) => faults),
    };
  }

  /** A file that gets a new name keeps its subfolder and its place in the list. */
  #planRenames(jobs: readonly AreaJob[], obsolete: readonly string[]) {
    const { disk } = this;
    const [paths, lists] = [new Map<string, string>(), new Map<string, WorldFile>()];
    const formerPaths = new Map<string, string>();
    for (const { contents, former } of obsolete.length > 0 ? jobs : []) {
      for (const old of former
        .filter((it) => obsolete.includes(it))
        .flatMap((it) => disk.entryOf(it) ?? [])) {
        const listFolder = folderOfList(old.list);
        const name = (contents ? disk.format.filenames(contents) : []).find(
          (it) => it.startsWith(listFolder) && !disk.entryOf(it) && !disk.has(it),
        );
        const [syntax, list] = [
          disk.format.fileLists,
          lists.get(old.list) ?? disk.folder.read(old.list),
        ];
        if (name === undefined || !syntax) continue;
        const entry = posix.join(posix.dirname(old.entry), posix.basename(name));
        if (disk.folder.has(listFolder + entry)) continue;
        const entries = listEntriesOf(list, syntax).map((it) =>
          it.name === old.entry ? entry : it.name,
        );
        lists.set(old.list, writeList(old.list, entries, list, syntax));
        const path = posix.normalize(listFolder + entry);
        paths.set(name, path);
        formerPaths.set(path, disk.pathOf(old.name));
      }
    }
    return { paths, formerPaths, lists: [...lists.values()] };
  }

  async #write(
    { contents, files, isEdited, former }: AreaJob,
    repairs: readonly Repair[],
  ): Promise<WrittenFiles> {
    if (files || !contents) return { files: files ?? [], faults: [] };
    // A repair that is a function is specific to its fault, so the result is not cached.
    const key = repairs.every((it) => typeof it === 'string') ? repairs.join() : undefined;
    const known = this.#writeCache.get(contents) ?? new Map<string, WrittenFiles>();
    this.#writeCache.set(contents, known);
    const earlier = key === undefined ? undefined : known.get(key);
    if (earlier) return earlier;

    const { disk, reader } = this;
    const originals = await this.#originals.of(contents, former);
    const area = writeRepairedArea(contents, repairs, originals, reader);
    const readable = area.files.map((it) => ({
      ...it,
      bytes: makeReadableByGames(it.bytes, disk.format),
    }));
    const isUnchanged = (file: WorldFile) =>
      hasSameFile(originals, file) ||
      hasSameFile(disk.folder, { ...file, name: disk.pathOf(file.name) });
    await yieldIfDue();
    const faults =
      !isEdited && readable.every(isUnchanged)
        ? []
        : readBackFaults({ ...area, files: readable }, reader);
    if (key !== undefined) known.set(key, { files: readable, faults });
    await yieldIfDue();
    return { files: readable, faults };
  }
}

const lower = (name: string) => name.toLowerCase();
