import { DO, DONT, IAC, WILL, WONT } from './codes.js';

/**
 * Negotiates the options of one side of a connection (RFC 1143). It answers only a change of state, and
 * never the answer to its own request, so negotiation cannot loop. The RFC holds a request back until
 * the previous one is answered, but this class sends it at once and counts the answers. That is because
 * some clients hide a password when asked but never answer, and their echo must still be turned back on.
 */
export class OptionNegotiation {
  readonly #on = new Set<number>();
  /** For each option, the requests that are still unanswered, oldest first. True asks for "on". */
  readonly #unanswered = new Map<number, boolean[]>();
  readonly #yes: number;
  readonly #no: number;

  /** `accepted` lists the options that the client may turn on without being asked. */
  constructor(
    side: 'ours' | 'theirs',
    private readonly accepted: readonly number[],
    private readonly send: (bytes: Uint8Array) => void,
  ) {
    [this.#yes, this.#no] = side === 'ours' ? [WILL, WONT] : [DO, DONT];
  }

  isOn(option: number): boolean {
    return this.#on.has(option);
  }

  /**
   * Asks to turn an option on or off. Sends nothing and returns false if that is its state, or was
   * already asked.
   */
  request(option: number, on: boolean): boolean {
    const unanswered = this.#unanswered.get(option) ?? [];
    if ((unanswered.at(-1) ?? this.isOn(option)) === on) return false;
    unanswered.push(on);
    this.#unanswered.set(option, unanswered);
    this.#sendState(option, on);
    return true;
  }

  /** Handles the client's WILL, WONT, DO or DONT. Returns true if that turned the option on. */
  receive(option: number, wanted: boolean): boolean {
    const wasOn = this.isOn(option);
    const unanswered = this.#unanswered.get(option) ?? [];
    const asked = unanswered.shift();
    if (asked === undefined && wanted === wasOn) return false;
    const on = wanted && (asked ?? this.accepted.includes(option));
    if (on) this.#on.add(option);
    else this.#on.delete(option);
    if (asked === undefined) this.#sendState(option, on);
    // A client that has refused an option does not answer a request to turn it off.
    else if (!on && unanswered[0] === false) unanswered.shift();
    return on && !wasOn;
  }

  #sendState(option: number, on: boolean): void {
    this.send(Uint8Array.of(IAC, on ? this.#yes : this.#no, option));
  }
}
