// An outline says which lines of a file belong to which record. This file builds outlines from the
// sections that a format's reader reports.
import type { Contents } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { textOf } from '../../world/wording.js';
import {
  textFile,
  type FileSection,
  type LineRange,
  type ReadResult,
  type WorldFile,
} from '../format.js';
import { FileLines, type FileLine } from './file-lines.js';

/** A section, with details that only some formats need to give. */
export interface DetailedSection extends FileSection {
  /**
   * The offsets in the file's text of the records and headings that begin in the middle of a line.
   * Several sections may share one array.
   */
  readonly splitOffsets?: readonly number[];
  /** Entries to add to the area's `kept`, so that the writer uses the same layout as this section has. */
  readonly layoutEntries?: Readonly<Record<string, string>>;
}

/** A record, such as one room, with the lines that it stands on. */
export interface FileRecord extends LineRange {
  readonly key: string;
  readonly section: string;
  readonly lines: readonly FileLine[];
  readonly text: string;
}

export interface OutlinedFile extends WorldFile {
  readonly content: FileLines;
  /** Empty if the reader cannot say where the records stand. */
  readonly sections: readonly DetailedSection[];
  readonly records: readonly FileRecord[];
}

/** Files that have been read as one area. Each file's outline is built when it is first asked for. */
export class OutlinedArea {
  readonly #outlines = new Map<string, OutlinedFile>();

  private constructor(
    readonly files: readonly WorldFile[],
    readonly contents: Contents,
    readonly sections: readonly DetailedSection[] | undefined,
    /** False if the reader reported an error, in which case some records may be missing. */
    readonly isErrorFree: boolean,
    private readonly read: (files: readonly WorldFile[]) => ReadResult,
  ) {}

  /** Returns undefined unless the files hold exactly one area. */
  static of(
    files: readonly WorldFile[],
    read: (files: readonly WorldFile[]) => ReadResult,
  ): OutlinedArea | undefined {
    const { areas, findings } = read(files);
    const [area] = areas;
    if (!area || areas.length > 1) return undefined;
    return new OutlinedArea(files, area.contents, area.sections, !findings.some(isError), read);
  }

  file(name: string): OutlinedFile | undefined {
    const file = this.files.find((it) => it.name === name);
    if (file && !this.#outlines.has(name)) this.#outlines.set(name, this.#outline(file));
    return this.#outlines.get(name);
  }

  /** Gives each record lines of its own: a line that several share is split, and the file is read again. */
  #outline(file: WorldFile): OutlinedFile {
    const ofFile = (all: readonly DetailedSection[] = []) =>
      all.filter((it) => it.file === file.name);
    let sections = ofFile(this.sections);
    const cuts = [...new Set(sections.map((it) => it.splitOffsets ?? []))].flat();
    const content = new FileLines(file.bytes, cuts);
    if (cuts.length > 0) {
      const splitFile = textFile(file.name, textOf(content.lines.map(({ text }) => text)));
      sections = ofFile(this.read([splitFile]).areas[0]?.sections);
    }
    const records = sections.flatMap((section) =>
      section.records.map(({ key, first, last }) => {
        const lines = content.lines.slice(first - 1, last);
        const text = lines.map((line) => line.text).join('\n');
        return { key, first, last, section: section.name, lines, text };
      }),
    );
    return { ...file, content, sections, records };
  }
}

export function groupRecords(
  records: readonly FileRecord[],
  keyOf = ({ key }: FileRecord) => key,
): Map<string, FileRecord[]> {
  const lists = new Map<string, FileRecord[]>();
  for (const record of records) {
    const key = keyOf(record);
    if (!lists.get(key)?.push(record)) lists.set(key, [record]);
  }
  return lists;
}

export const sameRecords = (a: readonly FileRecord[] = [], b: readonly FileRecord[] = []) =>
  a.length === b.length && a.every(({ text }, at) => text === b[at]?.text);

/** The keys whose records differ between two files. */
export function differingKeys(a: readonly FileRecord[], b: readonly FileRecord[]): string[] {
  const [inA, inB] = [groupRecords(a), groupRecords(b)];
  const keys = new Set([...inA.keys(), ...inB.keys()]);
  return [...keys].filter((key) => !sameRecords(inA.get(key), inB.get(key)));
}
