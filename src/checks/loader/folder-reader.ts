// Reads a folder as its game does: by its lists, in their order, and within the game's limits.
import { hash } from 'node:crypto';
import type { Dialect } from '../../dialects/dialect.js';
import type { TableKind } from '../../dialects/game-limits.js';
import { listedIn, type ListedFile } from '../../formats/file-list.js';
import type { Folder, Format, Reading, WorldFile } from '../../formats/format.js';
import { groupBy } from '../../world/grouping.js';
import { pace } from '../../world/pace.js';
import { crossedExits } from './crossed-exits.js';
import type { LoadFault } from './fault.js';
import { summariseFiles, type FileSummary, type FilesSummary } from './file-summary.js';
import { commandsOfNoRoom, failingResets, resetsNeverRun, resetsOfNoDoor } from './first-reset.js';
import { LoadedAreas } from './loaded.js';
import { RecentCache } from './recent-cache.js';
import {
  recordsNotFound,
  recordsOutOfOrder,
  roomsOutsideZones,
  zoneNumbersTaken,
} from './tables.js';
import {
  duplicateVnums,
  failingLookUps,
  missingEntrances,
  missingRecords,
  textPoolOverflow,
  tooManySocials,
} from './whole-world.js';

export interface LoadedFolder {
  readonly areas: LoadedAreas<FileSummary>;
  readonly faults: readonly LoadFault[];
  /** The listed file that has an area's records of a kind. */
  fileOf(area: FileSummary, kind: TableKind): Listed | undefined;
}

interface Listed extends ListedFile {
  /** Its place in the order in which the game opens the files. */
  readonly position: number;
}

/** Files that are read together. */
interface Group {
  readonly files: readonly Listed[];
  readonly digest: string;
  readonly summary: FilesSummary;
}

const digestOf = (bytes: Buffer | string) => hash('sha256', bytes, 'base64');

/** It remembers files by their digests, so that a second folder costs only the files that differ. */
export class FolderReader {
  readonly #digests = new RecentCache<string>();
  readonly #summaries = new RecentCache<FilesSummary>();
  readonly #folders = new RecentCache<LoadedFolder>();

  constructor(
    readonly format: Format,
    readonly dialect: Dialect,
  ) {}

  load(folder: Folder): LoadedFolder {
    const { groups, missing } = this.#listing(folder);
    return this.#joined(
      groups.map((files) => this.#group(folder, files)),
      missing,
    );
  }

  /** The same, while others get their turns. */
  async loadPaced(folder: Folder): Promise<LoadedFolder> {
    const listing = this.#listing(folder);
    const groups = [];
    for (const files of listing.groups) {
      groups.push(this.#group(folder, files));
      await pace();
    }
    return this.#joined(groups, listing.missing);
  }

  /** Reads an area's files, which a folder that has them then need not. */
  read(files: readonly WorldFile[]): Reading {
    const reading = this.format.read(files, this.dialect);
    const digest = digestOfGroup(files.map(({ name, bytes }) => [name, digestOf(bytes)]));
    this.#summaries.get(digest, () => summariseFiles(files, reading, this.format, this.dialect));
    return reading;
  }

  /** Forgets what has not been used since this was last called. */
  forgetUnused(): void {
    for (const cache of [this.#digests, this.#summaries, this.#folders]) cache.forgetUnused();
  }

  #listing(folder: Folder): { groups: Listed[][]; missing: Listed[] } {
    const listed = listedIn(folder, this.format).map((it, position) => ({ ...it, position }));
    const times = new Map<string, number>();
    // A name that comes again is another area's, or the same one's loaded twice.
    const groupOf = ({ name }: Listed) => {
      const time = (times.get(name.toLowerCase()) ?? 0) + 1;
      times.set(name.toLowerCase(), time);
      return `${time} ${this.format.lists?.areaOf(name).toLowerCase() ?? name}`;
    };
    const present = listed.filter(({ path }) => folder.has(path));
    return {
      groups: [...groupBy(present, groupOf).values()],
      missing: present.length < listed.length ? listed.filter(({ path }) => !folder.has(path)) : [],
    };
  }

  #group(folder: Folder, files: readonly Listed[]): Group {
    const opened = new Map<string, Buffer>();
    const bytesOf = (path: string) => {
      const bytes = opened.get(path) ?? folder.read(path)?.bytes ?? Buffer.alloc(0);
      opened.set(path, bytes);
      return bytes;
    };
    const digest = digestOfGroup(
      files.map(({ name, path }) => {
        const [stamp, read] = [folder.stampOf?.(path), () => digestOf(bytesOf(path))];
        return [name, stamp === undefined ? read() : this.#digests.get(stamp, read)];
      }),
    );
    const summary = this.#summaries.get(digest, () => {
      const read = files.map(({ name, path }) => ({ name, bytes: bytesOf(path) }));
      return summariseFiles(read, this.format.read(read, this.dialect), this.format, this.dialect);
    });
    return { files, digest, summary };
  }

  #joined(groups: readonly Group[], missing: readonly Listed[]): LoadedFolder {
    const listing = groups.map(({ digest, files }) => [digest, files]);
    return this.#folders.get(digestOf(JSON.stringify([listing, missing])), () =>
      joined(groups, missing, this.dialect),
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

const STEPS = [
  duplicateVnums,
  failingLookUps,
  resetsOfNoDoor,
  commandsOfNoRoom,
  failingResets,
  crossedExits,
  tooManySocials,
  textPoolOverflow,
  missingEntrances,
  missingRecords,
];
const ZONE_STEPS = [
  roomsOutsideZones,
  zoneNumbersTaken,
  recordsOutOfOrder,
  recordsNotFound,
  resetsNeverRun,
];

function joined(
  groups: readonly Group[],
  missing: readonly Listed[],
  dialect: Dialect,
): LoadedFolder {
  // Copies, since a file that is listed twice is two areas to the game.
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
  const unopened = missing.map(({ list, entry }): LoadFault => {
    const what = `This lists ${entry}, which is not in the folder.`;
    return { code: 'missing-file', effect: 'stops', what, file: list };
  });
  const faults = [
    ...unopened,
    ...groups.flatMap(({ summary }) => summary.faults),
    ...[...STEPS, ...(hasZones ? ZONE_STEPS : [])].flatMap((step) => step(areas)),
  ];
  return { areas, faults, fileOf };
}
