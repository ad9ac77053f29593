const MTTS = { ansi: 1, utf8: 4, screenReader: 64 } as const;
/** A client answers with its name, then its terminal type, and then its MTTS capability bits. */
const MAX_ANSWERS = 3;

/** A client's capabilities, worked out from its answers to the terminal type option (TTYPE). */
export class TerminalType {
  #last = '';
  #answers = 0;
  #bits: number | undefined;

  get colour(): boolean {
    return this.#has(MTTS.ansi) ?? !/^(DUMB|UNKNOWN)?$/.test(this.#last);
  }

  get screenReader(): boolean {
    return this.#has(MTTS.screenReader) ?? false;
  }

  /** Undefined unless the client has said. */
  get utf8(): boolean | undefined {
    return this.#has(MTTS.utf8);
  }

  /** True if the client should be asked again. */
  receive(answer: string): boolean {
    const name = answer.toUpperCase();
    const repeated = name === this.#last;
    this.#last = name;
    const bits = /^MTTS (\d+)$/.exec(name)?.[1];
    if (bits) this.#bits = Number(bits);
    // An ordinary terminal switches to each type that it names, so one that starts as ANSI is not asked
    // again.
    const settled = ++this.#answers === 1 && name === 'ANSI';
    return !repeated && !bits && !settled && this.#answers < MAX_ANSWERS;
  }

  #has(bit: number): boolean | undefined {
    return this.#bits === undefined ? undefined : (this.#bits & bit) !== 0;
  }
}
