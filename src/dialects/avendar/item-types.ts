import type { ItemType } from '../dialect.js';
import { numberedType as type, slot } from '../notation.js';
import { romItemTypes } from '../rom/item-types.js';

const slotsInRom = (name: string) => romItemTypes.find((it) => it.name === name)?.slots ?? [];

/** The types that ROM lacks, or whose values mean something else there. */
export const avendarItemTypes: ItemType[] = [
  type(
    1,
    'light',
    null,
    slot.switch('alwaysBurns', 'Always burns'),
    slot.number('hours', 'Hours (999 is endless)', -1),
  ),
  type(
    17,
    'drink|drinkcontainer|drink_con',
    ...slotsInRom('drink'),
    slot.switch('noRefill', 'Cannot be refilled'),
  ),
  type(
    19,
    'food',
    slot.number('foodHours', 'Food hours', 0),
    slot.number('quality', 'Quality', 0),
    null,
    slot.switch('poisoned', 'Poisoned'),
  ),
  type(
    20,
    'money',
    slot.number('coins', 'Coins', 0),
    slot.number('metal', 'Metal (0 platinum, 1 gold, 2 silver, 3 copper)', 0, 3),
  ),
  type(25, 'fountain', ...slotsInRom('fountain').slice(0, 3), slot.switch('dry', 'Dry')),
  type(
    35,
    'instrument',
    slot.number('family', 'Family (1 percussion, 2 string, 4 woodwind, 8 brass)', 0),
  ),
  type(36, 'net'),
  type(
    37,
    'arrow',
    slot.word('attack', 'Attack', 'weapon', 'none'),
    slot.number('damagePercent', 'Damage, percent', 0),
    ...[1, 2, 3].map((n) => slot.number(`skill${n}`, `Number of spell ${n} (-1 is none)`, -1)),
  ),
  type(
    38,
    'bow',
    null,
    slot.number('diceCount', 'Number of dice', 0),
    slot.number('diceSides', 'Sides of the dice', 0),
  ),
  type(39, 'special', slot.number('game', 'Game (1 chess, 2 cards)', 0)),
  type(
    40,
    'writing',
    slot.number('pages', 'Pages', 0),
    slot.number('pageLength', 'Characters on a page', 0),
    slot.switch('writable', 'Writable'),
  ),
  type(41, 'oil', ...slotsInRom('potion')),
  type(
    42,
    'potioncontainer',
    ...['Explosive', 'Adhesive', 'Anesthetic', 'Toxin', 'Suppressive'].map((label) =>
      slot.number(label.toLowerCase(), label),
    ),
  ),
];
