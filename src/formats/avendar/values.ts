// Reads and writes an object's five values. For a weapon or arrow, the noun of its attack follows them.
import { wordIn, type Slot } from '../../dialects/dialect.js';
import { plainSlot } from '../../dialects/vocabulary.js';
import {
  flagsValue,
  numberValue,
  withValue,
  wordValue,
  type Obj,
  type ObjectValue,
} from '../../world/object.js';
import type { Lexicon } from '../lexicon.js';
import { joinTokens } from '../rom/tokens.js';
import { writeSpelled, type SpellingRecorder } from '../spelling.js';
import { attackOf, attackPartsOf, damageCode, damageNamed } from './attacks.js';
import type { AvendarInput } from './record.js';
import { avendarFlags, avendarString, avendarWord, toInt32 } from './tokens.js';

/** The game's own editor saves an empty spell slot as one of its first two skills, or as `(null)`. */
const NO_SPELL = ['ghost', 'reserved', '(null)'];

function slotsFor({ type }: Obj, words: Lexicon): Slot[] {
  const known = wordIn(words.dialect, 'type', type)?.slots;
  return Array.from({ length: 5 }, (_, position) => known?.[position] ?? plainSlot(position));
}

const isAttack = (slot: Slot) => slot.type === 'word' && slot.table === 'weapon';

/** The noun of the object's attack, or undefined if its item type has no attack. */
export function nounOf(object: Obj, words: Lexicon): string | undefined {
  const slot = slotsFor(object, words).find(isAttack);
  return slot && attackPartsOf(wordValue(object, slot.name)).noun;
}

/** Returns the object with this noun for its attack. An object whose type has no attack is unchanged. */
export function withNoun(object: Obj, noun: string, words: Lexicon): Obj {
  const slot = slotsFor(object, words).find(isAttack);
  if (!slot) return object;
  const attack = attackOf({ ...attackPartsOf(wordValue(object, slot.name)), noun });
  return withValue(object, slot.name, attack === 'none' ? '' : attack);
}

export function readValues(
  input: AvendarInput,
  withoutValues: Obj,
  spellings: SpellingRecorder,
): Obj {
  const slots = slotsFor(withoutValues, input.words);
  const object = slots.reduce(
    (partial, slot, position) =>
      withValue(partial, slot.name, readValue(input, slot, `v${position}`, spellings)),
    withoutValues,
  );
  return slots.some(isAttack) ? withNoun(object, input.scan.string('attack'), input.words) : object;
}

function readValue(
  { scan, words }: AvendarInput,
  slot: Slot,
  what: string,
  spellings: SpellingRecorder,
): ObjectValue {
  if (isAttack(slot)) return attackOf({ noun: '', damage: damageNamed(scan.number(what)) });
  if (slot.type === 'flags') return words.readFlags(slot.table, scan.bits(what));
  if (slot.type !== 'word') return toInt32(scan.bits(what));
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
    if (isAttack(slot)) return damageCode(attackPartsOf(wordValue(object, name)).damage);
    if (slot.type === 'flags')
      return avendarFlags(words.writeFlags(slot.table, flagsValue(object, name)));
    if (slot.type !== 'word') return numberValue(object, name);
    return avendarWord(
      writeSpelled(object, slot.table, name, wordValue(object, name), words) ?? slot.empty,
    );
  });
  const noun = nounOf(object, words);
  return [joinTokens(...values), ...(noun === undefined ? [] : [avendarString(noun)])];
}
