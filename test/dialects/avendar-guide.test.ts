import { expect } from 'vitest';
import { each, testForms, type Form } from '../support/guide-forms.js';

const DIALECTS = ['avendar', 'rom'];

testForms("a room's fields", DIALECTS, 'room', [
  ['name The Long Gallery', { name: 'The Long Gallery' }],
  ...each(
    '',
    'inside city field forest hills mountain swim noswim unused air desert underwater underground road swamp',
    (sector) => ({ sector }),
  ),
  ...each(
    '',
    `dark nogate no_mob indoors nosum_to nosum_from noneforyou vault noyell private safe solitary pet_shop
    no_recall imp_only gods_only heroes_only newbies_only law nowhere nomagic guild noweather uberdark
    laboratory power_nexus rough has_water save arena`,
    (flag) => ({ flags: [flag] }),
  ),
  ['dark indoors; dark', { flags: ['indoors'] }],
  ['heal 120; mana 80; move 60', { healRate: 120, manaRate: 80, moveRate: 60 }],
  ['health 130', { healRate: 130 }],
  ...each(
    'clan',
    'Champion Raider Conquest Guardian Seeker Shunned Merchant Wanderer Knight',
    (clan) => ({ clan: clan.toLowerCase() }),
  ),
  ...['always', 'often', 'occasionally', 'rarely', 'never', 'default'].map((frequency): Form => [
    `fount ${frequency} 2 -1`,
    { fount: { frequency, order: 2, positive: -1 } },
  ]),
  ['fount often; fount default', { fount: null }],
  ...each('shades', 'teeming crowded normal uncrowded empty', (density) => ({
    shades: { density, power: 'default' },
  })),
  ...each('shades default', 'powerful strong average weak powerless', (power) => ({
    shades: { density: 'default', power },
  })),
  ['danger 4', { danger: 4 }],
  ["ed add 'altar stone'; Cold.; @", { extras: [{ keywords: 'altar stone', text: 'Cold.\n' }] }],
  [
    'ed add moss; Damp; ~; ed edit moss; and green.; @',
    { extras: [{ keywords: 'moss', text: 'Damp\nand green.\n' }] },
  ],
  ['ed add moss; Damp; @; ed delete moss', { extras: [] }],
]);

testForms('the description editor', DIALECTS, 'room', [
  ["desc; old old; .r 'old' 'new'; .h; .s; @", { description: 'new old\n' }],
  ["desc; a; c; .i '2' 'b'; .m '1' 'z'; .d '3'; ~", { description: 'z\nb\n' }],
  ['desc; junk; .c; one. two; .f; @', { description: 'One.  Two\n' }],
  [
    'desc; if a; say x ; else; say y; endif; .p 4; @',
    { description: 'if a\n    say x \nelse\n    say y\nendif\n' },
  ],
  ['desc; if a; say x ; endif; .pt; @', { description: 'if a\n  say x\nendif\n' }],
]);

testForms('exits', DIALECTS, 'room', [
  ['north dig 900', { exits: { north: { to: 900 } } }],
  ['east dig 900', { exits: { east: { to: 900 } } }],
  ['south link 900', { exits: { south: { to: 900 } } }],
  ['west room 900', { exits: { west: { to: 900 } } }],
  ['up dig; up delete', { exits: expect.not.objectContaining({ up: expect.anything() }) }],
  ['down dig; down desc; Dark.; @', { exits: { down: { description: 'Dark.\n' } } }],
  [
    "east dig; east name 'oaken door'; east key 100",
    { exits: { east: { keywords: 'oaken door', key: 100 } } },
  ],
  ...each('east room 100; east', 'closed locked', (flag) => ({
    exits: { east: { flags: [flag, 'door'].sort() } },
  })),
  ...each(
    'east room 100; east',
    'door secret pickproof nopass easy hard infuriating noclose nolock illusionary walled walloffire noram fake',
    (flag) => ({ exits: { east: { flags: [flag] } } }),
  ),
]);

const MOB = { type: 'mob', mob: 100 };

testForms('resets', DIALECTS, 'room', [
  [
    'reset 0 mob 100 2 2; reset 0 mob 100 2 2',
    { resets: Array(2).fill({ ...MOB, worldLimit: 2, roomLimit: 2 }) },
  ],
  [
    'reset 0 obj 101 room; reset 0 obj 100 inside 101 9999 3',
    { resets: [{ object: 101 }, { container: 101, limit: 9999, count: 3 }] },
  ],
  ['reset 0 mob 100; reset 0 obj 100 none', { resets: [MOB, { type: 'give' }] }],
  ['reset 0 mob 100; reset 0 obj 100 float', { resets: [MOB, { slot: 'floating' }] }],
  ...each(
    'reset 0 mob 100; reset 2 obj 100',
    'light lfinger rfinger neck1 neck2 body head legs feet hands arms shield about waist lwrist rwrist wielded hold floating branded dual',
    (slot) => ({ resets: [MOB, { type: 'equip', slot }] }),
  ),
  ['reset random 4; reset 0 mob 100; reset 2 delete', { resets: [{ type: 'random', exits: 4 }] }],
]);
