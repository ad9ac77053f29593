// Wander's tokeniser. Wander reads its files, and what a player types, as logical lines made of fields.
// Whitespace separates fields, and quotes or a backslash let a logical line span several physical ones.

/** Offsets in the source text. `end` is not included. */
export interface SourceSpan {
  readonly start: number;
  readonly end: number;
}

/** One field of a line. Its span includes any quotes. */
export interface LineField extends SourceSpan {
  /** The text with quotes and escapes resolved. An escaped percent sign becomes `%%`. */
  readonly text: string;
  /** Where each character of the text stands in the source. */
  readonly offsets: readonly number[];
}

/** A logical line. Its span includes the comments before it, and its line end. */
export interface LogicalLine extends SourceSpan {
  /** The number of the physical line on which it begins. */
  readonly number: number;
  readonly isIndented: boolean;
  readonly fields: readonly LineField[];
  /**
   * The fields joined by single spaces. A trailing separator is kept as a space, and a leading one is
   * not.
   */
  readonly text: string;
  readonly comments: readonly string[];
  /** Whether the source ended before the line's last quote was closed. */
  readonly hasOpenQuote: boolean;
}

export interface StoryFault {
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

export const isBlank = (line: LogicalLine) => !line.isIndented && line.fields.length === 0;

export class LineReader {
  constructor(
    private readonly source: string,
    private at = 0,
    private number = 1,
  ) {}

  /** Returns the next logical line, or undefined at the end of the source. */
  next(): LogicalLine | undefined {
    const { source, at: start } = this;
    if (start >= source.length) return undefined;
    const [fields, comments]: [LineField[], string[]] = [[], []];
    let field: { start: number; text: string; offsets: number[] } | undefined;
    let [isQuoted, isIndented, endsWithSeparator] = [false, false, false];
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
        endsWithSeparator = fields.length > 0;
        continue;
      }
      field ??= { start: at, text: '', offsets: [] };
      if (character === '"') isQuoted = !isQuoted;
      else {
        const escaped = character === '\\' ? this.#take() : undefined;
        const text = escaped === undefined ? character : (ESCAPES[escaped] ?? escaped);
        field.text += text;
        for (let n = 0; n < text.length; n++) field.offsets.push(this.at - 1);
        endsWithSeparator &&= text === '';
      }
      if (source[this.at - 1] === '\n') this.#skipComments(comments);
    }
    endField(end);
    const text = fields.map((it) => it.text).join(' ') + (endsWithSeparator ? ' ' : '');
    return {
      start,
      end: this.at,
      number,
      isIndented,
      fields,
      text,
      comments,
      hasOpenQuote: isQuoted,
    };
  }

  #take(): string {
    const character = this.source.charAt(this.at);
    if (character === '\n') this.number++;
    this.at += character.length;
    return character;
  }

  /** A physical line that begins with `:` is a comment, even inside quotes. */
  #skipComments(comments: string[]): void {
    while (this.source[this.at] === ':') {
      let comment = '';
      for (let it; (it = this.#take()) !== '' && it !== '\n';) comment += it;
      comments.push(comment);
    }
  }
}

/**
 * Reads a long text. It ends before the first line that is indented or begins with `#`, returned as
 * `next`.
 */
export function readParagraph(reader: LineReader): {
  text: string;
  lines: LogicalLine[];
  next?: LogicalLine;
} {
  const lines: LogicalLine[] = [];
  let next;
  while ((next = reader.next()) && !next.isIndented && !next.text.startsWith('#')) lines.push(next);
  return { text: lines.map(({ text }) => `${text}\n`).join(''), lines, next };
}

/** Quotes a text as one field, escaped so that none of its lines looks like a comment or a header. */
export function quoteField(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('\r', '\\r')
    .replaceAll('\b', '\\b')
    .replace(/\n(?=[:#])/g, '\n\\');
  return `"${escaped}"`;
}

export interface SourceEdit extends SourceSpan {
  readonly text: string;
}

/** Returns a part of the source with the edits applied. If two overlap, the one that starts first wins. */
export function applyEdits(
  source: string,
  edits: readonly SourceEdit[],
  part: SourceSpan = { start: 0, end: source.length },
): string {
  let [text, at] = ['', part.start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) continue;
    text += source.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return text + source.slice(at, part.end);
}

export const replaceSpan = ({ start, end }: SourceSpan, text: string): SourceEdit => ({
  start,
  end,
  text,
});

/** Adds a final line end if the text lacks one and is not empty. */
export const withLineEnd = (text: string) => text.replace(/(?<=[^\n])$/, '\n');

export const asComment = (source: string) => source.replace(/^(?=[^:])/gm, ': ');

/** Parses a number as C's `atoi` does, giving 0 for anything else. */
export const atoi = (text = '') => parseInt(text) | 0;
