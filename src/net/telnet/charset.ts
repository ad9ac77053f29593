const [REQUEST, ACCEPTED, REJECTED] = [1, 2, 3];
/** The best first. */
const CHARSETS = ['UTF-8', 'WINDOWS-1252', 'ISO-8859-1', 'US-ASCII'] as const;

/** Agrees on a character set (RFC 2066). It deals in the bodies of subnegotiations. */
export class Charset {
  agreed: (typeof CHARSETS)[number] | undefined;
  #asking = false;

  request(): Buffer {
    this.#asking = true;
    return Buffer.from([REQUEST, ...Buffer.from(`;${CHARSETS.join(';')}`)]);
  }

  /** Gives the answer, if one is due. */
  hear(bytes: Buffer): Buffer | undefined {
    const text = bytes.toString('latin1', 1).replace(/^\[TTABLE\][^]/, '');
    if (bytes[0] !== REQUEST) {
      this.#asking = false;
      if (bytes[0] === ACCEPTED) this.agreed = best([text]) ?? this.agreed;
      return undefined;
    }
    // When two requests cross, the server's stands.
    const choice = this.#asking ? undefined : best(text.slice(1).split(text.charAt(0)));
    this.agreed = choice ?? this.agreed;
    return Buffer.from(choice ? [ACCEPTED, ...Buffer.from(choice)] : [REJECTED]);
  }
}

function best(names: readonly string[]) {
  return CHARSETS.find((charset) => names.some((name) => name.toUpperCase() === charset));
}
