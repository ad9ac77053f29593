import type { ItemType } from '../dialect.js';
import { chargeSlots, liquidSlots, numberedType as type, poisonedSlot, slot } from '../notation.js';

const level = slot.number('spellLevel', 'Spell level', 0, 200);
const key = slot.vnum('key', 'Key');

const spells = [level, ...[1, 2, 3, 4].map((n) => slot.word(`spell${n}`, `Spell ${n}`, 'spells'))];
const charged = [level, ...chargeSlots];

export const romItemTypes: ItemType[] = [
  type(1, 'light', null, null, slot.number('hours', 'Hours (-1 is endless)', -1)),
  type(2, 'scroll', ...spells),
  type(3, 'wand', ...charged),
  type(4, 'staff', ...charged),
  type(
    5,
    'weapon',
    slot.word('class', 'Weapon class', 'wclass', 'exotic'),
    slot.number('diceCount', 'Number of dice', 0),
    slot.number('diceSides', 'Sides of the dice', 0),
    slot.word('attack', 'Attack', 'weapon', 'none'),
    slot.flags('weaponFlags', 'Weapon flags', 'wtype'),
  ),
  type(8, 'treasure'),
  type(
    9,
    'armor',
    slot.number('pierce', 'Armour against pierce'),
    slot.number('bash', 'Armour against bash'),
    slot.number('slash', 'Armour against slash'),
    slot.number('exotic', 'Armour against exotic'),
  ),
  type(10, 'potion', ...spells),
  type(11, 'clothing'),
  type(
    12,
    'furniture',
    slot.number('people', 'Most people', 0),
    slot.number('maxWeight', 'Most weight', 0),
    slot.flags('postures', 'Furniture flags', 'furniture'),
    slot.number('healRate', 'Heal rate'),
    slot.number('manaRate', 'Mana rate'),
  ),
  type(13, 'trash'),
  type(
    15,
    'container',
    slot.number('maxWeight', 'Most weight', 0),
    slot.flags('lid', 'Container flags', 'container'),
    key,
    slot.number('largestItem', 'Heaviest item', 0),
    slot.number('weightPercent', 'Weight multiplier', 0),
  ),
  type(17, 'drink|drinkcontainer|drink_con', ...liquidSlots),
  type(18, 'key'),
  type(
    19,
    'food',
    slot.number('foodHours', 'Food hours', 0),
    slot.number('fullHours', 'Full hours', 0),
    null,
    poisonedSlot,
  ),
  type(20, 'money', slot.number('silver', 'Silver', 0), slot.number('gold', 'Gold', 0)),
  type(22, 'boat'),
  type(23, 'npc_corpse|npccorpse'),
  { ...type(24, 'pc_corpse'), reserved: true },
  type(25, 'fountain', ...liquidSlots),
  type(26, 'pill', ...spells),
  type(27, 'protect'),
  type(28, 'map'),
  type(
    29,
    'portal',
    slot.number('charges', 'Charges (0 is endless)', -1),
    slot.flags('exitFlags', 'Exit flags', 'exit'),
    slot.flags('portalFlags', 'Portal flags', 'portal'),
    slot.vnum('destination', 'Goes to'),
    key,
  ),
  type(30, 'warp_stone|warpstone'),
  type(31, 'room_key|roomkey'),
  type(32, 'gem'),
  type(33, 'jewelry'),
  type(34, 'jukebox'),
];
