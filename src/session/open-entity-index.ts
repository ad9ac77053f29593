/** Which builders have which entity open, so that a change reaches them without a search of all builders. */
export class OpenEntityIndex<B> {
  readonly #keyByBuilder = new Map<B, string>();
  readonly #buildersByKey = new Map<string, Set<B>>();

  buildersOf(key: string): Iterable<B> {
    return this.#buildersByKey.get(key) ?? [];
  }

  /** Returns false if the builder had that entity open already. */
  set(builder: B, key: string | undefined): boolean {
    const old = this.#keyByBuilder.get(builder);
    if (old === key) return false;
    if (old !== undefined) {
      this.#keyByBuilder.delete(builder);
      const others = this.#buildersByKey.get(old);
      if (others?.delete(builder) && others.size === 0) this.#buildersByKey.delete(old);
    }
    if (key !== undefined) {
      this.#keyByBuilder.set(builder, key);
      this.#buildersByKey.set(key, (this.#buildersByKey.get(key) ?? new Set<B>()).add(builder));
    }
    return true;
  }
}
