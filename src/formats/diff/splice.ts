// Writes an edited area so that its files differ as little as possible from the imported ones.
//
// The imported files (the source) are read again. The format's writer then writes from scratch both the
// area that they hold (the base) and the edited area (the fresh files). The differences between base
// and fresh are merged into the source, which is called a splice, and the result is read back. A record
// that reads back wrong is merged with another strategy, and as a last resort is written from scratch.
import type { Dialect } from '../../dialects/dialect.js';
import { indexByVnum, membersOf, type Contents } from '../../world/contents.js';
import { VNUM_KINDS } from '../../world/entity.js';
import type { Folder, Format, WorldFile } from '../format.js';
import { EMPTY_FOLDER } from '../io/folder.js';
import { withAreaSpellings } from '../spelling.js';
import {
  findFormerFilename,
  originalFilesNamed,
  withFilename,
  withoutMojibake,
} from './originals.js';
import { differingKeys, OutlinedArea } from './outlined.js';
import { FROM_SCRATCH, spliceFile } from './splice-file.js';

/** Each round reads the area back a few times. One is nearly always enough. */
const MAX_ROUNDS = 12;

type WorldFiles = readonly WorldFile[];

/** Reads the imported files that an area came from. Undefined if they have errors or hold several areas. */
function readSource(contents: Contents, originals: Folder, format: Format, dialect: Dialect) {
  const read = (files: WorldFiles) => format.read(files, dialect);
  const named = (filename: string) => originalFilesNamed(filename, contents, originals, format);
  let files = named(contents.area.filename);
  if (files.length === 0 && !format.areaAsStory && originals !== EMPTY_FOLDER) {
    const former = findFormerFilename(contents, format.write(contents, dialect), originals, read);
    if (former !== undefined) files = named(former);
  }
  const source = files.length > 0 ? OutlinedArea.of(files, read) : undefined;
  return source?.isErrorFree ? source : undefined;
}

function withSourceSpellings(source: OutlinedArea | undefined, contents: Contents): Contents {
  if (!source) return contents;
  return withAreaSpellings(source.contents, withoutMojibake(contents, source.files));
}

export interface WrittenArea {
  /**
   * What the files should hold. This differs from the given area only if that was stored without the
   * spellings of its imported files, or with their letters wrongly decoded.
   */
  readonly contents: Contents;
  readonly files: WorldFile[];
}

/**
 * Writes the area's files, as close to those in `originals` as its edits allow. With `reformat` they
 * are written from scratch, and only the spellings are taken from the originals.
 */
export function writeAreaLikeOriginals(
  stored: Contents,
  originals: Folder,
  format: Format,
  dialect: Dialect,
  { reformat = false } = {},
): WrittenArea {
  const source = readSource(stored, originals, format, dialect);
  const contents = withSourceSpellings(source, stored);
  return {
    contents,
    files: spliceIntoSource(contents, reformat ? undefined : source, format, dialect),
  };
}

/** As `writeAreaLikeOriginals`, for callers that need only the files. */
export function writeFilesLikeOriginals(
  stored: Contents,
  originals: Folder,
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  return writeAreaLikeOriginals(stored, originals, format, dialect).files;
}

function spliceIntoSource(
  contents: Contents,
  source: OutlinedArea | undefined,
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  if (!source?.sections) return format.write(contents, dialect);

  const read = (files: WorldFiles) => OutlinedArea.of(files, (it) => format.read(it, dialect));
  const layoutEntries = source.sections.flatMap((section) =>
    Object.entries(section.layoutEntries ?? {}),
  );
  const write = (it: Contents) => format.write(withKept(it, layoutEntries), dialect);
  const fresh = write(contents);
  const base = write(source.contents);
  if (sameFiles(base, fresh))
    return fresh.map((file) => fileNamed(source.files, file.name) ?? file);

  const [baseArea, target] = [read(base), read(fresh)];
  // A splice is checked against what is read from `fresh`, which proves nothing if that was misread.
  if (
    !baseArea?.isErrorFree ||
    !target?.isErrorFree ||
    lacksRecords(target.contents, contents, source.contents)
  )
    return fresh;
  const formerNames = format.filenames(withFilename(contents, source.contents.area.filename));
  const names = new Map(format.filenames(contents).map((name, at) => [name, formerNames[at]]));
  return (
    new Splicer(target, read, write).run(source, baseArea, (name) => names.get(name) ?? name) ??
    fresh
  );
}

function withKept(contents: Contents, entries: readonly [string, string][]): Contents {
  if (entries.length === 0) return contents;
  const { area } = contents;
  return { ...contents, area: { ...area, kept: { ...area.kept, ...Object.fromEntries(entries) } } };
}

const fileNamed = (files: WorldFiles, name: string) => files.find((file) => file.name === name);

const sameFiles = (a: WorldFiles, b: WorldFiles) =>
  a.length === b.length && a.every((file) => fileNamed(b, file.name)?.bytes.equals(file.bytes));

/**
 * Whether the area that was read back lacks a room, mob or object of `wanted`, or any other record
 * that the imported files had too.
 */
function lacksRecords(reading: Contents, wanted: Contents, source: Contents): boolean {
  const lacksKind = (kind: (typeof VNUM_KINDS)[number]) => {
    const [found, inSource] = [
      indexByVnum(membersOf(reading), kind),
      indexByVnum(membersOf(source), kind),
    ];
    const isAlwaysWritten = kind === 'room' || kind === 'mob' || kind === 'object';
    return wanted[kind].some(
      ({ vnum }) => !found.has(vnum) && (isAlwaysWritten || inSource.has(vnum)),
    );
  };
  const hasFewer = (kind: 'help' | 'social') =>
    source[kind].length > 0 && reading[kind].length < wanted[kind].length;
  return VNUM_KINDS.some(lacksKind) || hasFewer('help') || hasFewer('social');
}

/** Spliced files, and the result of reading them back. */
interface SpliceAttempt {
  readonly files: WorldFile[];
  /** Whether the files read back as the edited area. */
  readonly isCorrect: boolean;
  readonly reading?: OutlinedArea;
  /**
   * What the writer makes of `reading`. It is set only for an incorrect splice, to find the wrong
   * records.
   */
  readonly rewrite?: OutlinedArea;
}

/** Tries splices until one reads back as `target`, the area that is read from the fresh files. */
class Splicer {
  readonly #failures = new Map<string, number>();
  readonly #merged = new Set<string>();
  /** What the writer makes of a correct splice once that is read back. */
  #expected: WorldFiles | undefined;

  constructor(
    private readonly target: OutlinedArea,
    private readonly read: (files: WorldFiles) => OutlinedArea | undefined,
    private readonly write: (contents: Contents) => WorldFile[],
  ) {}

  /** Returns undefined if no splice is correct. `formerName` gives the name that a file was imported with. */
  run(
    source: OutlinedArea,
    base: OutlinedArea,
    formerName: (name: string) => string,
  ): WorldFile[] | undefined {
    const edited = new Set(this.#differingKeys(base, this.target, formerName));
    let first: SpliceAttempt | undefined;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.#merged.clear();
      let attempt = this.#check(this.#splice(source, base, formerName));
      first ??= attempt;
      if (attempt.isCorrect) return attempt.files;
      const merged = new Set(this.#merged);
      // An edit can change what other lines mean, as a mob's race changes its flags. A second splice
      // merges those lines too.
      const { reading, rewrite } = attempt;
      if (reading?.isErrorFree && rewrite) {
        const again = this.#check(this.#splice(reading, rewrite));
        if (again.isCorrect) return again.files;
        if (again.reading?.isErrorFree) attempt = again;
      }
      if (!this.#recordFailures(attempt, edited, merged)) break;
    }
    const partlyRewritten = first && this.#check(this.#withWrongFilesRewritten(first));
    return partlyRewritten?.isCorrect ? partlyRewritten.files : undefined;
  }

  /** Writes only the incorrect files from scratch, so that the area's other files keep their lines. */
  #withWrongFilesRewritten({ files, rewrite }: SpliceAttempt): WorldFile[] {
    const isRight = ({ name }: WorldFile) => {
      const [got, wanted] = [rewrite?.files ?? [], this.#expectedFiles()].map((it) =>
        fileNamed(it, name),
      );
      return wanted && got?.bytes.equals(wanted.bytes);
    };
    return this.target.files.map((file) => (isRight(file) && fileNamed(files, file.name)) || file);
  }

  /**
   * Counts a failure for the records that read back wrong, suspecting the merged ones first. Returns
   * false if nothing is left to try.
   */
  #recordFailures({ rewrite }: SpliceAttempt, edited: Set<string>, merged: Set<string>): boolean {
    const expected = rewrite && this.read(this.#expectedFiles());
    const wrong = rewrite && expected ? this.#differingKeys(rewrite, expected) : [];
    const canRetry = (key: string) => this.#failures.get(key) !== FROM_SCRATCH;
    const suspects = [
      wrong.filter((key) => merged.has(key)),
      [...merged],
      wrong.filter((key) => edited.has(key) && canRetry(key)),
      wrong.filter(canRetry),
    ].find((keys) => keys.length > 0);
    for (const key of suspects ?? [])
      this.#failures.set(key, merged.has(key) ? (this.#failures.get(key) ?? 0) + 1 : FROM_SCRATCH);
    return suspects !== undefined;
  }

  #splice(source: OutlinedArea, base: OutlinedArea, formerName = (name: string) => name) {
    return this.target.files.map((file): WorldFile => {
      const [name, former] = [file.name, formerName(file.name)];
      const [original, before] = [fileNamed(source.files, former), fileNamed(base.files, former)];
      if (original && before?.bytes.equals(file.bytes)) return { name, bytes: original.bytes };
      const [sourceFile, baseFile] = [source.file(former), base.file(former)];
      const freshFile = this.target.file(name);
      if (!sourceFile?.sections.length || !baseFile || !freshFile) return file;
      const { bytes, merged } = spliceFile(
        sourceFile,
        baseFile,
        freshFile,
        (key) => this.#failures.get(key) ?? 0,
      );
      for (const key of merged) this.#merged.add(key);
      return { name, bytes };
    });
  }

  #check(files: WorldFile[]): SpliceAttempt {
    const reading = this.read(files);
    if (!reading) return { files, isCorrect: false };
    const rewrite = this.write(reading.contents);
    const isCorrect =
      reading.isErrorFree &&
      (sameFiles(rewrite, this.target.files) || sameFiles(rewrite, this.#expectedFiles()));
    return { files, isCorrect, reading, rewrite: isCorrect ? undefined : this.read(rewrite) };
  }

  #expectedFiles(): WorldFiles {
    return (this.#expected ??= this.write(this.target.contents));
  }

  /** The keys of the records that differ between two outputs of the writer. */
  #differingKeys(a: OutlinedArea, b: OutlinedArea, formerName = (name: string) => name): string[] {
    return b.files.flatMap(({ name, bytes }) =>
      fileNamed(a.files, formerName(name))?.bytes.equals(bytes)
        ? []
        : differingKeys(a.file(formerName(name))?.records ?? [], b.file(name)?.records ?? []),
    );
  }
}
