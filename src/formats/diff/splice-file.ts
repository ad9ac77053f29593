// Applies an area's edits to one imported file, a record at a time. `splice.ts` gives the overview.
import type { FileSection } from '../format.js';
import { originsOf, splitWords } from './align.js';
import type { FileLine } from './file-lines.js';
import { mergeRecord } from './merge-record.js';
import { groupRecords, sameRecords, type FileRecord, type OutlinedFile } from './outlined.js';

/**
 * Returns how many merges of a key's records have read back wrong. The value `FROM_SCRATCH` means
 * that the records must be written from scratch, even if they were not edited.
 */
type FailureCount = (key: string) => number;
export const FROM_SCRATCH = Infinity;

/** How and where a record of the edited area goes into the file. */
interface RecordPlacement {
  /** The record's lines. If absent, it is written from scratch. */
  readonly lines?: readonly FileLine[];
  /** The position, if the file already has the record's key. Any other record follows the one before it. */
  readonly at?: { readonly section: string; readonly after: number };
}

interface SplicedFile {
  readonly bytes: Buffer;
  /** The keys that have a merged record. Only these have another merge strategy to try. */
  readonly merged: ReadonlySet<string>;
}

/**
 * `source` is the imported file. `base` is what the writer makes of the imported area, and `fresh` is
 * what it makes of the edited area.
 */
export function spliceFile(
  source: OutlinedFile,
  base: OutlinedFile,
  fresh: OutlinedFile,
  failureCount: FailureCount,
): SplicedFile {
  const matcher = new RecordMatcher(source, base, fresh, failureCount);
  const linesOf = (record: FileRecord) =>
    matcher.placements.get(record)?.lines ?? newLines(record.lines);
  // Index n holds line n, unless that was removed, followed by everything that is inserted after it.
  const output: (readonly FileLine[])[][] = [[], ...source.content.lines.map((line) => [[line]])];
  for (const { first, last } of matcher.removed)
    for (let line = first; line <= last; line++) output[line] = [];

  let lastSectionEnd = 0;
  for (const section of fresh.sections) {
    const records = fresh.records.filter((record) => record.section === section.name);
    const sourceSections = source.sections.filter(({ name }) => name === section.name);
    const [firstSourceSection] = sourceSections;
    const withoutSection: FileRecord[] = [];
    let after =
      firstSourceSection &&
      (firstSourceSection.records[0]?.first ?? firstSourceSection.closingLine) - 1;
    for (const record of records) {
      const { at } = matcher.placements.get(record) ?? {};
      if (at?.section === section.name) after = at.after;
      const line = at?.after ?? after;
      if (line === undefined) withoutSection.push(record);
      else output[line]?.push(linesOf(record));
    }
    if (withoutSection.length > 0) {
      const lines = wrapInSection(withoutSection.flatMap(linesOf), section, fresh);
      output[lastSectionEnd]?.push(
        lastSectionEnd > 0 ? [BLANK_LINE, ...lines] : [...lines, BLANK_LINE],
      );
    }
    lastSectionEnd = Math.max(lastSectionEnd, ...sourceSections.map(({ last }) => last));
  }
  return { bytes: source.content.bytesOf(output.flat(2)), merged: matcher.merged };
}

const BLANK_LINE: FileLine = { text: '' };

const lineTexts = (lines: readonly FileLine[]) => lines.map(({ text }) => text);
const newLines = (lines: readonly FileLine[]): FileLine[] => lines.map(({ text }) => ({ text }));

/** Puts the lines that begin and end the section in `file` around the records. */
function wrapInSection(
  records: readonly FileLine[],
  section: FileSection,
  file: OutlinedFile,
): FileLine[] {
  const between = (first: number, last: number) =>
    newLines(file.content.lines.slice(first - 1, last).filter(({ text }) => text !== ''));
  return [
    ...between(section.first, (section.records[0]?.first ?? section.closingLine) - 1),
    ...records,
    ...between(section.closingLine, section.last),
  ];
}

/** Works out which record of the imported file each record of the edited area comes from. */
class RecordMatcher {
  readonly placements = new Map<FileRecord, RecordPlacement>();
  /** The imported records to remove from the file. A placement may put their lines back. */
  readonly removed: FileRecord[] = [];
  readonly merged = new Set<string>();
  /** The vnums of the records that the file still has, except those that a deleted record also had. */
  readonly #survivingVnums: ReadonlySet<string>;
  /** Maps a base record to its imported record, if no edited record with the same key comes from it. */
  readonly #unused = new Map<FileRecord, FileRecord>();

  constructor(
    source: OutlinedFile,
    base: OutlinedFile,
    fresh: OutlinedFile,
    private readonly failureCount: FailureCount,
  ) {
    const [sourceByKey, baseByKey, freshByKey] = [
      groupRecords(source.records),
      groupRecords(base.records),
      groupRecords(fresh.records),
    ];
    const vnumsIn = (keys: readonly string[]) => keys.flatMap((key) => key.match(/\d+/g) ?? []);
    const deletedVnums = new Set(
      vnumsIn([...baseByKey.keys()].filter((key) => !freshByKey.has(key))),
    );
    this.#survivingVnums = new Set(
      vnumsIn([...freshByKey.keys()]).filter((vnum) => !deletedVnums.has(vnum)),
    );
    for (const [key, originals] of sourceByKey)
      this.#match(key, originals, baseByKey.get(key) ?? [], freshByKey.get(key) ?? []);
    const added = fresh.records.filter((record) => failureCount(record.key) !== FROM_SCRATCH);
    // Match the records that have only moved, and then those that have been renumbered.
    this.#matchUnused(added, ({ text }) => text);
    this.#matchUnused(added, ({ text }) => text.replace(/\d+/g, '0'));
  }

  /** Matches the records of one key. The base records usually correspond one to one to the `originals`. */
  #match(
    key: string,
    originals: FileRecord[],
    baseRecords: FileRecord[],
    editedRecords: FileRecord[],
  ): void {
    const [first, last] = [originals[0], originals.at(-1)];
    if (!first || !last) return;
    const isFromScratch = this.failureCount(key) === FROM_SCRATCH;
    if (originals.length !== baseRecords.length) {
      const stays = !isFromScratch && sameRecords(baseRecords, editedRecords);
      for (const record of originals) if (!stays) this.removed.push(record);
      const at = { section: last.section, after: last.last };
      for (const record of editedRecords)
        this.placements.set(record, { at, lines: stays ? [] : undefined });
      return;
    }

    for (const [nth, record] of originals.entries()) {
      this.removed.push(record);
      if (baseRecords[nth]) this.#unused.set(baseRecords[nth], record);
    }
    const textOf = ({ text }: FileRecord) => text;
    const origins = originsOf(baseRecords.map(textOf), editedRecords.map(textOf));
    let at = { section: first.section, after: first.first - 1 };
    for (const [nth, record] of editedRecords.entries()) {
      const origin = origins[nth] ?? originals.length;
      const [original, base] = [originals[origin], baseRecords[origin]];
      if (original) at = { section: original.section, after: original.last };
      const mergedLines =
        original && base && !isFromScratch ? this.#merge(original, base, record) : undefined;
      if (base && mergedLines) this.#unused.delete(base);
      // A record that is written from scratch cannot go into a section that has an older layout.
      if (mergedLines || at.section === record.section)
        this.placements.set(record, { at, lines: mergedLines });
    }
  }

  /** Gives each record that has no lines yet the lines of an unused imported record with the same shape. */
  #matchUnused(records: readonly FileRecord[], shapeOf: (record: FileRecord) => string): void {
    const unused = groupRecords([...this.#unused.keys()], shapeOf);
    if (unused.size === 0) return;
    for (const record of records) {
      const placement = this.placements.get(record);
      const base = placement?.lines ? undefined : unused.get(shapeOf(record))?.shift();
      const original = base && this.#unused.get(base);
      if (!base || original?.section !== record.section) continue;
      const lines = this.#merge(original, base, record);
      if (!lines) continue;
      this.#unused.delete(base);
      this.placements.set(record, { ...placement, lines: onOwnLines(lines) });
    }
  }

  #merge(
    original: FileRecord,
    base: FileRecord,
    edited: FileRecord,
  ): readonly FileLine[] | undefined {
    if (base.text === edited.text) return original.lines;
    if (this.#isDifferentRecord(base, edited)) return undefined;
    const nth = this.failureCount(edited.key);
    const lines = mergeRecord(original.lines, lineTexts(base.lines), lineTexts(edited.lines), nth);
    if (lines) this.merged.add(edited.key);
    return lines;
  }

  /**
   * Whether a one-line record, such as a reset, has been replaced by a different one, so that the
   * comment on its line no longer applies. That is so if it is of another kind, or if it no longer
   * names the vnum of a record that still exists.
   */
  #isDifferentRecord(base: FileRecord, edited: FileRecord): boolean {
    if (base.lines.length > 1) return false;
    const [baseWords, editedWords] = [splitWords(base.text), splitWords(edited.text)];
    const isDropped = (word: string) =>
      this.#survivingVnums.has(word) && !editedWords.includes(word);
    return baseWords.length !== editedWords.length || baseWords.some(isDropped);
  }
}

/** A record that moves no longer shares a line with its old neighbours. */
const onOwnLines = (lines: readonly FileLine[]): FileLine[] =>
  lines.map((line) => ({ ...line, isContinuation: false, end: line.end || undefined }));
