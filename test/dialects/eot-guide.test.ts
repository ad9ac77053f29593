import { expect } from 'vitest';
import { each, testForms, type Form } from '../support/guide.js';

const DIALECTS = ['eot', 'rom'];
const has = (field: string) => (flag: string) => ({ [field]: expect.arrayContaining([flag]) });
const TRAPS = 'dam_trap poison_trap elem_trap blind_trap eatkeys';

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

const values = (lines: string, stored: object): Form => [lines, { values: stored }];

testForms('objects', DIALECTS, 'object', [
  [
    'desc; Rusty.; @; level 5; timer 30; link 101; material steel; weight -1; cost 9',
    {
      description: 'Rusty.\n',
      level: 5,
      timer: 30,
      link: 101,
      material: 'steel',
      weight: -1,
      cost: 9,
    },
  ],
  ...each(
    'wear',
    'take wield shield head torso arms legs relic nosac stuck area_rot drop_rot quit_rot reset_rot night_vis day_vis stolen',
    has('wear'),
  ),
  ...each(
    'extra',
    `glow hum relic evil invis nodrop bless antigood antievil antineutral noremove inventory nopurge rotdeath visdeath nostat
    nolink meltdrop sellextract burnproof nouncurse return hidden nogive concealed unique`,
    has('extra'),
  ),
  ['race human moogle', { races: ['human', 'moogle'] }],
  ...each(
    'class',
    `Fighter Thief Knight Mage Monk AFighter Samurai Pirate AThief Assassin Paladin AKnight DarkKnight WhiteWizard AMage
    BlackWizard Priest Berserker MFighter Dragoon Engineer BeastM MThief Hunter Ninja CelestialKnight PhoenixKnight MKnight
    HellKnight Seraph Sage MMage Magus Loner`,
    (name) => ({ classes: [name.toLowerCase()] }),
  ),
  ['class monk; class all', { classes: [] }],
  ...each('type', 'miscellaneous treasure key map gem jewelry book bomb mask', (type) => ({
    type,
  })),
  ['type npccorpse', { type: 'npc_corpse' }],
  ...['scroll', 'potion', 'pill'].map((type) =>
    values(`type ${type}; v0 9; v1 cure light; v3 reserved; v4 armor`, {
      spellLevel: 9,
      spell1: 'cure light',
      spell4: 'armor',
    }),
  ),
  ...['wand', 'staff'].map((type) =>
    values(`type ${type}; v0 9; v1 5; v2 4; v3 sleep`, {
      spellLevel: 9,
      maxCharges: 5,
      charges: 4,
      spell1: 'sleep',
    }),
  ),
  values('type furniture; v0 2; v1 2000; v2 rest_in sleep_in; v3 150; v4 120', {
    people: 2,
    maxWeight: 2000,
    postures: ['rest_in', 'sleep_in'],
    healRate: 150,
    manaRate: 120,
  }),
  ...each(
    'type container; v1',
    `closeable pickproof easy closed hard infuriating locked display only_magic only_treasure only_weapon only_armor only_spice
    only_key only_potion only_book crumble ${TRAPS}`,
    (flag) => ({ values: { lid: [flag] } }),
  ),
  values(
    'type chest; v0 rarity; v1 locked; v2 100; v3 101; v4 random_weapon; v5 100; v6 random_ammo',
    {
      loads: 'rarity',
      lid: ['closeable', 'closed', 'locked'],
      key: 100,
      content1: 101,
      content2: 'random_weapon',
      content3: 100,
      content4: 'random_ammo',
    },
  ),
  values('type drinkcontainer; v0 -1; v1 -1; v2 beer; v3 2', {
    capacity: -1,
    amount: -1,
    liquid: 'beer',
    poisoned: 2,
  }),
  values('type food; v0 9; v1 4; v3 1', { foodHours: 9, fullHours: 4, poisoned: 1 }),
  values('type fountain; v0 -1; v1 -1; v2 milk', { capacity: -1, liquid: 'milk' }),
  values('type portal; v0 3; v1 hidden; v2 take_group buggy; v3 -1', {
    charges: 3,
    exitFlags: ['hidden'],
    portalFlags: ['buggy', 'take_group'],
    destination: -1,
  }),
  values('type button; v0 normal_exit; v1 100', { portalFlags: ['normal_exit'], destination: 100 }),
  values('type security; v0 two_way; v1 audio; v2 1', {
    feed: 'two_way',
    sense: 'audio',
    source: 1,
  }),
  values('type glove; v0 punch; v1 3; v2 poison', {
    attack: 'punch',
    element: 'red',
    affect: 'poison',
  }),
  values('type armor; v0 1; v1 2; v2 3; v3 4', { pierce: 1, bash: 2, slash: 3, exotic: 4 }),
  values('type arrow; v0 20; v1 8; v2 3; v3 barbed; v4 sharp', {
    arrows: 20,
    attackPower: 8,
    hitRate: 3,
    arrowType: 'barbed',
    weaponFlags: ['sharp'],
  }),
  values('type tent; v0 2; v1 4; v2 3; v3 25', {
    shelter: 'cabin',
    people: 4,
    charges: 3,
    healPercent: 25,
  }),
  ...each(
    'type weapon; v0 bow; v4',
    `unholy crushing earthen volcanic flaming dazzling holy shocking cyclonic frost quenching venomous innate combo vampiric
    sharp vorpal twohands poison burst gunblade`,
    (flag) => ({ values: { class: 'bow', weaponFlags: [flag] } }),
  ),
  [
    'type armor; level 30; wear take legs; autoarmor',
    { values: { pierce: 9, bash: 9, slash: 9, exotic: 3 }, cost: 5300, weight: 200, affects: [] },
  ],
  [
    'type armor; level 30; wear take torso; autoarmor mage; autoarmor knight',
    { values: { pierce: 14 }, affects: [{ location: 'constitution', modifier: 2 }] },
  ],
  [
    'type weapon; level 30; autoweap',
    { values: { diceCount: 3, diceSides: 8 }, cost: 3000, weight: 160 },
  ],
  ['addaffect spell fast', { affects: [{ where: 'affects', flags: ['fast'] }] }],
  ...['immune', 'absorb', 'resist', 'vuln'].map((where): Form => [
    `addaffect ${where} fire`,
    { affects: [{ where, flags: ['fire'] }] },
  ]),
  ...'power agility willpower vitality sex hp mana defense hitroll damroll saves savingspell castlevel alignment'
    .split(' ')
    .map((location): Form => [`addaffect ${location} 3`, { affects: [{ location, modifier: 3 }] }]),
  [
    'addaffect hp 1; proficiency grip 60; delaff 1',
    { affects: [{ where: 'proficiency', location: 'grip', modifier: 60 }] },
  ],
  [
    'addoprog $i 100 wear 100; addoprog 100 fight 15',
    {
      triggers: [
        { event: 'wear', victim: '$i', program: 100 },
        { event: 'fight', argument: '15' },
      ],
    },
  ],
  ['addoprog $i 100 wear 100; deloprog $i 0', { triggers: [] }],
  ['copy 101', { type: 'container', short: 'a model' }],
  ['cost 5; oedit clear', { cost: 0 }],
]);

testForms('values that ROM reads otherwise', ['eot'], 'object', [
  values('type weapon; v1 40; v2 5; v3 slash', { attackPower: 40, hitRate: 5, attack: 'slash' }),
  values('type weapon; level 30; autoweapon', { attackPower: 14, diceCount: 3 }),
  values('type container; v0 500; v2 100; v3 500; v4 25', {
    maxWeight: 500,
    key: 100,
    mostItems: 500,
    weightSaved: 25,
  }),
  values('type money; v0 50', { gold: 50 }),
]);

for (const kind of ['mobprog', 'objprog', 'roomprog'] as const) {
  testForms(`${kind}s`, DIALECTS, kind, [
    ['name Welcome; code; say Hello!; @; list', { name: 'Welcome', code: 'say Hello!\n' }],
    ['name Gone; code; say x; @; clear', { name: '', code: '' }],
  ]);
}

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
