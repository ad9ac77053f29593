import { constants, deflateRawSync } from 'node:zlib';

const HEADER = Buffer.of(0x78, 0x9c);
const EMPTY_LAST_BLOCK = Buffer.of(3, 0);
const ADLER_BASE = 65_521;
/** How much of what was sent a later write may refer back to. */
const HISTORY_BYTES = 8192;

/**
 * One zlib stream (RFC 1950), for MCCP2. Unlike Node's zlib streams it is synchronous, so uncompressed
 * bytes that are sent after its end cannot overtake it.
 */
export class Compression {
  #header = HEADER;
  #history = Buffer.alloc(0);
  #sum = 1;
  #sumOfSums = 0;

  /** Compresses and flushes, so that the client can decode all of `bytes` from the result. */
  write(bytes: Uint8Array): Buffer {
    const blocks = deflateRawSync(bytes, {
      finishFlush: constants.Z_SYNC_FLUSH,
      ...(this.#history.length > 0 && { dictionary: this.#history }),
    });
    this.#history = Buffer.concat([this.#history, bytes]).subarray(-HISTORY_BYTES);
    for (const byte of bytes) {
      this.#sum = (this.#sum + byte) % ADLER_BASE;
      this.#sumOfSums = (this.#sumOfSums + this.#sum) % ADLER_BASE;
    }
    return this.#withHeader(blocks);
  }

  end(): Buffer {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt16BE(this.#sumOfSums, 0);
    checksum.writeUInt16BE(this.#sum, 2);
    return this.#withHeader(EMPTY_LAST_BLOCK, checksum);
  }

  #withHeader(...parts: Buffer[]): Buffer {
    const bytes = Buffer.concat([this.#header, ...parts]);
    this.#header = Buffer.alloc(0);
    return bytes;
  }
}
