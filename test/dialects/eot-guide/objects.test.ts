import { each, testForms, type Form } from '../../support/guide-forms.js';
import { DIALECTS, has, TRAPS } from './words.js';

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
