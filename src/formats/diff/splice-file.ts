// Makes the changes between two rewrites of a file in the file itself, a record at a time.
import type { Section } from '../format.js';
import { originsOf, wordsIn } from './align.js';
import type { Line } from './file-lines.js';
import { mergeRecord } from './merge-record.js';
import { byKey, sameEntries, type Entry, type OutlinedFile } from './outlined.js';

/** How many merges of a key's records have read back wrong. At `AFRESH`, even unedited ones are rewritten. */
export type Failures = (key: string) => number;
export const AFRESH = Infinity;

/** What becomes of a record that the file is to have. */
interface Placement {
  /** Without these, it is written afresh. */
  readonly lines?: readonly Line[];
  /** Where it goes, if its key is in the file already. Others go after the record before them. */
  readonly at?: { readonly section: string; readonly after: number };
}

export interface Spliced {
  readonly bytes: Buffer;
  /** The keys with a merged record. Only for those is there another merge to try. */
  readonly merged: ReadonlySet<string>;
}

/** `base` is the rewrite of `source`, and `fresh` that of the edited area. */
export function spliceFile(
  source: OutlinedFile,
  base: OutlinedFile,
  fresh: OutlinedFile,
  failures: Failures,
): Spliced {
  const matcher = new Matcher(source, base, fresh, failures);
  const linesOf = (entry: Entry) => matcher.placements.get(entry)?.lines ?? newLines(entry.lines);
  // Index n holds line n, if it is outside any record, and then all that goes after it.
  const output: (readonly Line[])[][] = [[], ...source.content.lines.map((line) => [[line]])];
  for (const { first, last } of matcher.lifted)
    for (let line = first; line <= last; line++) output[line] = [];

  let lastSectionEnds = 0;
  for (const section of fresh.sections) {
    const entries = fresh.entries.filter((entry) => entry.section === section.name);
    const homes = source.sections.filter(({ name }) => name === section.name);
    const [home] = homes;
    const homeless: Entry[] = [];
    let after = home && (home.records[0]?.first ?? home.closing) - 1;
    for (const entry of entries) {
      const { at } = matcher.placements.get(entry) ?? {};
      if (at?.section === section.name) after = at.after;
      const line = at?.after ?? after;
      if (line === undefined) homeless.push(entry);
      else output[line]?.push(linesOf(entry));
    }
    if (homeless.length > 0) {
      const lines = framed(homeless.flatMap(linesOf), section, fresh);
      output[lastSectionEnds]?.push(lastSectionEnds > 0 ? [BLANK, ...lines] : [...lines, BLANK]);
    }
    lastSectionEnds = Math.max(lastSectionEnds, ...homes.map(({ last }) => last));
  }
  return { bytes: source.content.bytesOf(output.flat(2)), merged: matcher.merged };
}

const BLANK: Line = { text: '' };

const textsOf = (lines: readonly Line[]) => lines.map(({ text }) => text);
const newLines = (lines: readonly Line[]): Line[] => lines.map(({ text }) => ({ text }));

/** Records, between the lines that begin and end their section in `file`. */
function framed(records: readonly Line[], section: Section, file: OutlinedFile): Line[] {
  const between = (first: number, last: number) =>
    newLines(file.content.lines.slice(first - 1, last).filter(({ text }) => text !== ''));
  return [
    ...between(section.first, (section.records[0]?.first ?? section.closing) - 1),
    ...records,
    ...between(section.closing, section.last),
  ];
}

/** Works out which of the source's records each fresh one comes from. */
class Matcher {
  readonly placements = new Map<Entry, Placement>();
  /** The source's records that go from the file, unless a placement puts them back. */
  readonly lifted: Entry[] = [];
  readonly merged = new Set<string>();
  /** The vnums of records that the file still has, less those of any that it has lost. */
  readonly #lastingVnums: ReadonlySet<string>;
  /** The source's records that no fresh one of their key comes from, each by its rewrite. */
  readonly #unused = new Map<Entry, Entry>();

  constructor(
    source: OutlinedFile,
    base: OutlinedFile,
    fresh: OutlinedFile,
    private readonly failures: Failures,
  ) {
    const [own, was, now] = [byKey(source.entries), byKey(base.entries), byKey(fresh.entries)];
    const vnumsIn = (keys: readonly string[]) => keys.flatMap((key) => key.match(/\d+/g) ?? []);
    const lost = new Set(vnumsIn([...was.keys()].filter((key) => !now.has(key))));
    this.#lastingVnums = new Set(vnumsIn([...now.keys()]).filter((vnum) => !lost.has(vnum)));
    for (const [key, originals] of own)
      this.#match(key, originals, was.get(key) ?? [], now.get(key) ?? []);
    const added = fresh.entries.filter((entry) => failures(entry.key) !== AFRESH);
    // Records that have only moved, and then those that have been renumbered.
    this.#matchUnused(added, ({ text }) => text);
    this.#matchUnused(added, ({ text }) => text.replace(/\d+/g, '0'));
  }

  /** For the records of one key. `was` is the rewrite of `originals`, and most often pairs up with them. */
  #match(key: string, originals: Entry[], was: Entry[], now: Entry[]): void {
    const [first, last] = [originals[0], originals.at(-1)];
    if (!first || !last) return;
    const isAfresh = this.failures(key) === AFRESH;
    if (originals.length !== was.length) {
      const stays = !isAfresh && sameEntries(was, now);
      for (const entry of originals) if (!stays) this.lifted.push(entry);
      const at = { section: last.section, after: last.last };
      for (const entry of now) this.placements.set(entry, { at, lines: stays ? [] : undefined });
      return;
    }

    for (const [nth, entry] of originals.entries()) {
      this.lifted.push(entry);
      if (was[nth]) this.#unused.set(was[nth], entry);
    }
    const textOf = ({ text }: Entry) => text;
    const origins = originsOf(was.map(textOf), now.map(textOf));
    let at = { section: first.section, after: first.first - 1 };
    for (const [nth, entry] of now.entries()) {
      const origin = origins[nth] ?? originals.length;
      const [original, base] = [originals[origin], was[origin]];
      if (original) at = { section: original.section, after: original.last };
      const kept = original && base && !isAfresh ? this.#merge(original, base, entry) : undefined;
      if (base && kept) this.#unused.delete(base);
      // A record as it is written today cannot stand in a section of an older layout.
      if (kept || at.section === entry.section) this.placements.set(entry, { at, lines: kept });
    }
  }

  /** Gives each of these records that has no lines yet those of an unused one of the same shape. */
  #matchUnused(entries: readonly Entry[], shapeOf: (entry: Entry) => string): void {
    const unused = byKey([...this.#unused.keys()], shapeOf);
    if (unused.size === 0) return;
    for (const entry of entries) {
      const placement = this.placements.get(entry);
      const base = placement?.lines ? undefined : unused.get(shapeOf(entry))?.shift();
      const original = base && this.#unused.get(base);
      if (!base || original?.section !== entry.section) continue;
      const lines = this.#merge(original, base, entry);
      if (!lines) continue;
      this.#unused.delete(base);
      this.placements.set(entry, { ...placement, lines: apart(lines) });
    }
  }

  #merge(original: Entry, base: Entry, edited: Entry): readonly Line[] | undefined {
    if (base.text === edited.text) return original.lines;
    if (this.#namesAnother(base, edited)) return undefined;
    const nth = this.failures(edited.key);
    const lines = mergeRecord(original.lines, textsOf(base.lines), textsOf(edited.lines), nth);
    if (lines) this.merged.add(edited.key);
    return lines;
  }

  /**
   * Whether a one-line record, such as a reset, has given way to another that its comment is not
   * about: one of another kind, or one that has dropped the vnum of a record that is still there.
   */
  #namesAnother(base: Entry, edited: Entry): boolean {
    if (base.lines.length > 1) return false;
    const [was, now] = [wordsIn(base.text), wordsIn(edited.text)];
    const isDropped = (word: string) => this.#lastingVnums.has(word) && !now.includes(word);
    return was.length !== now.length || was.some(isDropped);
  }
}

/** Lines that move share a line with their neighbours no longer. */
const apart = (lines: readonly Line[]): Line[] =>
  lines.map((line) => ({ ...line, continues: false, end: line.end || undefined }));
