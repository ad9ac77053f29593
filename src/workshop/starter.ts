import type { VnumRange } from '../world/area.js';
import { create, type Change } from '../world/change.js';
import { make } from '../world/entity.js';
import { exitSchema } from '../world/room.js';
import { textOf } from '../world/wording.js';

/** A small area for an empty world, so that a newcomer has somewhere to stand and dig from. */
export function starterArea(area: number, vnums: VnumRange): Change[] {
  const [yard, shed] = [vnums.low, vnums.low + 1];
  const [surveyor, spade] = [vnums.low, vnums.low];
  const door = (to: number) => exitSchema.parse({ to, flags: ['door'], keywords: 'door' });
  return [
    make('area', {
      id: area,
      name: "The Builders' Yard",
      filename: 'yard.are',
      vnums,
      credits: '{ All } olc     Yard',
    }),
    make('room', {
      vnum: yard,
      area,
      name: "The Builders' Yard",
      description: textOf([
        'Stacks of planks and dressed stone stand about a yard of trodden earth.',
        'Pegs and string mark out roads that nobody has dug yet, running off into',
        'the mist.  A tool shed leans against the east wall, with a sign nailed',
        'beside its door.',
      ]),
      sector: 'field',
      exits: { east: door(shed) },
      extras: [
        {
          keywords: 'sign',
          text: textOf([
            'redit          edit the room that you stand in',
            'north dig      make a new room to the north',
            'asave changed  write the files that the game boots',
            'help           everything else',
          ]),
        },
      ],
      resets: [{ type: 'mob', mob: surveyor, worldLimit: 1, roomLimit: 1 }],
    }),
    make('room', {
      vnum: shed,
      area,
      name: 'The Tool Shed',
      description: textOf([
        'Saws, mallets and plumb lines hang from pegs along every wall, each over',
        'its own painted outline.  Sawdust drifts in the light from the door to the',
        'west, and the whole place smells of linseed oil.',
      ]),
      flags: ['indoors'],
      exits: { west: door(yard) },
      resets: [{ type: 'object', object: spade }],
    }),
    make('mob', {
      vnum: surveyor,
      area,
      keywords: 'surveyor woman',
      short: 'the surveyor',
      long: 'A surveyor squints along a length of string.\n',
      description: 'Chalk whitens her sleeves, and a pencil sits behind each ear.\n',
      sex: 'female',
      level: 1,
      hitDice: { count: 2, sides: 6, bonus: 10 },
      manaDice: { count: 1, sides: 1, bonus: 99 },
      damageDice: { count: 1, sides: 4, bonus: 0 },
      attack: 'punch',
      armor: { pierce: 90, bash: 90, slash: 90, exotic: 100 },
      act: ['npc', 'sentinel'],
      form: ['edible', 'sentient', 'biped', 'mammal'],
      parts: [
        'head',
        'arms',
        'legs',
        'heart',
        'brains',
        'guts',
        'hands',
        'feet',
        'fingers',
        'ear',
        'eye',
      ],
    }),
    make('object', {
      vnum: spade,
      area,
      keywords: 'spade',
      short: 'a well-worn spade',
      long: 'A well-worn spade leans in the corner.',
      type: 'weapon',
      material: 'iron',
      level: 1,
      weight: 40,
      cost: 20,
      wear: ['take', 'wield'],
      values: { class: 'polearm', diceCount: 1, diceSides: 6, attack: 'thwack' },
    }),
  ].map(create);
}
