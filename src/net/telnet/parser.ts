import { MAX_SUBNEGOTIATION_BYTES } from '../../limits.js';
import { DONT, IAC, SB, SE, WILL } from './codes.js';

type TelnetEvent =
  | { readonly type: 'data'; readonly bytes: Uint8Array }
  | { readonly type: 'command'; readonly code: number }
  | { readonly type: 'option'; readonly verb: number; readonly option: number }
  | { readonly type: 'subnegotiation'; readonly option: number; readonly bytes: Uint8Array };

/** Separates telnet's commands from the data, however the stream is cut into chunks. */
export class TelnetParser {
  #afterIac = false;
  /** WILL, WONT, DO or DONT, while its option is awaited. */
  #verb: number | undefined;
  #subnegotiation: number[] | undefined;

  push(chunk: Uint8Array): TelnetEvent[] {
    const events: TelnetEvent[] = [];
    const data: number[] = [];
    const endData = () => {
      if (data.length > 0) events.push({ type: 'data', bytes: Uint8Array.from(data.splice(0)) });
    };
    for (const byte of chunk) {
      const event = this.#step(byte, data);
      if (!event) continue;
      endData();
      events.push(event);
    }
    endData();
    return events;
  }

  #step(byte: number, data: number[]): TelnetEvent | undefined {
    const [verb, afterIac, pending] = [this.#verb, this.#afterIac, this.#subnegotiation];
    this.#verb = undefined;
    if (verb !== undefined) return { type: 'option', verb, option: byte };

    this.#afterIac = byte === IAC && !afterIac;
    if (this.#afterIac) return undefined;
    if (!afterIac || byte === IAC) {
      if (!pending) data.push(byte);
      else if (pending.length <= MAX_SUBNEGOTIATION_BYTES) pending.push(byte);
      return undefined;
    }

    // Any command ends a subnegotiation, so that a broken one cannot swallow the rest.
    this.#subnegotiation = byte === SB ? [] : undefined;
    if (byte >= WILL && byte <= DONT) this.#verb = byte;
    else if (byte !== SB && byte !== SE) return { type: 'command', code: byte };
    const [option, ...bytes] = pending ?? [];
    if (byte !== SE || option === undefined) return undefined;
    return { type: 'subnegotiation', option, bytes: Uint8Array.from(bytes) };
  }
}
