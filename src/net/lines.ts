import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { MAX_LINE_BYTES } from '../limits.js';
import { TOO_LONG, type Line } from '../session/connection.js';

const [NUL, LF, CR] = [0, 10, 13];

/** Older clients send their code page, whose letters are almost never valid UTF-8. */
export function decode(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

/** Cuts bytes into lines, which clients end with CR LF, LF, CR, CR NUL or LF CR. */
export class LineSplitter {
  #bytes: number[] = [];
  #tooLong = false;
  /** The byte that has just ended a line, whose other half may follow. */
  #ending: number | undefined;

  push(chunk: Uint8Array): Line[] {
    const lines: Line[] = [];
    for (const byte of chunk) {
      const ending = this.#ending;
      this.#ending = undefined;
      if (ending === CR ? byte === LF || byte === NUL : ending === LF && byte === CR) continue;
      if (byte === CR || byte === LF) {
        lines.push(this.#take());
        this.#ending = byte;
      } else if (this.#bytes.length < MAX_LINE_BYTES) this.#bytes.push(byte);
      else this.#tooLong = true;
    }
    return lines;
  }

  /** The last line, if it was not ended. */
  rest(): Line[] {
    return this.#bytes.length > 0 ? [this.#take()] : [];
  }

  #take(): Line {
    const [bytes, tooLong] = [Buffer.from(this.#bytes), this.#tooLong];
    this.#bytes = [];
    this.#tooLong = false;
    return tooLong ? TOO_LONG : decode(bytes);
  }
}
