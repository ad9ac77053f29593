import { DO, DONT, IAC, WILL, WONT } from './codes.js';

/**
 * The options on one side of a link (RFC 1143). It answers only a change of state, and never the
 * answer to its own request, so negotiation cannot loop. Where the RFC holds a request back until
 * the last is answered, this sends it and counts the answers: some clients hide a password when
 * told to and never answer, and their echo must come back too.
 */
export class OptionSide {
  readonly #on = new Set<number>();
  /** For each option, the requests that are still unanswered, oldest first. True asks for "on". */
  readonly #unanswered = new Map<number, boolean[]>();
  readonly #yes: number;
  readonly #no: number;

  /** `welcome` are the options that the client may turn on unasked. */
  constructor(
    side: 'ours' | 'theirs',
    private readonly welcome: readonly number[],
    private readonly send: (bytes: Uint8Array) => void,
  ) {
    [this.#yes, this.#no] = side === 'ours' ? [WILL, WONT] : [DO, DONT];
  }

  isOn(option: number): boolean {
    return this.#on.has(option);
  }

  /** Asks for a state. False, with nothing sent, if the option has it or has been asked to. */
  request(option: number, on: boolean): boolean {
    const unanswered = this.#unanswered.get(option) ?? [];
    if ((unanswered.at(-1) ?? this.isOn(option)) === on) return false;
    unanswered.push(on);
    this.#unanswered.set(option, unanswered);
    this.#say(option, on);
    return true;
  }

  /** True if this turned the option on. */
  hear(option: number, wanted: boolean): boolean {
    const wasOn = this.isOn(option);
    const unanswered = this.#unanswered.get(option) ?? [];
    const asked = unanswered.shift();
    if (asked === undefined && wanted === wasOn) return false;
    const on = wanted && (asked ?? this.welcome.includes(option));
    if (on) this.#on.add(option);
    else this.#on.delete(option);
    if (asked === undefined) this.#say(option, on);
    // A client that has refused an option does not answer a request to turn it off.
    else if (!on && unanswered[0] === false) unanswered.shift();
    return on && !wasOn;
  }

  #say(option: number, on: boolean): void {
    this.send(Uint8Array.of(IAC, on ? this.#yes : this.#no, option));
  }
}
