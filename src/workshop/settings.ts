import type { Dialect } from '../dialects/dialect.js';
import { dialectNamed } from '../dialects/vocabulary.js';
import { dialectFrom } from '../formats/io/dialect-file.js';
import type { Store } from '../store/store.js';
import { refuse } from '../world/refusal.js';
import { wordsOf } from '../world/wording.js';

/** The settings that are stored with a world. */
export interface StoredSettings {
  readonly dialect: Dialect;
  readonly rulesOff: readonly string[];
}

export async function storedSettings(
  store: Store,
  chosenDialect?: string,
): Promise<StoredSettings> {
  const definition = chosenDialect ?? (await store.setting('dialect')) ?? 'rom';
  if (/^\w+$/.test(definition) && !dialectNamed(definition))
    refuse(`This world's dialect is ${definition}, which this olc does not have.`);
  return {
    dialect: await dialectFrom(definition, "This world's stored dialect"),
    rulesOff: wordsOf((await store.setting('rulesOff')) ?? ''),
  };
}
