import { encodingOf, iconv } from './encoding.js';
import type { Lines, WorldFile } from './format.js';

/** Changes whole lines of a file. New ones get its encoding and line ends, and the rest keep their bytes. */
export class Patch {
  readonly #removed = new Set<number>();
  readonly #inserted = new Map<number, string>();

  constructor(private readonly file: WorldFile) {}

  remove({ first, last }: Lines): void {
    for (let line = first; line <= last; line++) this.#removed.add(line);
  }

  /** `text` is whole lines. After line 0 is the start of the file. */
  insert(after: number, text: string): void {
    this.#inserted.set(after, (this.#inserted.get(after) ?? '') + text);
  }

  apply(): WorldFile {
    const { name, bytes } = this.file;
    const encoding = encodingOf(bytes);
    // Latin-1 carries any bytes through a string unchanged.
    const carrier = encoding.startsWith('utf-16') ? encoding : 'latin1';
    const whole = iconv().decode(bytes, carrier, { stripBOM: false });
    const mark = /^(\ufeff|\xef\xbb\xbf)?/.exec(whole)?.[0] ?? '';
    const lines = whole.slice(mark.length).split(whole.includes('\n') ? /(?<=\n)/ : /(?<=\r)/);
    const ended = lineEnding(lines);
    const insertedAfter = (line: number) => {
      const text = this.#inserted.get(line);
      return text
        ? iconv().decode(iconv().encode(text.replace(/([^\n]*)\n/g, ended), encoding), carrier)
        : '';
    };
    const body = lines.map(
      (line, at) => (this.#removed.has(at + 1) ? '' : line) + insertedAfter(at + 1),
    );
    return { name, bytes: iconv().encode(mark + insertedAfter(0) + body.join(''), carrier) };
  }
}

/** How most of the lines end, as a replacement pattern. With LF CR, the CR leads the next line. */
function lineEnding(lines: readonly string[]): string {
  const most = (pattern: RegExp) =>
    lines.filter((line) => pattern.test(line)).length * 2 > lines.length;
  return most(/\r\n$/) ? '$1\r\n' : most(/\r$/) ? '$1\r' : most(/^\r/) ? '\r$1\n' : '$1\n';
}
