const MTTS = { ansi: 1, utf8: 4, screenReader: 64 } as const;
/** The client's name, its terminal, and then its MTTS bits. */
const MOST_ANSWERS = 3;

/** What a client's answers to TTYPE say of it. */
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
  hear(answer: string): boolean {
    const name = answer.toUpperCase();
    const repeated = name === this.#last;
    this.#last = name;
    const bits = /^MTTS (\d+)$/.exec(name)?.[1];
    if (bits) this.#bits = Number(bits);
    // A plain terminal becomes each type that it names, so one that starts as ANSI is left so.
    const settled = ++this.#answers === 1 && name === 'ANSI';
    return !repeated && !bits && !settled && this.#answers < MOST_ANSWERS;
  }

  #has(bit: number): boolean | undefined {
    return this.#bits === undefined ? undefined : (this.#bits & bit) !== 0;
  }
}
