/** Runs work a piece at a time, in the order given. One that fails does not hold up the next. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  run<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }

  /** Resolves when all that has been given so far is over. */
  async idle(): Promise<void> {
    await this.#last;
  }
}
