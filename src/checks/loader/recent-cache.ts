/** A cache that drops each value that was not used between one call of `forgetUnused` and the next. */
export class RecentCache<T> {
  #used = new Map<string, T>();
  #earlier = new Map<string, T>();

  get(key: string, make: () => T): T {
    const value = this.#used.get(key) ?? this.#earlier.get(key) ?? make();
    this.#used.set(key, value);
    return value;
  }

  forgetUnused(): void {
    [this.#earlier, this.#used] = [this.#used, new Map<string, T>()];
  }
}
