// Wander reads its files, and what a player types, as logical lines of fields.

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Its span is in the source, quotes and all. */
export interface Field extends Span {
  /** With quotes and escapes resolved. A plain percent sign is doubled. */
  readonly text: string;
  /** Where each character of the text stands in the source. */
  readonly offsets: readonly number[];
}

/** Its span takes in the comments before it, and its line end. */
export interface Line extends Span {
  /** The physical line on which it begins. */
  readonly number: number;
  readonly isIndented: boolean;
  readonly fields: readonly Field[];
  /** The fields, with a space for each separator but a leading one. */
  readonly text: string;
  readonly comments: readonly string[];
  /** The source ends inside its quotes. */
  readonly isOpen: boolean;
}

export interface Fault {
  readonly line: number;
  readonly what: string;
}

const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  '%': '%%',
  '\n': '',
};

export const isBlank = (line: Line) => !line.isIndented && line.fields.length === 0;

export class LineReader {
  constructor(
    private readonly source: string,
    private at = 0,
    private number = 1,
  ) {}

  /** Undefined at the end. */
  next(): Line | undefined {
    const { source, at: start } = this;
    if (start >= source.length) return undefined;
    const [fields, comments]: [Field[], string[]] = [[], []];
    let field: { start: number; text: string; offsets: number[] } | undefined;
    let [isQuoted, isIndented, isParted] = [false, false, false];
    const endField = (end: number) => {
      if (field?.text)
        fields.push({ start: field.start, end, text: field.text, offsets: field.offsets });
      field = undefined;
    };
    this.#skipComments(comments);
    const { number } = this;
    let end = source.length;
    while (this.at < source.length) {
      const at = this.at;
      const character = this.#take();
      if (!isQuoted && character === '\n') {
        end = at;
        break;
      }
      if (!isQuoted && (character === ' ' || character === '\t')) {
        endField(at);
        isIndented ||= fields.length === 0;
        isParted = fields.length > 0;
        continue;
      }
      field ??= { start: at, text: '', offsets: [] };
      if (character === '"') isQuoted = !isQuoted;
      else {
        const escaped = character === '\\' ? this.#take() : undefined;
        const text = escaped === undefined ? character : (ESCAPES[escaped] ?? escaped);
        field.text += text;
        for (let n = 0; n < text.length; n++) field.offsets.push(this.at - 1);
        isParted &&= text === '';
      }
      if (source[this.at - 1] === '\n') this.#skipComments(comments);
    }
    endField(end);
    const text = fields.map((it) => it.text).join(' ') + (isParted ? ' ' : '');
    return { start, end: this.at, number, isIndented, fields, text, comments, isOpen: isQuoted };
  }

  #take(): string {
    const character = this.source.charAt(this.at);
    if (character === '\n') this.number++;
    this.at += character.length;
    return character;
  }

  /** A comment is one even inside quotes. */
  #skipComments(comments: string[]): void {
    while (this.source[this.at] === ':') {
      let comment = '';
      for (let it; (it = this.#take()) !== '' && it !== '\n';) comment += it;
      comments.push(comment);
    }
  }
}

/** A text, up to the line that is indented or begins with `#`, which is `next`. */
export function readParagraph(reader: LineReader): { text: string; lines: Line[]; next?: Line } {
  const lines: Line[] = [];
  let next;
  while ((next = reader.next()) && !next.isIndented && !next.text.startsWith('#')) lines.push(next);
  return { text: lines.map(({ text }) => `${text}\n`).join(''), lines, next };
}

/** A text as one field. No line of it can pass for a comment or a header. */
export function quoted(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('\r', '\\r')
    .replaceAll('\b', '\\b')
    .replace(/\n(?=[:#])/g, '\n\\');
  return `"${escaped}"`;
}

export interface Edit extends Span {
  readonly text: string;
}

/** A part of the source, with some edits made. Of two that overlap, the first counts. */
export function edited(
  source: string,
  edits: readonly Edit[],
  part: Span = { start: 0, end: source.length },
): string {
  let [text, at] = ['', part.start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    text += source.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + source.slice(at, part.end);
}

export const replacing = ({ start, end }: Span, text: string): Edit => ({ start, end, text });

/** With a line end, unless it is empty. */
export const ended = (text: string) => text.replace(/(?<=[^\n])$/, '\n');

export const asComment = (source: string) => source.replace(/^(?=[^:])/gm, ': ');

/** As C's `atoi`. */
export const numberIn = (text = '') => parseInt(text) | 0;
