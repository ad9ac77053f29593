import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { MAX_LINE_BYTES } from '../limits.js';
import { TOO_LONG, type Line } from '../session/terminal/connection.js';

const [NUL, LF, CR, DEL] = [0, 10, 13, 127];

/**
 * What a terminal sends for an arrow, function or keypad key: the Linux console's and rxvt's own
 * forms, then ECMA-48's control sequence, and its single shift 3 with any modifiers.
 */
// eslint-disable-next-line no-control-regex
const KEYS = /\x1b(?:\[\[[A-E]|\[\d+\$|\[[0-?]*[ -/]*[@-~]|O[\d;]*[@-~])/g;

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

  /** The session applies a DEL, as for the key, once it is known which bytes make one character. */
  eraseCharacter(): void {
    if (this.#bytes.length > 0) this.push(Uint8Array.of(DEL));
  }

  eraseLine(): void {
    this.#bytes = [];
    this.#tooLong = false;
  }

  /** The last line, if it was not ended. */
  rest(): Line[] {
    return this.#bytes.length > 0 ? [this.#take()] : [];
  }

  #take(): Line {
    const [bytes, tooLong] = [Buffer.from(this.#bytes), this.#tooLong];
    this.eraseLine();
    return tooLong ? TOO_LONG : decode(bytes).replace(KEYS, '');
  }
}
