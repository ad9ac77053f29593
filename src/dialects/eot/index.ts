import type { Dialect } from '../dialect.js';
import {
  extendTables,
  numbered,
  phrases,
  TRIGGER_ARGUMENTS,
  triggerEvents,
  words,
} from '../notation.js';
import { rom } from '../rom/index.js';
import { eotItemTypes } from './item-types.js';

const damage = words(
  'all black green red white yellow blue gravity magma photon blizzard shadow whip trip',
);
const traps = 'dam_trap poison_trap elem_trap blind_trap eatkeys';

/** The slots of a mob's own equipment, which are wear locations too. */
export const EQUIPMENT_SLOTS = 'primary secondary bothhands head torso legs arms relic1 relic2';

/** End of Time, as its guide to online creation describes it. */
export const eot: Dialect = {
  ...rom,
  name: 'eot',
  fileWords: rom,
  programLanguage: 'extended-mobprog',
  fieldGroups: ['rom', 'eot'],
  limits: { ...rom.limits, required: {} },
  builtIn: {},
  minRate: -10_000,
  rankLevels: { trainee: 111, builder: 114, implementor: 120 },
  holylight: false,
  tables: extendTables(rom.tables, {
    area: words(
      'no_reset no_pc_reset reset_slow reset_fast mini_map no_save no_map hide_vnum ascii',
    ),
    world: numbered('none dissidia underworld moon zeal'),
    areatype: numbered('none town dungeon'),
    category: words(`
      newbie communication combat information classes races skills/spells movement group objects
      clans other immortal hidden`),

    room: words(`
      wilderness bank pc_solitary no_enter no_gate_to no_gate_from recall arena black green red white
      yellow blue rent silent nocast noweather magical nofight underwater no_move no_quit slow_move
      agg_anyway no_pc_reset mini_map no_map`),
    sector: words('enter snow_mountain red_mountain rock_mountain wland1 dtrail tracks'),
    exit: words(`jump climb crawl hidden auto_close auto_lock silent blocked ${traps}`),
    'wear-loc': words(EQUIPMENT_SLOTS),

    race: [{ name: 'moogle', flags: {} }],
    act: words(`
      nowhere aggroall statue synthesist noshow no_exp knight boss midboss nofight noattack noflee`),
    affect: words(`
      darkness detect_chaos zombie detect_order float protect_chaos protect_order fast imbue mute`),
    off: words('blink slow track'),
    part: words('edible poison instant_decay ghost_vis double_exp'),
    imm: damage,
    res: damage,
    vuln: damage,
    absorb: [...(rom.tables.imm ?? []), ...damage],
    element: numbered('black green red white yellow blue - - - - - - random'),
    weapon: phrases(`
      wsting, wlash, bash, acid, beam, darkness, shadow, searing light, splash, earthen strike, gust,
      pull, molten splash, attack, all`),
    spec: words(`
      cast_mage_rand cast_mage_innate cast_fight_debuff assassin pirate monk darkknight paladin
      samurai aggr2mob charm poker_player texas_player pet lycan vampire bomb bad_breath cast_combo
      cast_chaos cast_order`).map((word) => ({ ...word, spelling: `spec_${word.name}` })),
    shoptype: words('item randitem randweap randarmor'),

    mprog: triggerEvents('talk'),
    oprog: triggerEvents(
      'act fight give greet grall get drop wear remove random speech talk exit exall delay',
      {
        ...TRIGGER_ARGUMENTS,
        give: 'percent',
      },
    ),
    rprog: triggerEvents('act fight give greet grall get drop random speech exit exall delay', {
      ...TRIGGER_ARGUMENTS,
      get: 'text',
      drop: 'text',
    }),

    type: eotItemTypes,
    wear: words('torso relic stuck area_rot drop_rot quit_rot reset_rot night_vis day_vis stolen'),
    extra: words('relic nostat nolink return hidden nogive concealed unique'),
    class: words(`
      fighter thief knight mage monk afighter samurai pirate athief assassin paladin aknight
      darkknight whitewizard amage blackwizard priest berserker mfighter dragoon engineer beastm
      mthief hunter ninja celestialknight phoenixknight mknight hellknight seraph sage mmage magus`),
    apply: words('power agility willpower vitality defense castlevel alignment'),
    apptype: words('absorb'),
    container: words(`
      easy hard infuriating display only_magic only_treasure only_weapon only_armor only_spice
      only_key only_potion only_book crumble ${traps}`),
    portal: words('take_group'),
    wclass: words('bow'),
    wtype: words(`
      unholy crushing earthen volcanic dazzling holy cyclonic quenching venomous innate combo burst
      gunblade`),
    chest: words('all random rarity'),
    loot: words('head torso arms legs shield weapon item ammo scroll wand staff').map(
      ({ name }) => ({
        name: `random_${name}`,
      }),
    ),
    arrow: words('normal barbed poisoned fire ice bolt spirit piercing exploding silver'),
    tent: numbered('sleeping_bag tent cabin'),
    glove: numbered('none black green red white yellow blue'),
    feed: words('none one_way two_way'),
    sense: words('none sight audio both'),
  }),
};
