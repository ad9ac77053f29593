import { join } from 'node:path';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import type { Contents } from '../world/contents.js';
import type { Finding } from '../world/finding.js';
import type { Entity, Kind } from '../world/entity.js';
import type { Program } from '../world/program.js';

export interface WorldFile {
  /** Relative to the world's folder, with forward slashes. */
  readonly name: string;
  readonly bytes: Buffer;
  /**
   * Absent for a plain file. A link's bytes are the path that it leads to. A folder has none, and
   * is only ever read. A locked one shuts out all but its owner, unlike the folder that it is in.
   */
  readonly type?: 'link' | 'folder' | 'locked folder';
}

/** Something in a folder, as it is itself: a link is not followed. */
export interface FolderEntry {
  readonly name: string;
  /** `other` is a pipe, a device or the like, which must not be read. */
  readonly type: 'file' | 'link' | 'folder' | 'other';
  size(): number;
  read(): WorldFile;
}

/** A folder that a world is read from or written to. */
export interface Folder {
  /** What it is called, if it is on a disk. */
  readonly name?: string;
  /** All that is in it, or in a subfolder that one of its entries names. */
  entries(subfolder?: string): FolderEntry[];
  /** The files in it, or in one of its subfolders. */
  list(subfolder?: string): string[];
  /** A file's name as the folder has it. Any case matches, as some systems change it. */
  find(name: string): string | undefined;
  has(name: string): boolean;
  read(name: string): WorldFile | undefined;
  /** A text that changes whenever the file does, if one can be had without reading the file. */
  stampOf?(name: string): string | undefined;
}

export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** Lines of a file, counted from 1. */
export interface Lines {
  readonly first: number;
  readonly last: number;
}

/**
 * A run of records in a file. Records that share a key, such as the resets of one room, are a list
 * whose order counts. A key must come out the same from a file and from its rewrite.
 */
export interface Section extends Lines {
  readonly file: string;
  readonly name: string;
  readonly records: readonly (Lines & { readonly key: string })[];
  /** The line before which a record goes that has no neighbour: the one that ends the section. */
  readonly closing: number;
}

/** An area as read. Its id, and those of its helps and socials, are provisional. */
export interface ReadArea {
  readonly contents: Contents;
  /** The files that it came from. */
  readonly sources: readonly WorldFile[];
  /** Where the area and each record with a vnum begins, by `keyOf`. */
  readonly places: ReadonlyMap<string, Place>;
  /** The folder that those files' names are relative to. Set by `readPaths`. */
  readonly folder?: string;
  /** Lets an export rewrite only the records that have changed. */
  readonly sections?: readonly Section[];
  /** Set by `readPaths`. */
  readonly format?: Format;
  /** Files that it may have, and of which nothing was read. Set by `readPaths`, for a zone. */
  readonly lacks?: readonly string[];
}

/** If any finding is an error, the areas are incomplete and must not be used. */
export interface Reading {
  readonly areas: readonly ReadArea[];
  readonly findings: readonly Finding[];
  /** What the files held that the dialect does not know, and that was kept as it came. */
  readonly unknowns?: readonly Unknown[];
  /** The dialect that the files turned out to need, if not the one that they were read with. */
  readonly dialect?: Dialect;
  /** The files that listed the others. */
  readonly indexes?: readonly WorldFile[];
  /** What was recognised, such as "Merc 2.x", with a file for each time. */
  readonly detected?: readonly { readonly what: string; readonly file: string }[];
}

export interface Unknown extends Place {
  /** Such as "room flag". */
  readonly what: string;
  readonly name: string;
}

export interface Listing {
  /** Set if the files' names begin with that of the folder itself. */
  readonly fromAbove?: boolean;
  readonly files: readonly WorldFile[];
  readonly indexes?: readonly WorldFile[];
  readonly findings: readonly Finding[];
}

/** A format in which each area is a world of its own. It is read with vnums from 1. */
export interface StoryTraits {
  /** The fields that get into its files. It retells some, so reading back would not show that. */
  readonly tells: Readonly<Partial<Record<Kind, readonly string[]>>>;
  /** The programs in this language get into them too. */
  readonly language?: Program['language'];
  /** Whether an object that can be taken lies in one room only, however many reset it. */
  readonly placesObjectsOnce?: boolean;
  /** A phrase for each limit of its program that the area is beyond. */
  readonly limitsPassed?: (contents: Contents) => string[];
  /** A phrase for each part of those fields, or of what is kept, that does not get there. */
  readonly omits?: (entity: Entity, area: Area) => string[];
}

/** A format in which each area is a folder with links in it. No link is followed on the disk. */
export interface TreeTraits {
  /** Whether the folder is surely one, so that no other format need look at its files and links. */
  claims(folder: Folder): boolean;
  /** What an earlier export put into `folder` that these files, which replace it, do not have. */
  leftOver(files: readonly WorldFile[], folder: Folder): string[];
}

export interface ListSyntax {
  /** Whether quotes make one entry of several words. */
  readonly allowsQuotes: boolean;
}

/** A format whose game loads the files that its lists name. */
export interface ListTraits extends ListSyntax {
  /** In the order in which the game reads them. */
  readonly names: readonly string[];
  /** The list of the files that declare zones, if the game needs each room to be in one. */
  readonly ofZones?: string;
  /** The name that `filenames` has for the file at a listed path. */
  nameOf(path: string): string;
  /** The file name of the area that has a file of this name. An area's files are read together. */
  areaOf(name: string): string;
}

/** A format in which one file may hold several areas. */
export interface SharedFileTraits {
  /** Each area's lines as a file of its own. Empty if the file does not have several areas. */
  split(file: WorldFile, dialect: Dialect): WorldFile[];
  /** The `originals` whose areas are all still there under the same names, written with their edits. */
  rejoin(areas: readonly Contents[], originals: Folder, dialect: Dialect): SharedFile[];
}

export interface SharedFile {
  readonly file: WorldFile;
  readonly areas: readonly Contents[];
}

export interface Format {
  readonly name: string;
  /** What messages call its files: "ROM files". */
  readonly title: string;

  /** Its program takes a carriage return for text. */
  readonly needsLineFeeds?: boolean;
  readonly lists?: ListTraits;
  readonly sharedFiles?: SharedFileTraits;
  readonly story?: StoryTraits;
  readonly tree?: TreeTraits;

  /** The file beside this one that must be read with it. */
  companionOf?(name: string): string | undefined;
  /** Whether a file by itself looks like this format. */
  recognises(file: WorldFile): boolean;
  /** The files of a folder in this format, in load order. Undefined if it is not one. */
  filesIn(folder: Folder): Listing | undefined;
  read(files: readonly WorldFile[], dialect: Dialect): Reading;

  /** The names of the files that `write` makes for an area. Some depend on what it holds. */
  filenames(contents: Contents): string[];
  /** Always gives files that the game can read. What they cannot hold is left out or rounded. */
  write(contents: Contents, dialect: Dialect): WorldFile[];
  /**
   * The files that tell the game what to load. Other people's entries in `folder` are kept, and so
   * are the bytes of an index there that lists the right files already.
   */
  index(areas: readonly Contents[], folder: Folder, dialect: Dialect): WorldFile[];
}

/** Where a record or the area's header begins, as a path that the user can open. */
export function placeIn({ places, folder = '' }: ReadArea, key: string): Place | undefined {
  const place = places.get(key);
  return place && { ...place, file: join(folder, place.file) };
}

export function joinReadings(readings: readonly Reading[]): Reading {
  return {
    areas: readings.flatMap((reading) => reading.areas),
    findings: readings.flatMap((reading) => reading.findings),
    unknowns: readings.flatMap((reading) => reading.unknowns ?? []),
    dialect: readings.find((reading) => reading.dialect)?.dialect,
    indexes: readings.flatMap((reading) => reading.indexes ?? []),
    detected: readings.flatMap((reading) => reading.detected ?? []),
  };
}

export function textFile(name: string, text: string): WorldFile {
  return { name, bytes: Buffer.from(text) };
}

export function definedTwice(key: string, { file, line }: Place): Finding {
  const message = `This defines ${key}, and so does ${file}${line ? `:${line}` : ''}.`;
  return { severity: 'error', code: 'duplicate-vnum', message };
}
