// The interface between olc and a file format. To add a format, implement `Format`, which is near the
// end of this file, and list it in `formats.ts`. `json/index.ts` is the smallest example.
//
// A format opens no files itself. It turns files in memory into entities, and entities into files.
import { join } from 'node:path';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import type { Contents } from '../world/contents.js';
import type { Entity, Kind } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import type { Program } from '../world/program.js';

/** A file in memory. */
export interface WorldFile {
  /** The path relative to the world's folder, with forward slashes. */
  readonly name: string;
  readonly bytes: Buffer;
  /**
   * Absent for a plain file. The bytes of a symbolic link are the path that it points to. A folder
   * has no bytes, and is only ever read, never written. A locked folder is one that only its owner
   * may use, inside a parent that is open to others.
   */
  readonly type?: 'link' | 'folder' | 'locked folder';
}

/** One entry of a folder. A symbolic link is reported as a link, and is not followed. */
export interface FolderEntry {
  readonly name: string;
  /** `other` is a pipe, a device or the like, which must not be read. */
  readonly type: 'file' | 'link' | 'folder' | 'other';
  size(): number;
  read(): WorldFile;
}

/** A read-only view of a folder that a world is read from or written to, on disk or in memory. */
export interface Folder {
  /** The folder's own name. A folder in memory has none. */
  readonly name?: string;
  /** Every entry of the folder, or of a subfolder. `subfolder` must be spelled as its entry spells it. */
  entries(subfolder?: string): FolderEntry[];
  /** The names of the files in the folder, or in one of its subfolders. */
  list(subfolder?: string): string[];
  /** Returns a file's name as the folder spells it. Case is ignored, because some systems change it. */
  find(name: string): string | undefined;
  has(name: string): boolean;
  read(name: string): WorldFile | undefined;
  /**
   * Returns a string that changes whenever the file does, or undefined if the caller has to read the
   * file to know.
   */
  fingerprintOf?(name: string): string | undefined;
}

/** A file, and optionally a line in it, counted from 1. */
export interface FilePlace {
  readonly file: string;
  readonly line?: number;
}

/** A range of lines, counted from 1. Both ends are included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/**
 * Says on which lines a run of records stands, such as the `#ROOMS` section of a ROM file. With this,
 * an export can rewrite only the records that changed (see `diff/splice.ts`).
 */
export interface FileSection extends LineRange {
  readonly file: string;
  readonly name: string;
  /**
   * A key identifies a record, and must be the same whether the record is read from the imported file
   * or from what `write` makes of it. Records that share a key, such as the resets of one room, form
   * a list whose order matters.
   */
  readonly records: readonly (LineRange & { readonly key: string })[];
  /** The line that ends the section. A new record that has no neighbour to follow is inserted before it. */
  readonly closingLine: number;
}

/** An area that was read from files. Its id, and the ids of its helps and socials, are provisional. */
export interface ReadArea {
  readonly contents: Contents;
  /** The files that the area was read from. */
  readonly sources: readonly WorldFile[];
  /** Where the area's header and each record with a vnum begins. The keys are those of `keyOf`. */
  readonly places: ReadonlyMap<string, FilePlace>;
  /** The folder that the file names above are relative to. `readPaths` sets this, not the format. */
  readonly folder?: string;
  /**
   * Where the records stand. If a format leaves this out, every export writes the whole area from
   * scratch.
   */
  readonly sections?: readonly FileSection[];
  /** The format that read the area. `readPaths` sets this, not the format. */
  readonly format?: Format;
  /**
   * For a zone of the Circle family, the files that it may have but that were not given, such as its
   * `.shp` file when only its `.wld` file is imported. `readPaths` sets this, not the format.
   */
  readonly missingFiles?: readonly string[];
}

/** What `Format.read` returns. If any finding is an error, the areas are incomplete and must not be used. */
export interface ReadResult {
  readonly areas: readonly ReadArea[];
  readonly findings: readonly Finding[];
  /** The words and flags in the files that the dialect does not know. They are kept unchanged. */
  readonly unknowns?: readonly UnknownWord[];
  /** The dialect that the files need. Set it only if that differs from the one that `read` was given. */
  readonly dialect?: Dialect;
  /** The index files, such as `area.lst`, that named the other files. */
  readonly indexes?: readonly WorldFile[];
  /** The variants of the format that were recognised, such as "Merc 2.x": one entry for each occurrence. */
  readonly detected?: readonly { readonly what: string; readonly file: string }[];
}

/** A word or flag in a file that the dialect does not know. */
export interface UnknownWord extends FilePlace {
  /** What kind of word it is, such as "room flag". */
  readonly what: string;
  readonly name: string;
}

/** The files of a format that were found in a folder. */
export interface FolderListing {
  /** Set this if each file's name begins with the folder's own name, and so is relative to its parent. */
  readonly namesIncludeFolder?: boolean;
  /** The files to pass to `Format.read`, in the order in which the game loads them. */
  readonly files: readonly WorldFile[];
  /** The index files that named them. */
  readonly indexes?: readonly WorldFile[];
  /** Problems such as a listed file that is missing. */
  readonly findings: readonly Finding[];
}

/**
 * For the formats of single-player games (Wander and nadvsh), in which each area is a self-contained
 * world, called a story. `read` must number each story's vnums from 1.
 */
export interface StoryTraits {
  /**
   * For each kind of entity, the fields that `write` exports. Other fields, and kinds that are
   * absent, are reported as lost. Other formats need no such list, because olc finds their losses by
   * writing and reading back. That does not work for a story, which exports some fields in another
   * form.
   */
  readonly supportedFields: Readonly<Partial<Record<Kind, readonly string[]>>>;
  /** The language of the programs that `write` exports. Programs in any other are reported as lost. */
  readonly programLanguage?: Program['language'];
  /** Set this if an object that can be taken is exported to one room only, however many rooms reset it. */
  readonly placesObjectsOnce?: boolean;
  /** Returns a phrase for each of the game's limits that the area would exceed. `check` reports them. */
  readonly exceededLimits?: (contents: Contents) => string[];
  /**
   * Returns a phrase, such as "exits to other areas", for each part of a supported field or of the
   * entity's `kept` data that `write` leaves out.
   */
  readonly omissionsOf?: (entity: Entity, area: Area) => string[];
}

/**
 * For a format that stores each area as a tree of folders and symbolic links (nadvsh). With such a
 * format, olc reads and writes links as links, and never follows one on the disk.
 */
interface TreeTraits {
  /**
   * Returns true only if the folder is certainly in this format. No other format then looks at its
   * files or follows its links.
   */
  recognisesFolder(folder: Folder): boolean;
  /**
   * Returns the names of the files that an earlier export wrote to `folder` and that the new `files`
   * do not include. The caller deletes them.
   */
  obsoleteFiles(files: readonly WorldFile[], folder: Folder): string[];
}

/** How the entries of a file list are written. */
export interface ListSyntax {
  /** Whether an entry may be quoted, so that it can contain spaces. */
  readonly allowsQuotes: boolean;
}

/** For a format whose game loads the files that a list names, such as ROM's `area.lst`. */
export interface ListTraits extends ListSyntax {
  /** The names of the list files, in the order in which the game reads them. */
  readonly names: readonly string[];
  /** The name of the list of zone files. Set it if the game needs every room to be inside a zone. */
  readonly zoneList?: string;
  /** Converts a path in a list to the name that `Format.filenames` gives the same file. */
  canonicalNameOf(path: string): string;
  /**
   * Takes one of the names from `Format.filenames`, and returns the `filename` of the area that the
   * file belongs to. Files with the same result are read together.
   */
  areaFilenameOf(name: string): string;
}

/** For a format in which one file may hold several areas. */
interface SharedFileTraits {
  /**
   * Splits a file into one file for each area in it. Returns none if the file does not have several
   * areas.
   */
  split(file: WorldFile, dialect: Dialect): WorldFile[];
  /**
   * Writes areas back into the files that they shared, with their edits. Returns a file for each of
   * the `originals` whose areas are all still in `areas` under the same names.
   */
  rejoin(areas: readonly Contents[], originals: Folder, dialect: Dialect): SharedFile[];
}

/** A file, and the areas that it holds. */
export interface SharedFile {
  readonly file: WorldFile;
  readonly areas: readonly Contents[];
}

/** A file format. The optional members are for formats that have the feature in question. */
export interface Format {
  /** What a user types after `--format`. It must be the format's key in `FORMATS`. */
  readonly name: string;
  /** What messages call the format's files, in the plural: "ROM files". */
  readonly title: string;

  /** Set this if the game treats a carriage return as text. `asave` then removes any from the files. */
  readonly needsLineFeeds?: boolean;
  /** Implement this if the game loads the files that one or more lists name. */
  readonly fileLists?: ListTraits;
  /** Implement this if one file may hold several areas. */
  readonly sharedFiles?: SharedFileTraits;
  /** Implement this if each area is exported as a self-contained story. */
  readonly areaAsStory?: StoryTraits;
  /** Implement this if each area is a tree of folders and links, and not a few files. */
  readonly areaAsTree?: TreeTraits;

  /** If files come in pairs, returns the name of the other file, which must be read with this one. */
  companionFileOf?(name: string): string | undefined;
  /** Returns whether a single file looks like this format. The first format that says so reads it. */
  recognisesFile(file: WorldFile): boolean;
  /** Finds the format's files in a folder. Returns undefined if the folder is not in this format. */
  findFiles(folder: Folder): FolderListing | undefined;
  /**
   * Parses files into areas. Report bad input as findings: do not throw. If the format's worlds can be
   * large, call `onFile` on reaching each file, which advances the progress bar.
   */
  read(files: readonly WorldFile[], dialect: Dialect, onFile?: () => void): ReadResult;

  /**
   * Returns the names of the files that `write` makes for an area. They may depend on what the area
   * holds.
   */
  filenames(contents: Contents): string[];
  /**
   * Returns an area's files, written from scratch. The game must be able to read them whatever the
   * area holds, so leave out or round any value that the format cannot express. olc finds and reports
   * such losses itself (see `losses.ts`).
   */
  write(contents: Contents, dialect: Dialect): WorldFile[];
  /**
   * Returns the index files that tell the game to load these areas, or none if the game needs no
   * index. `folder` is the destination. Keep the entries that its indexes have for other people's
   * files, and return an index byte for byte if it already lists the right files.
   */
  writeIndexes(areas: readonly Contents[], folder: Folder, dialect: Dialect): WorldFile[];
}

/** Returns where a record or the area's header begins, with a path that the user can open. */
export function placeIn({ places, folder = '' }: ReadArea, key: string): FilePlace | undefined {
  const place = places.get(key);
  return place && { ...place, file: join(folder, place.file) };
}

export function joinReadResults(results: readonly ReadResult[]): ReadResult {
  return {
    areas: results.flatMap((result) => result.areas),
    findings: results.flatMap((result) => result.findings),
    unknowns: results.flatMap((result) => result.unknowns ?? []),
    dialect: results.find((result) => result.dialect)?.dialect,
    indexes: results.flatMap((result) => result.indexes ?? []),
    detected: results.flatMap((result) => result.detected ?? []),
  };
}

export function textFile(name: string, text: string): WorldFile {
  return { name, bytes: Buffer.from(text) };
}

/** The error for a second definition of `key`. The place is that of the first definition. */
export function duplicateVnumFinding(key: string, { file, line }: FilePlace): Finding {
  const message = `This defines ${key}, and so does ${file}${line ? `:${line}` : ''}.`;
  return { severity: 'error', code: 'duplicate-vnum', message };
}
