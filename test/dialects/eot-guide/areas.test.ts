import { each, testForms, type Form } from '../../support/guide-forms.js';
import { DIALECTS } from './words.js';

testForms('areas', DIALECTS, 'area', [
  [
    'name Arni Village; filename arnivill; vnum 1000 1049; security 2; builder Zed; age 4',
    {
      name: 'Arni Village',
      filename: 'arnivill.are',
      vnums: { low: 1000, high: 1049 },
      security: 2,
      builders: ['Zed'],
      age: 4,
    },
  ],
  [
    'lrange 10; hrange 15; game -CC-; authors Ann and Bob',
    { lowLevel: 10, highLevel: 15, game: '-CC-', authors: 'Ann and Bob' },
  ],
  ...['none', 'dissidia', 'underworld', 'moon', 'zeal'].map((world, number): Form => [
    `world ${number}`,
    { world },
  ]),
  [
    'continent 2; coords 30 41; type town',
    { continent: 2, coords: { x: 30, y: 41 }, type: 'town' },
  ],
  ['type 2; finished yes', { type: 'dungeon', finished: true }],
  ['finished no', { finished: false }],
  ['finished yes; finished null', { finished: null }],
  ...each(
    '',
    'no_reset no_pc_reset reset_slow reset_fast mini_map no_save no_map hide_vnum ascii',
    (flag) => ({ flags: [flag] }),
  ),
  ['flags no_map', { flags: ['no_map'] }],
  [
    'floors .; walls |; empties -; space _',
    { symbols: { floors: '.', walls: '|', empties: '-', space: '_' } },
  ],
]);
