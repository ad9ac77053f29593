import type { Dialect } from '../dialects/dialect.js';
import { dialectNamed } from '../dialects/vocabulary.js';
import type { Store } from '../store/store.js';
import { refuse } from '../world/refusal.js';
import { wordsOf } from '../world/wording.js';

/** What a world remembers besides its entities. */
export interface StoredSettings {
  readonly dialect: Dialect;
  readonly rulesOff: readonly string[];
}

export async function storedSettings(store: Store): Promise<StoredSettings> {
  const name = (await store.setting('dialect')) ?? 'rom';
  return {
    dialect:
      dialectNamed(name) ??
      refuse(`This world's dialect is ${name}, which this olc does not have.`),
    rulesOff: wordsOf((await store.setting('rulesOff')) ?? ''),
  };
}
