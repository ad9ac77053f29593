// Parses a `.misc` file: a story's introduction, vocabulary, variables, and the actions that are tried
// before (pre) and after (post) those of every location. olc stores it as the story's main program.
import { atoi, isBlank, LineReader, readParagraph, type LogicalLine } from './lines.js';
import { VAR, variableNamed } from './vocabulary.js';

type MiscSectionKind = 'words' | 'pre' | 'post' | 'variables' | 'notes';

interface MiscSection {
  /** Undefined if Wander does not know the header. */
  readonly kind: MiscSectionKind | undefined;
  readonly header: LogicalLine;
  readonly lines: readonly LogicalLine[];
}

export interface Misc {
  readonly introduction: string;
  readonly sections: readonly MiscSection[];
  readonly lines: readonly LogicalLine[];
}

/** Only a header's first letters count. */
const HEADERS: readonly [RegExp, MiscSectionKind][] = [
  [/^w/, 'words'],
  [/^pr/, 'pre'],
  [/^p/, 'post'],
  [/^va/, 'variables'],
  [/^n/, 'notes'],
];

export function readMisc(source: string): Misc {
  const reader = new LineReader(source);
  const { text: introduction, next, lines: introductionLines } = readParagraph(reader);
  const sections: MiscSection[] = [];
  for (let header = next; header; header = reader.next()) {
    if (isBlank(header)) continue;
    const { text, isIndented } = header;
    const lines: LogicalLine[] = [];
    for (let line; (line = reader.next()) && !isBlank(line);) lines.push(line);
    const kind = isIndented ? HEADERS.find(([start]) => start.test(text))?.[1] : undefined;
    sections.push({ kind, header, lines });
  }
  const lines = introductionLines.concat(sections.flatMap((it) => [it.header].concat(it.lines)));
  return { introduction, sections, lines };
}

export function linesUnder({ sections }: Misc, kind: MiscSectionKind): LogicalLine[] {
  return sections.flatMap((it) => (it.kind === kind ? it.lines : []));
}

/** A line of a `words` section. Verbs and objects share one vocabulary. */
export interface WordLine {
  readonly line: LogicalLine;
  readonly word: string;
  readonly isSynonym: boolean;
  /** Where the word's object starts: a location, 0 for nowhere, or -1 for carried. */
  readonly location: number;
  readonly flags: number;
  /** The vnum, if the word is a placeholder such as `{object:12}` for an object's name and keywords. */
  readonly object?: number;
}

export const objectPlaceholder = (vnum: number) => `{object:${vnum}}`;

/** In the main program, this comment names the room where play begins, unless CUR_LOC is set. */
export const START_COMMENT = /^: \{start:(\d{1,10})\}$\n?/gm;
export const writeStartComment = (vnum: number) => `: {start:${vnum}}\n`;

/** A word, and the synonyms that follow it. */
export function wordWithSynonyms(words: readonly WordLine[], at: number): WordLine[] {
  let end = at + 1;
  while (words[end]?.isSynonym) end++;
  return words.slice(at, end);
}

export function parseWord(line: LogicalLine): WordLine {
  const [word = '', synonym, location, flags] = line.fields.map(({ text }) => text);
  const [, object] = /^\{object:(\d{1,10})\}$/.exec(word) ?? [];
  return {
    line,
    word,
    isSynonym: atoi(synonym) > 0,
    location: atoi(location),
    flags: atoi(flags),
    object: object === undefined ? undefined : Number(object),
  };
}

/** Parses a line of a `variables` section. `variable` is undefined if the line names no variable. */
export function parseSetting({ fields: [name, value] }: LogicalLine) {
  const text = name?.text ?? '';
  return {
    variable: /^\d/.test(text) ? atoi(text) : variableNamed(text),
    value: atoi(value?.text),
  };
}

export const setsStart = (misc: Misc) =>
  linesUnder(misc, 'variables').some((it) => parseSetting(it).variable === VAR.CUR_LOC);
