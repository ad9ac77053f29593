// An object's five values. Those of a weapon or arrow are followed by the noun of its attack.
import { wordIn, type Slot } from '../../dialects/dialect.js';
import { plainSlot } from '../../dialects/vocabulary.js';
import {
  flagsValue,
  numberValue,
  withValue,
  wordValue,
  type Obj,
  type Value,
} from '../../world/object.js';
import type { Lexicon } from '../lexicon.js';
import { line } from '../rom/tokens.js';
import { writeSpelled, type Spellings } from '../spelling.js';
import { attackOf, blowOf, damageCode, damageNamed } from './attacks.js';
import type { Input } from './record.js';
import { bits, signed, string, word } from './tokens.js';

/** How the game's own editor saves an empty slot: as one of its first two skills, or as no text. */
const NO_SPELL = ['ghost', 'reserved', '(null)'];

function slotsFor({ type }: Obj, words: Lexicon): Slot[] {
  const known = wordIn(words.dialect, 'type', type)?.slots;
  return Array.from({ length: 5 }, (_, position) => known?.[position] ?? plainSlot(position));
}

const isAttack = (slot: Slot) => slot.type === 'word' && slot.table === 'weapon';

/** The noun of its attack, if its type has one. */
export function nounOf(object: Obj, words: Lexicon): string | undefined {
  const slot = slotsFor(object, words).find(isAttack);
  return slot && blowOf(wordValue(object, slot.name)).noun;
}

/** The object as it is if its type has no attack. */
export function withNoun(object: Obj, noun: string, words: Lexicon): Obj {
  const slot = slotsFor(object, words).find(isAttack);
  if (!slot) return object;
  const attack = attackOf({ ...blowOf(wordValue(object, slot.name)), noun });
  return withValue(object, slot.name, attack === 'none' ? '' : attack);
}

export function readValues(input: Input, bare: Obj, spellings: Spellings): Obj {
  const slots = slotsFor(bare, input.words);
  const object = slots.reduce(
    (sofar, slot, position) =>
      withValue(sofar, slot.name, readValue(input, slot, `v${position}`, spellings)),
    bare,
  );
  return slots.some(isAttack) ? withNoun(object, input.scan.string('attack'), input.words) : object;
}

function readValue({ scan, words }: Input, slot: Slot, what: string, spellings: Spellings): Value {
  if (isAttack(slot)) return attackOf({ noun: '', damage: damageNamed(scan.number(what)) });
  if (slot.type === 'flags') return words.readFlags(slot.table, scan.bits(what));
  if (slot.type !== 'word') return signed(scan.bits(what));
  const text = scan.word(what);
  const isNoSpell = slot.table === 'spells' && NO_SPELL.includes(text);
  const found = isNoSpell ? '' : words.readWord(slot.table, text);
  const name = found === slot.empty ? '' : found;
  spellings.note(slot.name, name, text, words.writeWord(slot.table, name) ?? slot.empty);
  return name;
}

export function writeValues(object: Obj, words: Lexicon): string[] {
  const values = slotsFor(object, words).map((slot) => {
    const { name } = slot;
    if (isAttack(slot)) return damageCode(blowOf(wordValue(object, name)).damage);
    if (slot.type === 'flags') return bits(words.writeFlags(slot.table, flagsValue(object, name)));
    if (slot.type !== 'word') return numberValue(object, name);
    return word(
      writeSpelled(object, slot.table, name, wordValue(object, name), words) ?? slot.empty,
    );
  });
  const noun = nounOf(object, words);
  return [line(...values), ...(noun === undefined ? [] : [string(noun)])];
}
