// Loads a dialect by its built-in name, or from an admin's dialect file.
import { existsSync } from 'node:fs';
import type { Dialect } from '../../dialects/dialect.js';
import { dialectNamed, DIALECTS } from '../../dialects/vocabulary.js';
import { refuse } from '../../world/refusal.js';
import { decodeText } from './encoding.js';
import { readWholeFile } from './whole-file.js';

/** A dialect, and the definition that a world stores to load it again: a built-in name, or a file's text. */
interface ChosenDialect {
  readonly dialect: Dialect;
  readonly definition: string;
}

export async function chooseDialect(nameOrPath = 'rom'): Promise<ChosenDialect> {
  const isFile = !dialectNamed(nameOrPath);
  if (isFile && !existsSync(nameOrPath))
    refuse(
      `"${nameOrPath}" is neither a file nor one of ${DIALECTS.map(({ name }) => name).join(', ')}.`,
    );
  const definition = isFile ? decodeText(readWholeFile(nameOrPath)) : nameOrPath;
  return { definition, dialect: await dialectFrom(definition, nameOrPath) };
}

export async function dialectFrom(definition: string, origin: string): Promise<Dialect> {
  // The YAML parser is imported on demand, because few worlds need it and it would slow every start.
  return (
    dialectNamed(definition) ??
    (await import('../../dialects/custom.js')).parseDialect(definition, origin)
  );
}
