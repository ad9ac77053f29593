// Simulates a game's boot: reads the files that a folder's lists name, in order and within the game's
// limits, and collects the faults. Each area is reduced to a summary, and the summaries are checked
// together.
import { hash } from 'node:crypto';
import type { Dialect } from '../../dialects/dialect.js';
import type { TableKind } from '../../dialects/game-limits.js';
import { listedFilesIn, type ListedFile } from '../../formats/file-list.js';
import type { Folder, Format, ReadResult, WorldFile } from '../../formats/format.js';
import { groupBy } from '../../world/group-by.js';
import { yieldIfDue } from '../../world/time-slices.js';
import { crossedExits } from './crossed-exits.js';
import { summariseFiles, type FileGroupSummary, type FileSummary } from './file-summary.js';
import { commandsOfNoRoom, failingResets, resetsNeverRun, resetsOfNoDoor } from './first-reset.js';
import type { LoadFault } from './load-fault.js';
import { LoadedAreas } from './loaded-areas.js';
import { RecentCache } from './recent-cache.js';
import {
  recordsNotFound,
  recordsOutOfOrder,
  roomsOutsideZones,
  zoneNumbersTaken,
} from './record-order.js';
import {
  duplicateVnums,
  failingLookUps,
  missingLoginRecords,
  missingRecords,
  textPoolOverflow,
  tooManySocials,
} from './whole-world.js';

export interface LoadedFolder {
  readonly areas: LoadedAreas<FileSummary>;
  readonly faults: readonly LoadFault[];
  /** The listed file that has an area's records of a kind. */
  fileOf(area: FileSummary, kind: TableKind): OrderedFile | undefined;
}

interface OrderedFile extends ListedFile {
  /** The file's position in the order in which the game opens the files. */
  readonly position: number;
}

/** Files that are read together, which usually make up one area. */
interface FileGroup {
  readonly files: readonly OrderedFile[];
  readonly digest: string;
  readonly summary: FileGroupSummary;
}

const digestOf = (bytes: Buffer | string) => hash('sha256', bytes, 'base64');

/**
 * Summaries are cached by the files' digests, so loading a second folder parses only the files that differ.
 */
export class FolderReader {
  readonly #digests = new RecentCache<string>();
  readonly #summaries = new RecentCache<FileGroupSummary>();
  readonly #folders = new RecentCache<LoadedFolder>();

  constructor(
    readonly format: Format,
    readonly dialect: Dialect,
  ) {}

  load(folder: Folder): LoadedFolder {
    const { groups, missing } = this.#listFiles(folder);
    return this.#checkTogether(
      groups.map((files) => this.#readGroup(folder, files)),
      missing,
    );
  }

  /** Like `load`, but it yields to the event loop between areas. */
  async loadAsync(folder: Folder): Promise<LoadedFolder> {
    const listing = this.#listFiles(folder);
    const groups = [];
    for (const files of listing.groups) {
      groups.push(this.#readGroup(folder, files));
      await yieldIfDue();
    }
    return this.#checkTogether(groups, listing.missing);
  }

  /** Parses an area's files and caches their summary, so that `load` need not parse them again. */
  read(files: readonly WorldFile[]): ReadResult {
    const reading = this.format.read(files, this.dialect);
    const digest = digestOfGroup(files.map(({ name, bytes }) => [name, digestOf(bytes)]));
    this.#summaries.get(digest, () => summariseFiles(files, reading, this.format, this.dialect));
    return reading;
  }

  /** Drops the cache entries that have not been used since the last call. */
  forgetUnused(): void {
    for (const cache of [this.#digests, this.#summaries, this.#folders]) cache.forgetUnused();
  }

  #listFiles(folder: Folder): { groups: OrderedFile[][]; missing: OrderedFile[] } {
    const listed = listedFilesIn(folder, this.format).map((it, position) => ({ ...it, position }));
    const occurrences = new Map<string, number>();
    // A name that is listed again starts a new group, as the game would load that file a second time.
    const groupOf = ({ name }: OrderedFile) => {
      const occurrence = (occurrences.get(name.toLowerCase()) ?? 0) + 1;
      occurrences.set(name.toLowerCase(), occurrence);
      return `${occurrence} ${this.format.fileLists?.areaFilenameOf(name).toLowerCase() ?? name}`;
    };
    const present = listed.filter(({ path }) => folder.has(path));
    return {
      groups: [...groupBy(present, groupOf).values()],
      missing: present.length < listed.length ? listed.filter(({ path }) => !folder.has(path)) : [],
    };
  }

  #readGroup(folder: Folder, files: readonly OrderedFile[]): FileGroup {
    const opened = new Map<string, Buffer>();
    const bytesOf = (path: string) => {
      const bytes = opened.get(path) ?? folder.read(path)?.bytes ?? Buffer.alloc(0);
      opened.set(path, bytes);
      return bytes;
    };
    const digest = digestOfGroup(
      files.map(({ name, path }) => {
        const [stamp, read] = [folder.fingerprintOf?.(path), () => digestOf(bytesOf(path))];
        return [name, stamp === undefined ? read() : this.#digests.get(stamp, read)];
      }),
    );
    const summary = this.#summaries.get(digest, () => {
      const read = files.map(({ name, path }) => ({ name, bytes: bytesOf(path) }));
      return summariseFiles(read, this.format.read(read, this.dialect), this.format, this.dialect);
    });
    return { files, digest, summary };
  }

  #checkTogether(groups: readonly FileGroup[], missing: readonly OrderedFile[]): LoadedFolder {
    const listing = groups.map(({ digest, files }) => [digest, files]);
    return this.#folders.get(digestOf(JSON.stringify([listing, missing])), () =>
      checkTogether(groups, missing, this.dialect),
    );
  }
}

function digestOfGroup(files: readonly (readonly [name: string, digest: string])[]): string {
  return digestOf(
    files
      .map(([name, digest]) => `${name} ${digest}`)
      .sort()
      .join(),
  );
}

const LOAD_CHECKS = [
  duplicateVnums,
  failingLookUps,
  resetsOfNoDoor,
  commandsOfNoRoom,
  failingResets,
  crossedExits,
  tooManySocials,
  textPoolOverflow,
  missingLoginRecords,
  missingRecords,
];
const ZONE_LOAD_CHECKS = [
  roomsOutsideZones,
  zoneNumbersTaken,
  recordsOutOfOrder,
  recordsNotFound,
  resetsNeverRun,
];

function checkTogether(
  groups: readonly FileGroup[],
  missing: readonly OrderedFile[],
  dialect: Dialect,
): LoadedFolder {
  // The summaries are copied, because to the game a file that is listed twice is two areas.
  const filesOf = new Map(
    groups.flatMap(({ files, summary }) =>
      summary.areas.map((area) => [{ ...area }, files] as const),
    ),
  );
  const fileOf = (area: FileSummary, kind: TableKind) =>
    filesOf.get(area)?.find(({ name }) => name.toLowerCase() === area.files[kind]?.toLowerCase());
  const all = [...filesOf.keys()];
  const { hasZones } = dialect;
  const orderOf = (kind: TableKind) =>
    all
      .map((area) => ({ area, position: fileOf(area, kind)?.position ?? 0 }))
      .sort((a, b) => a.position - b.position)
      .map(({ area }) => area);
  const areas = new LoadedAreas(all, dialect, orderOf);
  const missingFiles = missing.map(({ list, entry }): LoadFault => {
    const what = `This lists ${entry}, which is not in the folder.`;
    return { code: 'missing-file', effect: 'stops', what, file: list };
  });
  const faults = [
    ...missingFiles,
    ...groups.flatMap(({ summary }) => summary.faults),
    ...[...LOAD_CHECKS, ...(hasZones ? ZONE_LOAD_CHECKS : [])].flatMap((findFaults) =>
      findFaults(areas),
    ),
  ];
  return { areas, faults, fileOf };
}
