const [REQUEST, ACCEPTED, REJECTED] = [1, 2, 3];
/** In order of preference. */
const CHARSETS = ['UTF-8', 'WINDOWS-1252', 'ISO-8859-1', 'US-ASCII'] as const;

/** Negotiates a character set (RFC 2066). Its methods take and return the bodies of subnegotiations. */
export class CharsetNegotiation {
  agreed: (typeof CHARSETS)[number] | undefined;
  #isAwaitingAnswer = false;

  request(): Buffer {
    this.#isAwaitingAnswer = true;
    return Buffer.from([REQUEST, ...Buffer.from(`;${CHARSETS.join(';')}`)]);
  }

  /** Returns the answer to send, if one is needed. */
  receive(bytes: Buffer): Buffer | undefined {
    const text = bytes.toString('latin1', 1).replace(/^\[TTABLE\][^]/, '');
    if (bytes[0] !== REQUEST) {
      this.#isAwaitingAnswer = false;
      if (bytes[0] === ACCEPTED) this.agreed = preferredOf([text]) ?? this.agreed;
      return undefined;
    }
    // When both sides send a request at the same time, the server's takes precedence.
    const choice = this.#isAwaitingAnswer
      ? undefined
      : preferredOf(text.slice(1).split(text.charAt(0)));
    this.agreed = choice ?? this.agreed;
    return Buffer.from(choice ? [ACCEPTED, ...Buffer.from(choice)] : [REJECTED]);
  }
}

function preferredOf(names: readonly string[]) {
  return CHARSETS.find((charset) => names.some((name) => name.toUpperCase() === charset));
}
