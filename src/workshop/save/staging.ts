// Works out in memory what the area folder would hold after a save, and what the game would make of it.
import { posix } from 'node:path';
import type { LoadFault, Repair } from '../../checks/loader/fault.js';
import type { FolderReader, LoadedFolder } from '../../checks/loader/folder-reader.js';
import { readableByGames } from '../../formats/io/encoding.js';
import { entriesOf, folderOfList, writeList } from '../../formats/file-list.js';
import { holds, overlaid } from '../../formats/io/folder.js';
import type { Folder, WorldFile } from '../../formats/format.js';
import type { Store } from '../../store/store.js';
import type { Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { pace } from '../../world/pace.js';
import type { AreaFolder } from './area-folder.js';
import { areaFinder, readBackFaults, writeArea } from './area-writer.js';
import type { Baseline, Verdict } from './baseline.js';
import { OriginalFiles } from './original-files.js';
import { Repairs } from './repairs.js';

/** What a save does about one area. */
export interface Job {
  readonly area: Area;
  /** Undefined if the area is deleted. */
  readonly contents: Contents | undefined;
  /** Which of its files are written. With `none` it is only listed. */
  readonly writes: 'all' | 'missing' | 'none';
  /** Whether it has builders' changes that no save has had. */
  readonly isEdited: boolean;
  /** The names of the files that it had. Those that no area has any more are removed. */
  readonly former: readonly string[];
  /** Files to take in place of writing any. */
  readonly files?: readonly WorldFile[];
}

export interface Staged {
  readonly jobs: readonly Job[];
  /** The areas' files that were written, by name, whether or not the folder has them already. */
  readonly files: readonly WorldFile[];
  /** By name, where each of those goes. */
  readonly paths: ReadonlyMap<string, string>;
  /** By its new path, the path that a renamed file had. */
  readonly formerPaths: ReadonlyMap<string, string>;
  /** The areas' files and the lists that differ from the folder's, by path. */
  readonly changed: readonly WorldFile[];
  /** The paths of the files that go. */
  readonly removed: readonly string[];
  readonly folder: Folder;
  readonly loaded: LoadedFolder;
  readonly readBackFaults: readonly LoadFault[];
}

export type Proof = Staged & Verdict;

interface Written {
  readonly files: readonly WorldFile[];
  readonly faults: readonly LoadFault[];
}

/** It serves one save, which may stage many choices of areas. */
export class Stager {
  readonly #written = new Map<Contents, Map<string, Written>>();
  readonly #originals: OriginalFiles;

  constructor(
    private readonly disk: AreaFolder,
    private readonly reader: FolderReader,
    store: Store,
  ) {
    this.#originals = new OriginalFiles(disk, store, reader.dialect);
  }

  /** Stages the jobs, and again with whatever repairs their faults call for. */
  async prove(given: readonly Job[], baseline: Baseline): Promise<Proof> {
    const areas = given.flatMap(({ contents }) => contents?.area ?? []);
    const repairs = new Repairs(areaFinder(areas, this.disk.format));
    const isEdited = ({ id }: Area) => given.some((it) => it.area.id === id && it.isEdited);
    for (let jobs = given; ;) {
      const staged = await this.stage(jobs, repairs);
      const { holding, tolerated } = baseline.judge(staged.loaded);
      if (!repairs.addFor(holding, isEdited))
        return { ...staged, holding: [...staged.readBackFaults, ...holding], tolerated };
      jobs = await Promise.all(
        jobs.map(async (job) => (repairs.of(job.area).length > 0 ? this.#rewriting(job) : job)),
      );
    }
  }

  /** A repair may be in an area that nobody is saving. */
  async #rewriting(job: Job): Promise<Job> {
    if (job.writes === 'all' || !job.contents || job.contents.area.flags.includes('no_save'))
      return job;
    const reasons = await this.disk.whyLeftAlone(this.disk.format.filenames(job.contents));
    return reasons.length > 0 ? job : { ...job, writes: 'all' };
  }

  async stage(jobs: readonly Job[], repairs?: Repairs): Promise<Staged> {
    const { disk, reader } = this;
    const written: Written[] = [];
    for (const job of jobs.filter(({ writes }) => writes !== 'none')) {
      const { files, faults } = await this.#write(job, repairs?.of(job.area) ?? []);
      const wanted = files.filter(({ name }) => job.writes === 'all' || !disk.has(name));
      written.push({ files: wanted, faults });
    }
    const listed = jobs.flatMap(({ contents }) => contents ?? []);
    const inUse = new Set(listed.flatMap((it) => disk.format.filenames(it)).map(lower));
    const retired = [...new Set(jobs.flatMap(({ former }) => former))].filter(
      (it) => !inUse.has(lower(it)),
    );
    const { paths, formerPaths, lists } = this.#renamed(jobs, retired);

    const files = written.flatMap((it) => it.files);
    for (const { name } of files) if (!paths.has(name)) paths.set(name, disk.pathOf(name));
    const placed = files.map((it) => ({ ...it, name: paths.get(it.name) ?? it.name }));
    const unlisted = retired.map((name) => disk.pathOf(name));
    const unindexed = overlaid(disk.folder, [...placed, ...lists], unlisted);
    const index = disk.format.index(listed, unindexed, reader.dialect);
    const changed = [...placed, ...index].filter((file) => !holds(disk.folder, file));
    // A file that someone has changed is only taken off the list.
    const removed = [];
    for (const name of retired) if (await disk.isOurs(name)) removed.push(disk.pathOf(name));
    const folder = overlaid(disk.folder, changed, removed);
    return {
      jobs,
      files,
      paths,
      formerPaths,
      changed,
      removed,
      folder,
      loaded: await reader.loadPaced(folder),
      readBackFaults: written.flatMap(({ faults }) => faults),
    };
  }

  /** A file that gets a new name keeps its subfolder and its place in the list. */
  #renamed(jobs: readonly Job[], retired: readonly string[]) {
    const { disk } = this;
    const [paths, lists] = [new Map<string, string>(), new Map<string, WorldFile>()];
    const formerPaths = new Map<string, string>();
    for (const { contents, former } of retired.length > 0 ? jobs : []) {
      for (const old of former
        .filter((it) => retired.includes(it))
        .flatMap((it) => disk.entryOf(it) ?? [])) {
        const within = folderOfList(old.list);
        const name = (contents ? disk.format.filenames(contents) : []).find(
          (it) => it.startsWith(within) && !disk.entryOf(it) && !disk.has(it),
        );
        const [syntax, list] = [
          disk.format.lists,
          lists.get(old.list) ?? disk.folder.read(old.list),
        ];
        if (name === undefined || !syntax) continue;
        const entry = posix.join(posix.dirname(old.entry), posix.basename(name));
        if (disk.folder.has(within + entry)) continue;
        const entries = entriesOf(list, syntax).map((it) =>
          it.name === old.entry ? entry : it.name,
        );
        lists.set(old.list, writeList(old.list, entries, list, syntax));
        const path = posix.normalize(within + entry);
        paths.set(name, path);
        formerPaths.set(path, disk.pathOf(old.name));
      }
    }
    return { paths, formerPaths, lists: [...lists.values()] };
  }

  async #write(
    { contents, files, isEdited, former }: Job,
    repairs: readonly Repair[],
  ): Promise<Written> {
    if (files || !contents) return { files: files ?? [], faults: [] };
    // Repairs that are functions differ from one fault to the next.
    const key = repairs.every((it) => typeof it === 'string') ? repairs.join() : undefined;
    const known = this.#written.get(contents) ?? new Map<string, Written>();
    this.#written.set(contents, known);
    const earlier = key === undefined ? undefined : known.get(key);
    if (earlier) return earlier;

    const { disk, reader } = this;
    const originals = await this.#originals.of(contents, former);
    const area = writeArea(contents, repairs, originals, reader);
    const readable = area.files.map((it) => ({
      ...it,
      bytes: readableByGames(it.bytes, disk.format),
    }));
    const isAsItCame = (file: WorldFile) =>
      holds(originals, file) || holds(disk.folder, { ...file, name: disk.pathOf(file.name) });
    await pace();
    const faults =
      !isEdited && readable.every(isAsItCame)
        ? []
        : readBackFaults({ ...area, files: readable }, reader);
    if (key !== undefined) known.set(key, { files: readable, faults });
    await pace();
    return { files: readable, faults };
  }
}

const lower = (name: string) => name.toLowerCase();
