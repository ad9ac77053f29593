// The words that a builder may use in a world: its own dialect's first, then every other's.
import { avendar } from './avendar/index.js';
import { circle, tbamud } from './circle/index.js';
import {
  tableOf,
  type Dialect,
  type Slot,
  type TableName,
  type Word,
  type WordOf,
} from './dialect.js';
import { eot } from './eot/index.js';
import { nadvsh } from './nadvsh/index.js';
import { rom } from './rom/index.js';
import { wander } from './wander.js';

export const DIALECTS: readonly Dialect[] = [rom, avendar, eot, circle, tbamud, wander, nadvsh];

export function dialectNamed(name: string): Dialect | undefined {
  return DIALECTS.find((dialect) => dialect.name === name);
}

/** The words of a table that only other dialects have. */
export function foreignWords<T extends TableName>(dialect: Dialect, table: T): WordOf<T>[] {
  const seen = new Set(tableOf(dialect, table).flatMap(namesOf));
  return DIALECTS.flatMap((other) => tableOf(other, table)).filter(
    (word) => !seen.has(word.name) && seen.add(word.name),
  );
}

/** Words are compared without case, and a space matches an underscore. */
const spaced = (text: string) => text.toLowerCase().replaceAll('_', ' ');

function namesOf(word: Word): string[] {
  return [word.name, ...(word.aliases ?? []), ...(word.spelling ? [word.spelling] : [])];
}

function search<T extends TableName>(
  dialect: Dialect,
  table: T,
  matches: (name: string) => boolean,
): WordOf<T> | undefined {
  // Avendar comes last. It has many more words than its builders' guide lists, and they must not hide
  // the words that another game's guide documents.
  return [dialect, ...DIALECTS.filter((each) => each !== avendar), avendar]
    .flatMap((each) => tableOf(each, table))
    .find((word) => namesOf(word).some(matches));
}

/** The word that was typed in full. */
export function wordNamed<T extends TableName>(
  dialect: Dialect,
  table: T,
  typed: string,
): WordOf<T> | undefined {
  const wanted = spaced(typed);
  return search(dialect, table, (name) => spaced(name) === wanted);
}

/** The word that was typed in full, or else the first that begins with what was typed. */
export function wordStarting<T extends TableName>(
  dialect: Dialect,
  table: T,
  typed: string,
): WordOf<T> | undefined {
  const wanted = spaced(typed);
  if (wanted === '') return undefined;
  return (
    wordNamed(dialect, table, typed) ??
    search(dialect, table, (name) => spaced(name).startsWith(wanted))
  );
}

/** Flags in their table's order, with unknown ones last. */
export function inTableOrder(
  dialect: Dialect,
  table: TableName,
  flags: readonly string[],
): string[] {
  const order = [...tableOf(dialect, table), ...foreignWords(dialect, table)].map(
    ({ name }) => name,
  );
  const rank = (flag: string) => (order.includes(flag) ? order.indexOf(flag) : order.length);
  return flags.toSorted((a, b) => rank(a) - rank(b));
}

/** What v0, v1... mean for an item type. */
export function slotsOf(dialect: Dialect, type: string): readonly (Slot | null)[] {
  return wordNamed(dialect, 'type', type)?.slots ?? [];
}

/** The slot for a position that the item type gives no meaning. */
export function plainSlot(position: number): Slot {
  return { type: 'number', name: `v${position}`, label: 'Unused' };
}
