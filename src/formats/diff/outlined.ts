// An area's files as lines, with the records that stand on them.
import type { Contents } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { textOf } from '../../world/wording.js';
import { textFile, type Lines, type Reading, type Section, type WorldFile } from '../format.js';
import { FileLines, type Line } from './file-lines.js';

/** A section, with what only some formats need to say of one. */
export interface DetailedSection extends Section {
  /** The offsets in the file's text of the records and headings that begin in the middle of a line. Sections may share a list. */
  readonly cuts?: readonly number[];
  /** Entries for the area's `kept` that make the writer use the form that this section has. */
  readonly form?: Readonly<Record<string, string>>;
}

/** A record of a file. */
export interface Entry extends Lines {
  readonly key: string;
  readonly section: string;
  readonly lines: readonly Line[];
  readonly text: string;
}

export interface OutlinedFile extends WorldFile {
  readonly content: FileLines;
  /** None if the reader cannot say where the records stand. */
  readonly sections: readonly DetailedSection[];
  readonly entries: readonly Entry[];
}

/** Files that have been read as one area. */
export class OutlinedArea {
  readonly #outlines = new Map<string, OutlinedFile>();

  private constructor(
    readonly files: readonly WorldFile[],
    readonly contents: Contents,
    readonly sections: readonly DetailedSection[] | undefined,
    /** False if reading met a fault, and so some records may be missing. */
    readonly isSound: boolean,
    private readonly read: (files: readonly WorldFile[]) => Reading,
  ) {}

  static of(
    files: readonly WorldFile[],
    read: (files: readonly WorldFile[]) => Reading,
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

  /** Each record gets lines of its own: those that several share are cut, and read again. */
  #outline(file: WorldFile): OutlinedFile {
    const ofFile = (all: readonly DetailedSection[] = []) =>
      all.filter((it) => it.file === file.name);
    let sections = ofFile(this.sections);
    const cuts = [...new Set(sections.map((it) => it.cuts ?? []))].flat();
    const content = new FileLines(file.bytes, cuts);
    if (cuts.length > 0) {
      const cut = textFile(file.name, textOf(content.lines.map(({ text }) => text)));
      sections = ofFile(this.read([cut]).areas[0]?.sections);
    }
    const entries = sections.flatMap(({ name, records }) =>
      records.map(({ key, first, last }) => {
        const lines = content.lines.slice(first - 1, last);
        const text = lines.map((line) => line.text).join('\n');
        return { key, first, last, section: name, lines, text };
      }),
    );
    return { ...file, content, sections, entries };
  }
}

export function byKey(
  entries: readonly Entry[],
  keyOf = ({ key }: Entry) => key,
): Map<string, Entry[]> {
  const lists = new Map<string, Entry[]>();
  for (const entry of entries) {
    const key = keyOf(entry);
    if (!lists.get(key)?.push(entry)) lists.set(key, [entry]);
  }
  return lists;
}

export const sameEntries = (a: readonly Entry[] = [], b: readonly Entry[] = []) =>
  a.length === b.length && a.every(({ text }, at) => text === b[at]?.text);

/** The keys whose records are not the same in two files. */
export function differingKeys(a: readonly Entry[], b: readonly Entry[]): string[] {
  const [ours, theirs] = [byKey(a), byKey(b)];
  const keys = new Set([...ours.keys(), ...theirs.keys()]);
  return [...keys].filter((key) => !sameEntries(ours.get(key), theirs.get(key)));
}
