import { DO, DONT, IAC, WILL, WONT } from './codes.js';

/**
 * The options on one side of a link. It answers only a change of state, and never the answer to
 * its own request, so negotiation cannot loop.
 */
export class OptionSide {
  readonly #on = new Set<number>();
  readonly #asked = new Set<number>();
  readonly #yes: number;
  readonly #no: number;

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

  offer(options: readonly number[]): void {
    for (const option of options) {
      this.#asked.add(option);
      this.send(Uint8Array.of(IAC, this.#yes, option));
    }
  }

  /** True if this turned the option on. */
  hear(option: number, wanted: boolean): boolean {
    const asked = this.#asked.delete(option);
    if (wanted === this.#on.has(option)) return false;
    const on = wanted && this.welcome.includes(option);
    if (on) this.#on.add(option);
    else this.#on.delete(option);
    if (!asked) this.send(Uint8Array.of(IAC, on ? this.#yes : this.#no, option));
    return on;
  }
}
