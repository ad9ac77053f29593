import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import type { Contents } from '../world/contents.js';
import type { Finding } from '../world/finding.js';

export interface WorldFile {
  /** Relative to the world's folder, with forward slashes. */
  readonly name: string;
  readonly bytes: Buffer;
}

/** A folder that a world is read from or written to. */
export interface Folder {
  /** The files in it, or in one of its subfolders. */
  list(subfolder?: string): string[];
  has(name: string): boolean;
  /** Matches the name in any case, as files often pass through systems that change it. */
  read(name: string): WorldFile | undefined;
}

export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** An area as read. Its id, and those of its helps and socials, are provisional. */
export interface ReadArea {
  readonly contents: Contents;
  /** The files that it came from. */
  readonly sources: readonly WorldFile[];
  /** Where the area and each record with a vnum begins, by `keyOf`. */
  readonly places: ReadonlyMap<string, Place>;
}

/** If any finding is an error, the areas are incomplete and must not be used. */
export interface Reading {
  readonly areas: readonly ReadArea[];
  readonly findings: readonly Finding[];
  /** What the files held that the dialect does not know, and that was kept as it came. */
  readonly unknowns?: readonly Unknown[];
}

export interface Unknown extends Place {
  /** Such as "room flag". */
  readonly what: string;
  readonly name: string;
}

export interface Format {
  readonly name: string;
  /** What messages call its files: "ROM files". */
  readonly title: string;

  /** Whether a file by itself looks like this format. */
  recognises(file: WorldFile): boolean;
  /** The files of a folder in this format, in load order. Undefined if it is not one. */
  filesIn(folder: Folder): { files: WorldFile[]; findings: Finding[] } | undefined;
  read(files: readonly WorldFile[], dialect: Dialect): Reading;

  /** The names of the files that `write` makes for an area. */
  filenames(area: Area): string[];
  /** Always gives files that the game can read. What they cannot hold is left out or rounded. */
  write(contents: Contents, dialect: Dialect): WorldFile[];
  /** The files that tell the game what to load. Other people's entries in `folder` are kept. */
  index(areas: readonly Area[], folder: Folder): WorldFile[];
}

export function joinReadings(readings: readonly Reading[]): Reading {
  return {
    areas: readings.flatMap((reading) => reading.areas),
    findings: readings.flatMap((reading) => reading.findings),
    unknowns: readings.flatMap((reading) => reading.unknowns ?? []),
  };
}

export function textFile(name: string, text: string): WorldFile {
  return { name, bytes: Buffer.from(text) };
}

export function definedTwice(key: string, { file, line }: Place): Finding {
  const message = `This defines ${key}, and so does ${file}${line ? `:${line}` : ''}.`;
  return { severity: 'error', code: 'duplicate-vnum', message };
}
