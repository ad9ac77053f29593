// A `.misc` file: what holds for a whole story. It is also the code of the story's own program.
import { isBlank, LineReader, numberIn, readParagraph, type Line } from './lines.js';
import { VAR, variableNamed } from './vocabulary.js';

export type SectionKind = 'words' | 'pre' | 'post' | 'variables' | 'notes';

export interface Section {
  /** Undefined if the header is none that Wander knows. */
  readonly kind: SectionKind | undefined;
  readonly header: Line;
  readonly lines: readonly Line[];
}

export interface Misc {
  readonly introduction: string;
  readonly sections: readonly Section[];
  readonly lines: readonly Line[];
}

/** Only a header's first letters count. */
const HEADERS: readonly [RegExp, SectionKind][] = [
  [/^w/, 'words'],
  [/^pr/, 'pre'],
  [/^p/, 'post'],
  [/^va/, 'variables'],
  [/^n/, 'notes'],
];

export function readMisc(source: string): Misc {
  const reader = new LineReader(source);
  const { text: introduction, next, lines: opening } = readParagraph(reader);
  const sections: Section[] = [];
  for (let header = next; header; header = reader.next()) {
    if (isBlank(header)) continue;
    const { text, isIndented } = header;
    const lines: Line[] = [];
    for (let line; (line = reader.next()) && !isBlank(line);) lines.push(line);
    const kind = isIndented ? HEADERS.find(([start]) => start.test(text))?.[1] : undefined;
    sections.push({ kind, header, lines });
  }
  const lines = opening.concat(sections.flatMap((it) => [it.header].concat(it.lines)));
  return { introduction, sections, lines };
}

export function linesUnder({ sections }: Misc, kind: SectionKind): Line[] {
  return sections.flatMap((it) => (it.kind === kind ? it.lines : []));
}

export interface WordLine {
  readonly line: Line;
  readonly word: string;
  readonly isSynonym: boolean;
  /** 0 is nowhere, and -1 is carried. */
  readonly location: number;
  readonly flags: number;
  /** In a program, `{object:12}` stands for that object's name and keywords. */
  readonly object?: number;
}

export const standIn = (vnum: number) => `{object:${vnum}}`;

/** In a program, this comment names the room where play begins, unless a variable does. */
export const START = /^: \{start:(\d{1,10})\}$\n?/gm;
export const startingAt = (vnum: number) => `: {start:${vnum}}\n`;

/** A word, and the synonyms that follow it. */
export function familyAt(words: readonly WordLine[], at: number): WordLine[] {
  let end = at + 1;
  while (words[end]?.isSynonym) end++;
  return words.slice(at, end);
}

export function parseWord(line: Line): WordLine {
  const [word = '', synonym, location, flags] = line.fields.map(({ text }) => text);
  const [, object] = /^\{object:(\d{1,10})\}$/.exec(word) ?? [];
  return {
    line,
    word,
    isSynonym: numberIn(synonym) > 0,
    location: numberIn(location),
    flags: numberIn(flags),
    object: object === undefined ? undefined : Number(object),
  };
}

/** `variable` is undefined if the line names none. */
export function parseSetting({ fields: [name, value] }: Line) {
  const text = name?.text ?? '';
  return {
    variable: /^\d/.test(text) ? numberIn(text) : variableNamed(text),
    value: numberIn(value?.text),
  };
}

export const setsStart = (misc: Misc) =>
  linesUnder(misc, 'variables').some((it) => parseSetting(it).variable === VAR.CUR_LOC);
