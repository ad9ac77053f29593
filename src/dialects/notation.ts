// Shorthand for writing a dialect's tables.
import { wordsOf } from '../world/wording.js';
import type { ItemType, Slot, TableName, Tables, TriggerEvent, Word } from './dialect.js';

/**
 * Words from a list such as `'inside city|town - hills'`. A bar introduces an alias. With a first
 * code they are numbered from it, and `-` skips a number. A leading `!` marks a reserved word.
 */
export function words(list: string, firstCode?: number): Word[] {
  return wordsOf(list).flatMap((entry, index) => {
    const [name = '', ...aliases] = entry.replace(/^!/, '').split('|');
    if (name === '-') return [];
    const code = firstCode === undefined ? {} : { code: firstCode + index };
    return [{ name, aliases, reserved: entry.startsWith('!'), ...code }];
  });
}

/** The letter for each bit in ROM's files. */
export const FLAG_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** Flags in the order of their bits, from bit 0. */
export const bits = (list: string) => words(list, 0);

/** Words that may contain spaces, from a comma-separated list. */
export function phrases(list: string): Word[] {
  return list.split(',').map((name) => ({ name: name.trim() }));
}

/** Gives some of the words the spellings that files use for them. */
export function withSpellings<W extends Word>(table: W[], spellings: Record<string, string>): W[] {
  return table.map((word) => ({ ...word, spelling: spellings[word.name] }));
}

export const TRIGGER_ARGUMENTS: Readonly<Record<string, TriggerEvent['takes']>> = {
  act: 'text',
  speech: 'text',
  give: 'text',
  bribe: 'amount',
  exit: 'direction',
  exall: 'direction',
};

/** Triggers, which take a percentage unless they are known to take something else. */
export function triggerEvents(list: string, takes = TRIGGER_ARGUMENTS): TriggerEvent[] {
  return words(list).map((word) => ({ ...word, takes: takes[word.name] ?? 'percent' }));
}

/** Words that a builder may also type by their number, counted from 0. */
export function numbered(list: string): Word[] {
  return words(list, 0).map((word) => ({
    ...word,
    aliases: [...(word.aliases ?? []), String(word.code)],
  }));
}

/** Adds words to tables. A new word replaces an old one of the same name. */
export function extendTables(base: Tables, more: Tables): Tables {
  const names = [...new Set([...Object.keys(base), ...Object.keys(more)])] as TableName[];
  const joined = names.map((table) => {
    const all: Word[] = [...(base[table] ?? []), ...(more[table] ?? [])];
    return [table, [...new Map(all.map((word) => [word.name, word])).values()]];
  });
  return Object.fromEntries(joined) as Tables;
}

export function itemType(names: string, ...slots: (Slot | null)[]): ItemType {
  const [name = '', ...aliases] = names.split('|');
  return { name, aliases, slots };
}

export const slot = {
  number: (name: string, label: string, min?: number, max?: number): Slot => ({
    type: 'number',
    name,
    label,
    min,
    max,
  }),
  switch: (name: string, label: string): Slot => ({ type: 'switch', name, label }),
  vnum: (name: string, label: string, table?: TableName): Slot => ({
    type: 'vnum',
    name,
    label,
    table,
  }),
  flags: (name: string, label: string, table: TableName): Slot => ({
    type: 'flags',
    name,
    label,
    table,
  }),
  word: (name: string, label: string, table: TableName, empty = ''): Slot => ({
    type: 'word',
    name,
    label,
    table,
    empty,
  }),
};

/** An item type that its game's files know by a number. */
export function numberedType(code: number, names: string, ...slots: (Slot | null)[]): ItemType {
  return { ...itemType(names, ...slots), code };
}

export const poisonedSlot = slot.switch('poisoned', 'Poisoned');

/** The values of a wand or staff, after its spell's level. */
export const chargeSlots = [
  slot.number('maxCharges', 'Charges in all', 0),
  slot.number('charges', 'Charges left', 0),
  slot.word('spell1', 'Spell', 'spells'),
];

/** The values of a drink container or fountain. */
export const liquidSlots = [
  slot.number('capacity', 'Liquid in all', -1),
  slot.number('amount', 'Liquid left', -1),
  slot.word('liquid', 'Liquid', 'liquid', 'water'),
  poisonedSlot,
];
