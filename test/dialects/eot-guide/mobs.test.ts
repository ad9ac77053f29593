import { expect } from 'vitest';
import { each, testForms, type Form } from '../../support/guide-forms.js';
import { DIALECTS, has } from './words.js';

testForms('mobs', DIALECTS, 'mob', [
  [
    'name citizen; short a citizen; long A man walks about $L.',
    { keywords: 'citizen', short: 'a citizen', long: 'A man walks about $L.\n' },
  ],
  [
    'name relay; utility',
    { keywords: 'relay utilitymob', immune: ['all'], ...has('act')('noattack') },
  ],
  ...each(
    'act',
    `sentinel stay_area scavenger nowhere aggressive aggroall wimpy pet statue synthesist noshow no_exp knight thief
    warrior mage nopurge boss midboss healer update_always changer nofight noattack noflee`,
    has('act'),
  ),
  ['sex male; sex none', { sex: 'neutral' }],
  ['sex random', { sex: 'either' }],
  ['race ?; race unique', { race: 'unique', parts: [] }],
  [
    'clan Returners; level 12; align -400; hitroll 6; wealth 10000',
    { clan: 'Returners', level: 12, alignment: -400, hitroll: 6, wealth: 10000 },
  ],
  ...each(
    'damtype',
    `slice slash claw grep cleave chop stab bite pierce scratch peck sting chomp thrust whip wsting wlash bash pound crush
    suction beating charge slap punch peckb smash thwack digestion acbite slime acid wrath magic beam divine shbite shock
    flbite flame frbite chill drain darkness shadow splash gust pull attack all`,
    (attack) => ({ attack }),
  ),
  ...['searing light', 'earthen strike', 'molten splash'].map((attack): Form => [
    `damtype ${attack}`,
    { attack },
  ]),
  [
    'hitdice 5 4 10; damdice 5 d 4 + 10; manadice 1d1+99',
    {
      hitDice: { count: 5, sides: 4, bonus: 10 },
      damageDice: { bonus: 10 },
      manaDice: { bonus: 99 },
    },
  ],
  ...each(
    'affect',
    `darkness invisible detect_chaos detect_invis zombie detect_hidden detect_order sanctuary faerie_fire float curse poison
    protect_chaos protect_order sneak hide sleep charm flying pass_door fast calm plague weaken imbue berserk mute regeneration slow`,
    has('affects'),
  ),
  ['ac -10 -20 -30 40', { armor: { pierce: -10, bash: -20, slash: -30, exotic: 40 } }],
  ...each('part', 'edible poison instant_decay ghost_vis double_exp', has('parts')),
  ['elem1 0; elem2 5', { element1: 'black', element2: 'blue' }],
  ['elem1 red; elem2 3; elem2 12', { element1: 'red', element2: 'random' }],
  [
    'imm all; absorb fire red; res cold; vuln holy',
    { immune: ['all'], absorb: ['fire', 'red'], resist: ['cold'], vulnerable: ['holy'] },
  ],
  [
    'addairv absorb material wood; addairv immunity wclass sword; addairv resistance damtype red; addairv vulnerability damtype trip; delairv 1',
    {
      airv: [
        { type: 'absorb', class: 'material', thing: 'wood' },
        { type: 'resistance', thing: 'red' },
        { type: 'vulnerability' },
      ],
    },
  ],
  ...each(
    'off',
    `area_attack backstab bash berserk disarm dodge blink fast kick dirt_kick parry rescue tail trip assist_all assist_align
    assist_race assist_players assist_guard assist_vnum slow track`,
    has('offense'),
  ),
  ...each('size', 'tiny small large huge giant', (size) => ({ size })),
  [
    'pos default sitting; pos start sleeping',
    { defaultPosition: 'sitting', startPosition: 'sleeping' },
  ],
  [
    'level 20; autoset',
    {
      hitDice: { count: 4, sides: 16, bonus: 314 },
      armor: { pierce: -40, exotic: 70 },
      wealth: 345,
    },
  ],
  ['level 20; autoeasy', { hitDice: { bonus: expect.toSatisfy((it) => it > 100 && it < 314) } }],
  ['level 20; autohard', { hitDice: { bonus: expect.toSatisfy((it) => it > 314) } }],
  ['level 200; autohard', { hitDice: { bonus: expect.toSatisfy((it) => it < 30000) } }],
  [
    'shop assign; shop profit 100 75; shop hours 1 22; shop type 0 armor; shop type 1 weapon',
    { shop: { charges: 100, pays: 75, opens: 1, closes: 22, buys: ['armor', 'weapon'] } },
  ],
  ...each('shop type 0', 'item randitem randweap randarmor', (type) => ({
    shop: { buys: [type] },
  })),
  ['shop assign; shop remove', { shop: null }],
  ...each(
    'spec',
    `breath_any breath_acid breath_fire breath_frost breath_gas breath_lightning cast_adept cast_mage_rand cast_mage_innate
    cast_fight_debuff cast_undead assassin pirate monk darkknight paladin samurai fido guard janitor poison thief nasty
    aggr2mob charm poker_player texas_player pet lycan vampire bomb bad_breath cast_combo cast_chaos cast_order`,
    (special) => ({ special }),
  ),
  ['spec spec_lycan; spec none', { special: '' }],
  ...'primary secondary bothhands head torso legs arms relic1 relic2'
    .split(' ')
    .map((slot): Form => [`${slot} 101`, { equipment: { [slot]: 101 } }]),
  ...[
    ['greet', '100'],
    ['fight', '75'],
    ['death', '100'],
    ['talk', '100'],
    ['exall', '1'],
    ['bribe', '50'],
    ['speech', 'change'],
  ].map(([event, argument]): Form => [
    `addmprog 100 ${event} ${argument}`,
    { triggers: [{ event, argument, program: 100 }] },
  ]),
  ['addmprog 100 greet 100; delmprog 0', { triggers: [] }],
  ['copy 100', { short: 'a model', level: 9 }],
  ['level 5; medit clear', { level: 0, keywords: 'no name' }],
]);
