// A reader resolves a word as the stock game does, in any case and by prefix. In a fork's game the
// same letters may name something else, so they go out as they came until the field is edited.
import type { TableName } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { isRecord } from '../world/difference.js';
import type { Mob } from '../world/mob.js';
import type { Obj } from '../world/object.js';
import { entryOf } from '../world/parts.js';
import type { Room } from '../world/room.js';
import type { Lexicon } from './lexicon.js';

interface Keeper {
  kept?: Record<string, string>;
}

/** Whether a key of `kept` only records a spelling, and so says nothing about the world. */
export const isSpelling = (key: string) => /^\w+\.spelling\./.test(key);

/** The key has the field's value in it, so that an edit makes the entry void. */
const keyOf = ({ dialect }: Lexicon, field: string, name: string) =>
  `${dialect.format}.spelling.${field}.${name}`;

function withEntries<K extends Keeper>(keeper: K, entries: readonly [string, string][]): K {
  const all = [...Object.entries(keeper.kept ?? {}), ...entries];
  if (entries.length > 0)
    keeper.kept = Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
  return keeper;
}

/** Reads the words of one record, and notes those that we would spell in another way. */
export class Spellings {
  readonly #entries: [string, string][] = [];

  constructor(private readonly words: Lexicon) {}

  read(table: TableName, field: string, text: string): string {
    const name = this.words.readWord(table, text);
    this.note(field, name, text, this.words.writeWord(table, name));
    return name;
  }

  /** For a word that the caller has resolved to `name`, which is written as `usual`. */
  note(field: string, name: string, text: string, usual: string | undefined): void {
    if (text !== '' && text !== usual) this.#entries.push([keyOf(this.words, field, name), text]);
  }

  /** Adds the spellings to the newly read record. */
  keptBy<K extends Keeper>(record: K): K {
    return this.#entries.length > 0 ? withEntries(record, this.#entries) : record;
  }
}

/** How the record's file spelled the field, if it has that value still. */
export function spellingOf({ kept }: Keeper, field: string, name: string, words: Lexicon) {
  return kept && entryOf(kept, keyOf(words, field, name));
}

/** A field's word as it goes into a file. Undefined if the game has no such word. */
export function writeSpelled(
  record: Keeper,
  table: TableName,
  field: string,
  name: string,
  words: Lexicon,
): string | undefined {
  const usual = words.writeWord(table, name);
  if (usual === undefined && name !== '') return undefined;
  return spellingOf(record, field, name, words) ?? usual;
}

/** An entity, or any value made of them, as it is compared by meaning. */
export function withoutSpellings<T>(value: T): T {
  if (Array.isArray(value)) return value.map(withoutSpellings) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    if (key !== 'kept' || !isRecord(inner)) return [[key, withoutSpellings(inner)] as const];
    const others = Object.entries(inner).filter(([name]) => !isSpelling(name));
    return others.length > 0 ? [[key, Object.fromEntries(others)] as const] : [];
  });
  return Object.fromEntries(entries) as T;
}

/**
 * The area with the spellings of `source`, a reading of its imported files. The area may have been
 * stored without any, or with those of an earlier import.
 */
export function withSpellingsOf(source: Contents, contents: Contents): Contents {
  const each = <E extends Room | Mob | Obj>(ours: readonly E[], theirs: readonly E[]) => {
    const originals = new Map(theirs.map((it) => [it.vnum, it]));
    return ours.map((record) => {
      const original = originals.get(record.vnum);
      if (!original?.triggers.some(({ kept }) => kept)) return spelledLike(original, record);
      const unused = [...original.triggers];
      const triggers = record.triggers.map((trigger) => {
        const at = unused.findIndex(
          (it) => it.program === trigger.program && it.event === trigger.event,
        );
        return at < 0 ? trigger : spelledLike(unused.splice(at, 1)[0], trigger);
      });
      return { ...spelledLike(original, record), triggers };
    });
  };
  const shops = new Map(source.mob.flatMap(({ vnum, shop }) => (shop ? [[vnum, shop]] : [])));
  return {
    ...contents,
    area: spelledLike(source.area, contents.area),
    room: each(contents.room, source.room),
    mob: each(contents.mob, source.mob).map((mob) =>
      mob.shop ? { ...mob, shop: spelledLike(shops.get(mob.vnum), mob.shop) } : mob,
    ),
    object: each(contents.object, source.object),
  };
}

function spelledLike<K extends Keeper>(original: Keeper | undefined, record: K): K {
  if (!original || (!original.kept && !record.kept)) return record;
  const entries = [
    ...Object.entries(record.kept ?? {}).filter(([key]) => !isSpelling(key)),
    ...Object.entries(original.kept ?? {}).filter(([key]) => isSpelling(key)),
  ];
  return { ...record, kept: Object.fromEntries(entries) };
}
