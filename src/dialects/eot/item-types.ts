import type { ItemType } from '../dialect.js';
import { itemType, slot } from '../notation.js';

const key = slot.vnum('key', 'Key');
const lid = slot.flags('lid', 'Container flags', 'container');
const attack = slot.word('attack', 'Attack', 'weapon', 'none');
const attackPower = slot.number('attackPower', 'Attack power', 0);
const hitRate = slot.number('hitRate', 'Hit rate');
const weaponFlags = slot.flags('weaponFlags', 'Weapon flags', 'wtype');

/** Its own types, and those of ROM's whose values it reads differently. */
export const eotItemTypes: ItemType[] = [
  itemType(
    'weapon',
    slot.word('class', 'Weapon class', 'wclass', 'exotic'),
    attackPower,
    hitRate,
    attack,
    weaponFlags,
  ),
  itemType(
    'container',
    slot.number('maxWeight', 'Most weight', 0),
    lid,
    key,
    slot.number('mostItems', 'Capacity', 0),
    slot.number('weightSaved', 'Weight saved, percent', 0, 100),
  ),
  itemType('money', slot.number('gold', 'Gold', 0)),
  itemType('miscellaneous'),
  itemType('book'),
  itemType('bomb'),
  itemType('mask'),
  {
    ...itemType(
      'chest',
      slot.word('loads', 'Which load', 'chest', 'all'),
      lid,
      key,
      ...[1, 2, 3, 4].map((n) => slot.vnum(`content${n}`, `Content ${n}`, 'loot')),
    ),
    initial: { lid: ['closeable', 'closed'] },
  },
  itemType(
    'button',
    slot.flags('portalFlags', 'Portal flags', 'portal'),
    slot.vnum('destination', 'Goes to'),
  ),
  itemType(
    'security',
    slot.word('feed', 'Direction', 'feed', 'none'),
    slot.word('sense', 'Sense', 'sense', 'none'),
    slot.switch('source', 'Source'),
  ),
  itemType(
    'glove',
    attack,
    slot.word('element', 'Element', 'glove', 'none'),
    slot.word('affect', 'Affect', 'affect'),
  ),
  itemType(
    'arrow|arrows',
    slot.number('arrows', 'Arrows in all', 0),
    attackPower,
    hitRate,
    slot.word('arrowType', 'Kind of arrow', 'arrow', 'normal'),
    weaponFlags,
  ),
  itemType(
    'tent',
    slot.word('shelter', 'Kind of tent', 'tent', 'sleeping_bag'),
    slot.number('people', 'Most people', 0),
    slot.number('charges', 'Charges', 0),
    slot.number('healPercent', 'Heals, percent', 0, 100),
  ),
];
