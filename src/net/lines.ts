import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { MAX_LINE_BYTES } from '../limits.js';
import { TOO_LONG, type InputLine } from '../session/terminal/connection.js';

const [NUL, LF, CR, DEL] = [0, 10, 13, 127];

/**
 * The escape sequences that a terminal sends for an arrow, function or keypad key. In order: the Linux
 * console's form, rxvt's form, ECMA-48's control sequence, and its single shift 3 with any modifiers.
 */
// eslint-disable-next-line no-control-regex
const KEY_SEQUENCES = /\x1b(?:\[\[[A-E]|\[\d+\$|\[[0-?]*[ -/]*[@-~]|O[\d;]*[@-~])/g;

/**
 * Older clients send Windows-1252. Its accented letters are almost never valid UTF-8, which tells the
 * two apart.
 */
export function decodeInput(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : iconv.decode(bytes, 'windows-1252');
}

/** Cuts bytes into lines, which clients end with CR LF, LF, CR, CR NUL or LF CR. */
export class LineSplitter {
  #bytes: number[] = [];
  #tooLong = false;
  /** The byte that has just ended a line. The second byte of a two-byte line ending may follow it. */
  #ending: number | undefined;

  push(chunk: Uint8Array): InputLine[] {
    const lines: InputLine[] = [];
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

  /**
   * Appends a DEL. The session applies it after decoding, when it is known which bytes make up the last
   * character.
   */
  eraseCharacter(): void {
    if (this.#bytes.length > 0) this.push(Uint8Array.of(DEL));
  }

  eraseLine(): void {
    this.#bytes = [];
    this.#tooLong = false;
  }

  /** The last line, if it was not ended. */
  rest(): InputLine[] {
    return this.#bytes.length > 0 ? [this.#take()] : [];
  }

  #take(): InputLine {
    const [bytes, tooLong] = [Buffer.from(this.#bytes), this.#tooLong];
    this.eraseLine();
    return tooLong ? TOO_LONG : decodeInput(bytes).replace(KEY_SEQUENCES, '');
  }
}
