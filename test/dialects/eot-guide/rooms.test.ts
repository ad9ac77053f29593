import { expect } from 'vitest';
import { each, testForms, type Form } from '../../support/guide-forms.js';
import { DIALECTS, TRAPS } from './words.js';

testForms('rooms', DIALECTS, 'room', [
  ...each(
    'room',
    `dark wilderness no_mob indoors bank private safe solitary pc_solitary pet_shop no_recall nowhere no_enter
    no_gate_to no_gate_from recall arena black green red white yellow blue rent silent nocast noweather magical
    nofight underwater no_move no_quit slow_move agg_anyway no_pc_reset mini_map no_map`,
    (flag) => ({ flags: [flag] }),
  ),
  ['room dark safe; room clear', { flags: [] }],
  ...each(
    'sector',
    'city swim noswim enter mountain snow_mountain red_mountain rock_mountain wland1 dtrail tracks',
    (sector) => ({ sector }),
  ),
  ['sector snow mountain', { sector: 'snow_mountain' }],
  ['sector city; sector clear', { sector: 'inside' }],
  [
    'description; Day.; @; nightdesc; Night.; @',
    { description: 'Day.\n', nightDescription: 'Night.\n' },
  ],
  [
    'ed add a; x. y; @; ed format a; ed rename a b c',
    { extras: [{ keywords: 'b c', text: 'X.  Y\n' }] },
  ],
  ...'floors fno fne fea fse fso fsw fwe fnw mid walls wno wne wea wse wso wsw wwe wnw empty no ne ea se so sw we nw space'
    .split(' ')
    .map((place): Form => [`symbol ${place} {g#`, { symbols: { [place]: '{g#' } }]),
  [
    'symbol mid x; symbol walls |; symbol mid none',
    { symbols: expect.toSatisfy((it) => !('mid' in it)) },
  ],
  ['name Gone; room dark; redit clear', { name: '', flags: [] }],
  ['copy 100', { name: 'Room 100' }],
  ...['northeast', 'northwest', 'southeast', 'southwest'].map((way): Form => [
    `${way} link 100`,
    { exits: { [way]: { to: 100 } } },
  ]),
  [
    'ne dig; ne name hatch; ne key 100; ne key 0',
    { exits: { northeast: { keywords: 'hatch', key: 0 } } },
  ],
  ...each(
    'east room 100; east',
    `jump climb crawl hidden auto_close auto_lock silent blocked ${TRAPS}`,
    (flag) => ({ exits: { east: { flags: [flag] } } }),
  ),
  ['reset 1 100 8 2', { resets: [{ type: 'mob', mob: 100, worldLimit: 8, roomLimit: 2 }] }],
  ...each(
    'reset 1 mob 100; reset 2 obj 100',
    'primary secondary bothhands torso relic1 relic2',
    (slot) => ({ resets: [{}, { slot }] }),
  ),
  [
    'addrprog 100 random 30; addrprog 100 get 1034',
    {
      triggers: [
        { event: 'random', argument: '30' },
        { event: 'get', argument: '1034' },
      ],
    },
  ],
  ['addrprog 100 random 30; delrprog 0', { triggers: [] }],
]);

testForms('negative rates', ['eot'], 'room', [
  ['heal -50; mana -5', { healRate: -50, manaRate: -5 }],
]);
