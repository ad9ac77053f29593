// A file as lines that can be edited and put together again, with every other byte as it was.
import {
  decodeLines,
  encodeWindows1252,
  encodingOf,
  iconv,
  isAscii,
  type DecodedLine,
  type Encoding,
} from '../io/encoding.js';

/** A line of a file, or a new one that has only its text and takes the rest from the file. */
export interface Line {
  /** As a reader sees it. */
  readonly text: string;
  /** As it is written, if that has carriage returns in it. */
  readonly written?: string;
  /** In a file with LF CR, the CR leads the next line. */
  readonly lead?: string;
  /** Empty at the end of a file, and where a line of the file has been cut in two. */
  readonly end?: string;
  /** Set for the parts of a cut line after the first. */
  readonly continues?: boolean;
  readonly encoding?: Encoding;
}

/** The lines of `texts` in place of `old` ones, beginning and ending as those did. */
export function replacing(old: readonly Line[], texts: readonly string[]): Line[] {
  const [first, last] = [old[0], old.at(-1)];
  return texts.map((text, at) => ({
    text,
    encoding: first?.encoding,
    ...(at === 0 && { lead: first?.lead, continues: first?.continues }),
    ...(at === texts.length - 1 && { end: last?.end }),
  }));
}

export class FileLines {
  readonly lines: readonly Line[];
  readonly #mark: Buffer;
  readonly #encoding: Encoding;

  /** `cuts` are offsets in the file's decoded text, at each of which another line is to begin. */
  constructor(bytes: Buffer, cuts: readonly number[] = []) {
    const { mark, lines } = decodeLines(bytes);
    this.#mark = mark;
    this.#encoding = encodingOf(bytes);
    this.lines = cuts.length > 0 ? cutAt(lines.map(lineOf), cuts) : lines.map(lineOf);
  }

  /** The file with other lines. New ones get its usual line end, and its usual encoding if they can. */
  bytesOf(lines: readonly Line[]): Buffer {
    const usualLead = commonest(this.lines.map(({ lead }) => lead)) ?? '';
    const usualEnd = commonest(this.lines.map(({ end }) => end || undefined)) ?? '\n';
    const texts = lines.map(({ text, written = text, lead = usualLead, end = usualEnd }, at) => {
      const next = lines[at + 1];
      return lead + written + (end === '' && next && !next.continues ? usualEnd : end);
    });
    return Buffer.concat([this.#mark, ...this.#encoded(texts, lines)]);
  }

  #encoded(texts: readonly string[], lines: readonly Line[]): Buffer[] {
    if (this.#encoding === 'utf-8') return [Buffer.from(texts.join(''))];
    if (this.#encoding !== 'windows-1252') return [iconv().encode(texts.join(''), this.#encoding)];
    const usual = commonest(this.lines.map(({ encoding }) => encoding));
    const encoded: Buffer[] = [];
    let whole = '';
    for (const [at, text] of texts.entries()) {
      whole += text;
      if (at < texts.length - 1 && !/[\r\n]$/.test(text)) continue;
      const isLegacy = !isAscii(whole) && (lines[at]?.encoding ?? usual) === 'windows-1252';
      encoded.push((isLegacy ? encodeWindows1252(whole) : undefined) ?? Buffer.from(whole));
      whole = '';
    }
    return encoded;
  }
}

function lineOf({ text: whole, encoding }: DecodedLine): Line {
  const end = ['\r\n', '\n', '\r'].find((it) => whole.endsWith(it)) ?? '';
  const lead = whole.length > end.length && whole.startsWith('\r') ? '\r' : '';
  const body = whole.slice(lead.length, whole.length - end.length);
  if (!body.includes('\r')) return { text: body, lead, end, encoding };
  return { text: body.replaceAll('\r', ''), written: body, lead, end, encoding };
}

function cutAt(lines: readonly Line[], cuts: readonly number[]): Line[] {
  const ahead = [...new Set(cuts)].sort((a, b) => b - a);
  let offset = 0;
  return lines.flatMap((line): Line | Line[] => {
    const { text, encoding } = line;
    const starts = [0];
    while ((ahead.at(-1) ?? Infinity) < offset + text.length)
      starts.push((ahead.pop() ?? 0) - offset);
    offset += text.length + 1;
    if (starts.length === 1) return line;
    return starts.map((start, at) => ({
      text: text.slice(start, starts[at + 1]),
      lead: at === 0 ? line.lead : '',
      end: at === starts.length - 1 ? line.end : '',
      continues: at > 0,
      encoding,
    }));
  });
}

function commonest<T>(values: readonly (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values)
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
