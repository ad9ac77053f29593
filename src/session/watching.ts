/** Who has which entity open, so that a change is told to them without asking everyone. */
export class Watching<T> {
  readonly #keys = new Map<T, string>();
  readonly #watchers = new Map<string, Set<T>>();

  of(key: string): Iterable<T> {
    return this.#watchers.get(key) ?? [];
  }

  /** False if the watcher had that open already. */
  set(watcher: T, key: string | undefined): boolean {
    const old = this.#keys.get(watcher);
    if (old === key) return false;
    if (old !== undefined) {
      this.#keys.delete(watcher);
      const left = this.#watchers.get(old);
      if (left?.delete(watcher) && left.size === 0) this.#watchers.delete(old);
    }
    if (key !== undefined) {
      this.#keys.set(watcher, key);
      this.#watchers.set(key, (this.#watchers.get(key) ?? new Set<T>()).add(watcher));
    }
    return true;
  }
}
