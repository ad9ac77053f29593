// Splits a file into lines that can be edited and joined again. Unedited lines keep their exact bytes,
// including line ends and encoding.
import {
  decodeLines,
  encodeWindows1252,
  encodingOf,
  iconv,
  isAscii,
  type DecodedLine,
  type Encoding,
} from '../io/encoding.js';

/** A line of a file. A new line has only `text`, and gets the file's usual line end and encoding. */
export interface FileLine {
  /** The text as a format's reader sees it, without carriage returns. */
  readonly text: string;
  /** The text as the file has it. Set only if it has carriage returns inside it. */
  readonly rawText?: string;
  /** What comes before the text. In a file whose lines end in LF CR, this is the previous line's CR. */
  readonly prefix?: string;
  /** The line end. It is empty at the end of a file, and where one line of the file has been split in two. */
  readonly end?: string;
  /** Set for every part of a split line but the first. */
  readonly isContinuation?: boolean;
  readonly encoding?: Encoding;
}

/** Makes lines of `texts` to replace the `old` ones, with the same prefix, final line end and encoding. */
export function replacementLines(old: readonly FileLine[], texts: readonly string[]): FileLine[] {
  const [first, last] = [old[0], old.at(-1)];
  return texts.map((text, at) => ({
    text,
    encoding: first?.encoding,
    ...(at === 0 && { prefix: first?.prefix, isContinuation: first?.isContinuation }),
    ...(at === texts.length - 1 && { end: last?.end }),
  }));
}

export class FileLines {
  readonly lines: readonly FileLine[];
  readonly #byteOrderMark: Buffer;
  readonly #encoding: Encoding;

  /** `splitOffsets` are positions in the file's decoded text. A new line begins at each of them. */
  constructor(bytes: Buffer, splitOffsets: readonly number[] = []) {
    const { mark, lines } = decodeLines(bytes);
    this.#byteOrderMark = mark;
    this.#encoding = encodingOf(bytes);
    this.lines =
      splitOffsets.length > 0 ? splitLinesAt(lines.map(lineOf), splitOffsets) : lines.map(lineOf);
  }

  /** The file's bytes with these lines in it. New lines get its usual line end and, if possible, encoding. */
  bytesOf(lines: readonly FileLine[]): Buffer {
    const usualPrefix = mostCommon(this.lines.map(({ prefix }) => prefix)) ?? '';
    const usualEnd = mostCommon(this.lines.map(({ end }) => end || undefined)) ?? '\n';
    const texts = lines.map(
      ({ text, rawText = text, prefix = usualPrefix, end = usualEnd }, at) => {
        const next = lines[at + 1];
        return prefix + rawText + (end === '' && next && !next.isContinuation ? usualEnd : end);
      },
    );
    return Buffer.concat([this.#byteOrderMark, ...this.#encode(texts, lines)]);
  }

  #encode(texts: readonly string[], lines: readonly FileLine[]): Buffer[] {
    if (this.#encoding === 'utf-8') return [Buffer.from(texts.join(''))];
    if (this.#encoding !== 'windows-1252') return [iconv().encode(texts.join(''), this.#encoding)];
    const usual = mostCommon(this.lines.map(({ encoding }) => encoding));
    const encoded: Buffer[] = [];
    let physicalLine = '';
    for (const [at, text] of texts.entries()) {
      physicalLine += text;
      if (at < texts.length - 1 && !/[\r\n]$/.test(text)) continue;
      const isWindows1252 =
        !isAscii(physicalLine) && (lines[at]?.encoding ?? usual) === 'windows-1252';
      encoded.push(
        (isWindows1252 ? encodeWindows1252(physicalLine) : undefined) ?? Buffer.from(physicalLine),
      );
      physicalLine = '';
    }
    return encoded;
  }
}

function lineOf({ text: whole, encoding }: DecodedLine): FileLine {
  const end = ['\r\n', '\n', '\r'].find((it) => whole.endsWith(it)) ?? '';
  const prefix = whole.length > end.length && whole.startsWith('\r') ? '\r' : '';
  const body = whole.slice(prefix.length, whole.length - end.length);
  if (!body.includes('\r')) return { text: body, prefix, end, encoding };
  return { text: body.replaceAll('\r', ''), rawText: body, prefix, end, encoding };
}

function splitLinesAt(lines: readonly FileLine[], splitOffsets: readonly number[]): FileLine[] {
  const pendingOffsets = [...new Set(splitOffsets)].sort((a, b) => b - a);
  let offset = 0;
  return lines.flatMap((line): FileLine | FileLine[] => {
    const { text, encoding } = line;
    const starts = [0];
    while ((pendingOffsets.at(-1) ?? Infinity) < offset + text.length)
      starts.push((pendingOffsets.pop() ?? 0) - offset);
    offset += text.length + 1;
    if (starts.length === 1) return line;
    return starts.map((start, at) => ({
      text: text.slice(start, starts[at + 1]),
      prefix: at === 0 ? line.prefix : '',
      end: at === starts.length - 1 ? line.end : '',
      isContinuation: at > 0,
      encoding,
    }));
  });
}

function mostCommon<T>(values: readonly (T | undefined)[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values)
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
