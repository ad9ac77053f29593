import { setImmediate as nextTurn } from 'node:timers/promises';
import { Away, Unsettled } from '../store/availability.js';
import type { Writes } from '../store/writes.js';
import { reasonFor, Refusal } from '../world/refusal.js';

/** Words a failed write for the builder. */
export function notStored(error: unknown): never {
  if (error instanceof Unsettled) throw error;
  const why = `That could not be stored, so nothing was changed: ${reasonFor(error)}`;
  throw error instanceof Away ? new Away(why) : new Refusal(why);
}

const GATHER_MS = 5;

interface Waiting {
  readonly writes: Writes;
  readonly rollBack: () => void;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

/** Makes writes durable in order. Those that arrive together share a transaction. */
export class CommitQueue {
  #waiting: Waiting[] = [];
  #running: Promise<void> | undefined;
  #refusal: Error | undefined;

  constructor(private readonly write: (batch: readonly Writes[]) => Promise<void>) {}

  /** The writes are in memory already: `rollBack` takes them out if they cannot be stored. */
  add(writes: Writes, rollBack: () => void = () => undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ writes, rollBack, resolve, reject });
      if (this.#refusal) this.refuseWith(this.#refusal);
      else this.#running ??= this.#run();
    });
  }

  /**
   * Fails all that waits, and all that comes until this is called with nothing. The batch in hand
   * may be in doubt for a whole outage, and no one else is to be kept waiting behind it.
   */
  refuseWith(refusal: Error | undefined): void {
    this.#refusal = refusal;
    for (const { rollBack, reject } of refusal ? this.#waiting.splice(0).reverse() : []) {
      rollBack();
      reject(refusal);
    }
  }

  async idle(): Promise<void> {
    await this.#running;
  }

  /** A transaction costs much the same for one write as for fifty, so it waits while they keep coming. */
  async #gather(): Promise<void> {
    const deadline = performance.now() + GATHER_MS;
    let count;
    do {
      count = this.#waiting.length;
      await nextTurn();
    } while (this.#waiting.length > count && performance.now() < deadline);
  }

  async #run(): Promise<void> {
    while (this.#waiting.length > 0) {
      await this.#gather();
      const batch = this.#waiting.splice(0);
      try {
        await this.write(batch.map(({ writes }) => writes));
        for (const { resolve } of batch) resolve();
      } catch (error) {
        // Whatever came since was built on the failed batch, so it fails too.
        for (const { rollBack, reject } of [...batch, ...this.#waiting.splice(0)].reverse()) {
          rollBack();
          reject(error);
        }
      }
    }
    this.#running = undefined;
  }
}
