import { setImmediate as nextTurn } from 'node:timers/promises';
import { CommitOutcomeUnknown, DatabaseUnavailable } from '../store/availability.js';
import type { Writes } from '../store/writes.js';
import { errorMessage, Refusal } from '../world/refusal.js';

/** Turns a failed write into a refusal for the builder. */
export function refuseAsNotStored(error: unknown): never {
  if (error instanceof CommitOutcomeUnknown) throw error;
  const why = `That could not be stored, so nothing was changed: ${errorMessage(error)}`;
  throw error instanceof DatabaseUnavailable ? new DatabaseUnavailable(why) : new Refusal(why);
}

const GATHER_MS = 5;

interface QueuedWrite {
  readonly writes: Writes;
  readonly rollBack: () => void;
  readonly resolve: () => void;
  readonly reject: (error: unknown) => void;
}

/** Makes writes durable in order. Those that arrive together share a transaction. */
export class CommitQueue {
  #waiting: QueuedWrite[] = [];
  #running: Promise<void> | undefined;
  #refusal: Error | undefined;

  constructor(private readonly write: (batch: readonly Writes[]) => Promise<void>) {}

  /** The writes are already applied in memory. `rollBack` is called if they cannot be stored. */
  add(writes: Writes, rollBack: () => void = () => undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ writes, rollBack, resolve, reject });
      if (this.#refusal) this.refuseWith(this.#refusal);
      else this.#running ??= this.#run();
    });
  }

  /**
   * Fails every queued write, and every new one until this is called with undefined. The outcome of the
   * batch that is being written may stay unknown for a whole outage, and nobody should wait behind it.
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

  /**
   * Waits briefly while writes keep arriving, because a transaction costs much the same for one as for
   * fifty.
   */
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
        // The writes that were queued since then were built on the failed batch, so they fail too.
        for (const { rollBack, reject } of [...batch, ...this.#waiting.splice(0)].reverse()) {
          rollBack();
          reject(error);
        }
      }
    }
    this.#running = undefined;
  }
}
