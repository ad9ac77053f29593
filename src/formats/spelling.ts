// Preserves how a file spelled its words. A reader resolves a word as the stock game does, ignoring
// case and accepting a prefix. In a fork of the game the same letters may name something else, so the
// original spelling is stored in `kept` and written back until the field is edited.
import type { TableName } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { isRecord } from '../world/difference.js';
import type { Mob } from '../world/mob.js';
import type { Obj } from '../world/object.js';
import type { Room } from '../world/room.js';
import { entryOf } from '../world/schema-parts.js';
import type { Lexicon } from './lexicon.js';

interface RecordWithKept {
  kept?: Record<string, string>;
}

/** Whether a key of `kept` only records a spelling, and so says nothing about the world. */
export const isSpellingKey = (key: string) => /^\w+\.spelling\./.test(key);

/** The key includes the field's value, so the entry no longer applies once the field is edited. */
const spellingKey = ({ dialect }: Lexicon, field: string, name: string) =>
  `${dialect.format}.spelling.${field}.${name}`;

function addKeptEntries<K extends RecordWithKept>(
  record: K,
  entries: readonly [string, string][],
): K {
  const all = [...Object.entries(record.kept ?? {}), ...entries];
  if (entries.length > 0)
    record.kept = Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
  return record;
}

/** Reads the words of one record, and remembers those that the writer would spell differently. */
export class SpellingRecorder {
  readonly #entries: [string, string][] = [];

  constructor(private readonly words: Lexicon) {}

  read(table: TableName, field: string, text: string): string {
    const name = this.words.readWord(table, text);
    this.note(field, name, text, this.words.writeWord(table, name));
    return name;
  }

  /** Records a word that the caller has already resolved to `name`. `usual` is the writer's spelling. */
  note(field: string, name: string, text: string, usual: string | undefined): void {
    if (text !== '' && text !== usual)
      this.#entries.push([spellingKey(this.words, field, name), text]);
  }

  /** Stores the spellings in the `kept` of the newly read record, which it changes and returns. */
  addTo<K extends RecordWithKept>(record: K): K {
    return this.#entries.length > 0 ? addKeptEntries(record, this.#entries) : record;
  }
}

/** How the record's file spelled the field, provided that the field still has the value `name`. */
export function originalSpellingOf(
  { kept }: RecordWithKept,
  field: string,
  name: string,
  words: Lexicon,
) {
  return kept && entryOf(kept, spellingKey(words, field, name));
}

/** The word to write for a field, in its original spelling. Undefined if the game has no such word. */
export function writeSpelled(
  record: RecordWithKept,
  table: TableName,
  field: string,
  name: string,
  words: Lexicon,
): string | undefined {
  const usual = words.writeWord(table, name);
  if (usual === undefined && name !== '') return undefined;
  return originalSpellingOf(record, field, name, words) ?? usual;
}

/** A copy of an entity, or of any value that contains entities, for comparing by meaning. */
export function withoutSpellings<T>(value: T): T {
  if (Array.isArray(value)) return value.map(withoutSpellings) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).flatMap(([key, inner]) => {
    if (key !== 'kept' || !isRecord(inner)) return [[key, withoutSpellings(inner)] as const];
    const others = Object.entries(inner).filter(([name]) => !isSpellingKey(name));
    return others.length > 0 ? [[key, Object.fromEntries(others)] as const] : [];
  });
  return Object.fromEntries(entries) as T;
}

/**
 * Returns the area with the spellings of `source`, which was read from its imported files. The area
 * may have been stored without spellings, or with those of an earlier import.
 */
export function withAreaSpellings(source: Contents, contents: Contents): Contents {
  const respellAll = <E extends Room | Mob | Obj>(
    records: readonly E[],
    sourceRecords: readonly E[],
  ) => {
    const originals = new Map(sourceRecords.map((it) => [it.vnum, it]));
    return records.map((record) => {
      const original = originals.get(record.vnum);
      if (!original?.triggers.some(({ kept }) => kept))
        return withRecordSpellings(original, record);
      const unused = [...original.triggers];
      const triggers = record.triggers.map((trigger) => {
        const at = unused.findIndex(
          (it) => it.program === trigger.program && it.event === trigger.event,
        );
        return at < 0 ? trigger : withRecordSpellings(unused.splice(at, 1)[0], trigger);
      });
      return { ...withRecordSpellings(original, record), triggers };
    });
  };
  const shops = new Map(source.mob.flatMap(({ vnum, shop }) => (shop ? [[vnum, shop]] : [])));
  return {
    ...contents,
    area: withRecordSpellings(source.area, contents.area),
    room: respellAll(contents.room, source.room),
    mob: respellAll(contents.mob, source.mob).map((mob) =>
      mob.shop ? { ...mob, shop: withRecordSpellings(shops.get(mob.vnum), mob.shop) } : mob,
    ),
    object: respellAll(contents.object, source.object),
  };
}

function withRecordSpellings<K extends RecordWithKept>(
  original: RecordWithKept | undefined,
  record: K,
): K {
  if (!original || (!original.kept && !record.kept)) return record;
  const entries = [
    ...Object.entries(record.kept ?? {}).filter(([key]) => !isSpellingKey(key)),
    ...Object.entries(original.kept ?? {}).filter(([key]) => isSpellingKey(key)),
  ];
  return { ...record, kept: Object.fromEntries(entries) };
}
