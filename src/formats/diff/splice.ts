// Small diffs. The imported files are read again, and both they and the area are written afresh. What
// differs between those two rewrites is merged into the imported files, which are then read back. A
// record that reads back wrong is merged in another way, and in the end written afresh.
import type { Dialect } from '../../dialects/dialect.js';
import { byVnum, membersOf, type Contents } from '../../world/contents.js';
import { VNUM_KINDS } from '../../world/entity.js';
import { formerFilename, originalsNamed, withFilename, withoutMojibake } from './originals.js';
import { differingKeys, OutlinedArea } from './outlined.js';
import { AFRESH, spliceFile } from './splice-file.js';
import { EMPTY_FOLDER } from '../io/folder.js';
import type { Folder, Format, WorldFile } from '../format.js';
import { withSpellingsOf } from '../spelling.js';

/** Each round reads the area back a few times. One is nearly always enough. */
const MAX_ROUNDS = 12;

type Files = readonly WorldFile[];

/** The reading of the imported files that an area came from, unless they have faults or several areas. */
function sourceOf(contents: Contents, originals: Folder, format: Format, dialect: Dialect) {
  const read = (files: Files) => format.read(files, dialect);
  const named = (filename: string) => originalsNamed(filename, contents, originals, format);
  let files = named(contents.area.filename);
  if (files.length === 0 && !format.story && originals !== EMPTY_FOLDER) {
    const former = formerFilename(contents, format.write(contents, dialect), originals, read);
    if (former !== undefined) files = named(former);
  }
  const source = files.length > 0 ? OutlinedArea.of(files, read) : undefined;
  return source?.isSound ? source : undefined;
}

function spelledAs(source: OutlinedArea | undefined, contents: Contents): Contents {
  if (!source) return contents;
  return withSpellingsOf(source.contents, withoutMojibake(contents, source.files));
}

export interface WrittenArea {
  /**
   * What the files are meant to hold. It differs from what was given only where that was stored
   * without the spellings of its imported files, or with their letters misread.
   */
  readonly contents: Contents;
  readonly files: WorldFile[];
}

/** With `reformat`, the `originals` give the area only their spellings. */
export function writeAreaLike(
  stored: Contents,
  originals: Folder,
  format: Format,
  dialect: Dialect,
  { reformat = false } = {},
): WrittenArea {
  const source = sourceOf(stored, originals, format, dialect);
  const contents = spelledAs(source, stored);
  return { contents, files: spliced(contents, reformat ? undefined : source, format, dialect) };
}

/** The area's files, as like those in `originals` as its edits allow. */
export function writeLike(
  stored: Contents,
  originals: Folder,
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  return writeAreaLike(stored, originals, format, dialect).files;
}

function spliced(
  contents: Contents,
  source: OutlinedArea | undefined,
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  if (!source?.sections) return format.write(contents, dialect);

  const read = (files: Files) => OutlinedArea.of(files, (it) => format.read(it, dialect));
  const form = source.sections.flatMap((section) => Object.entries(section.form ?? {}));
  const write = (it: Contents) => format.write(withKept(it, form), dialect);
  const fresh = write(contents);
  const base = write(source.contents);
  if (sameFiles(base, fresh)) return fresh.map((file) => namesake(source.files, file.name) ?? file);

  const [was, now] = [read(base), read(fresh)];
  // A splice is compared with our reading of `fresh`, which proves nothing if that is a misreading.
  if (!was?.isSound || !now?.isSound || lacksRecords(now.contents, contents, source.contents))
    return fresh;
  const formerNames = format.filenames(withFilename(contents, source.contents.area.filename));
  const names = new Map(format.filenames(contents).map((name, at) => [name, formerNames[at]]));
  return new Splicer(now, read, write).run(source, was, (name) => names.get(name) ?? name) ?? fresh;
}

function withKept(contents: Contents, entries: readonly [string, string][]): Contents {
  if (entries.length === 0) return contents;
  const { area } = contents;
  return { ...contents, area: { ...area, kept: { ...area.kept, ...Object.fromEntries(entries) } } };
}

const namesake = (files: Files, name: string) => files.find((file) => file.name === name);

const sameFiles = (a: Files, b: Files) =>
  a.length === b.length && a.every((file) => namesake(b, file.name)?.bytes.equals(file.bytes));

/** Whether a reading has lost a room, mob or object of the area, or any other record that its files had. */
function lacksRecords(reading: Contents, wanted: Contents, source: Contents): boolean {
  const lacksKind = (kind: (typeof VNUM_KINDS)[number]) => {
    const [found, held] = [byVnum(membersOf(reading), kind), byVnum(membersOf(source), kind)];
    const isAlwaysHeld = kind === 'room' || kind === 'mob' || kind === 'object';
    return wanted[kind].some(({ vnum }) => !found.has(vnum) && (isAlwaysHeld || held.has(vnum)));
  };
  const hasFewer = (kind: 'help' | 'social') =>
    source[kind].length > 0 && reading[kind].length < wanted[kind].length;
  return VNUM_KINDS.some(lacksKind) || hasFewer('help') || hasFewer('social');
}

/** Spliced files, and what came of reading them back. */
interface Attempt {
  readonly files: WorldFile[];
  readonly isFaithful: boolean;
  readonly reading?: OutlinedArea;
  readonly rewrite?: OutlinedArea;
}

/** Splices until the result reads back as `now`, the reading of the area's fresh files. */
class Splicer {
  readonly #failures = new Map<string, number>();
  readonly #merged = new Set<string>();
  /** What a faithful splice is rewritten as. */
  #expected: Files | undefined;

  constructor(
    private readonly now: OutlinedArea,
    private readonly read: (files: Files) => OutlinedArea | undefined,
    private readonly write: (contents: Contents) => WorldFile[],
  ) {}

  run(
    source: OutlinedArea,
    base: OutlinedArea,
    formerName: (name: string) => string,
  ): WorldFile[] | undefined {
    const edited = new Set(this.#differences(base, this.now, formerName));
    let first: Attempt | undefined;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.#merged.clear();
      let attempt = this.#check(this.#splice(source, base, formerName));
      first ??= attempt;
      if (attempt.isFaithful) return attempt.files;
      const merged = new Set(this.#merged);
      // An edit can change what other lines mean, as a race does its mob's flags. Those get merged too.
      const { reading, rewrite } = attempt;
      if (reading?.isSound && rewrite) {
        const again = this.#check(this.#splice(reading, rewrite));
        if (again.isFaithful) return again.files;
        if (again.reading?.isSound) attempt = again;
      }
      if (!this.#noteFailures(attempt, edited, merged)) break;
    }
    const partly = first && this.#check(this.#withWrongFilesAfresh(first));
    return partly?.isFaithful ? partly.files : undefined;
  }

  /** Where an area has several files, one that defeats the splice does not cost the others their lines. */
  #withWrongFilesAfresh({ files, rewrite }: Attempt): WorldFile[] {
    const isRight = ({ name }: WorldFile) => {
      const [got, wanted] = [rewrite?.files ?? [], this.#expectedFiles()].map((it) =>
        namesake(it, name),
      );
      return wanted && got?.bytes.equals(wanted.bytes);
    };
    return this.now.files.map((file) => (isRight(file) && namesake(files, file.name)) || file);
  }

  /** Blames the records that read back wrong, the merged ones first. False if nothing is left to try. */
  #noteFailures({ rewrite }: Attempt, edited: Set<string>, merged: Set<string>): boolean {
    const expected = rewrite && this.read(this.#expectedFiles());
    const wrong = rewrite && expected ? this.#differences(rewrite, expected) : [];
    const isOpen = (key: string) => this.#failures.get(key) !== AFRESH;
    const suspects = [
      wrong.filter((key) => merged.has(key)),
      [...merged],
      wrong.filter((key) => edited.has(key) && isOpen(key)),
      wrong.filter(isOpen),
    ].find((keys) => keys.length > 0);
    for (const key of suspects ?? [])
      this.#failures.set(key, merged.has(key) ? (this.#failures.get(key) ?? 0) + 1 : AFRESH);
    return suspects !== undefined;
  }

  #splice(source: OutlinedArea, base: OutlinedArea, formerName = (name: string) => name) {
    return this.now.files.map((file): WorldFile => {
      const [name, former] = [file.name, formerName(file.name)];
      const [original, before] = [namesake(source.files, former), namesake(base.files, former)];
      if (original && before?.bytes.equals(file.bytes)) return { name, bytes: original.bytes };
      const [own, was, now] = [source.file(former), base.file(former), this.now.file(name)];
      if (!own?.sections.length || !was || !now) return file;
      const { bytes, merged } = spliceFile(own, was, now, (key) => this.#failures.get(key) ?? 0);
      for (const key of merged) this.#merged.add(key);
      return { name, bytes };
    });
  }

  #check(files: WorldFile[]): Attempt {
    const reading = this.read(files);
    if (!reading) return { files, isFaithful: false };
    const rewrite = this.write(reading.contents);
    const isFaithful =
      reading.isSound &&
      (sameFiles(rewrite, this.now.files) || sameFiles(rewrite, this.#expectedFiles()));
    return { files, isFaithful, reading, rewrite: isFaithful ? undefined : this.read(rewrite) };
  }

  #expectedFiles(): Files {
    return (this.#expected ??= this.write(this.now.contents));
  }

  /** The keys of the records that differ between two rewrites. */
  #differences(a: OutlinedArea, b: OutlinedArea, formerName = (name: string) => name): string[] {
    return b.files.flatMap(({ name, bytes }) =>
      namesake(a.files, formerName(name))?.bytes.equals(bytes)
        ? []
        : differingKeys(a.file(formerName(name))?.entries ?? [], b.file(name)?.entries ?? []),
    );
  }
}
