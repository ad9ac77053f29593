// The CircleMUD and tbaMUD dialects. A word that means the same as one of ROM's has ROM's name, with
// the game's own name as an alias.
import type { Dialect, Word } from '../dialect.js';
import { bits, extendTables, words } from '../notation.js';
import { levels } from './levels.js';
import { circleLimits, tbamudLimits } from './limits.js';
import { circleTypes, tbamudTypes } from './objects.js';

/** Like `words`, with spaces for the underscores. */
function spaced(list: string, firstCode: number): Word[] {
  return words(list, firstCode).map((word) => ({ ...word, name: word.name.replaceAll('_', ' ') }));
}

const affects = (added: string) => `
  blind invisible detect_evil|detect_align detect_invis detect_magic detect_hidden|sense_life
  swim|waterwalk sanctuary !group curse infrared|infravision poison protect_evil protect_good sleep
  no_track ${added} sneak hide - charm`;

const acts = (added: string) => `
  spec sentinel scavenger !npc|isnpc aware aggressive stay_area|stay_zone wimpy aggr_evil aggr_good
  aggr_neutral memory helper no_charm no_summon no_sleep no_bash no_blind ${added} !dead`;

const spells = spaced(
  `armor teleport bless blindness burning_hands call_lightning charm_person chill_touch clone
  colour_spray|color_spray control_weather create_food create_water cure_blindness|cure_blind
  cure_critical|cure_critic cure_light curse detect_evil|detect_alignment
  detect_invis|detect_invisibility detect_magic detect_poison dispel_evil earthquake enchant_weapon
  energy_drain fireball harm heal invisibility lightning_bolt locate_object magic_missile poison
  protection_evil|protection_from_evil remove_curse sanctuary shocking_grasp sleep
  giant_strength|strength summon ventriloquate word_of_recall cure_poison|remove_poison
  detect_hidden|sense_life animate_dead dispel_good group_armor mass_healing|group_heal group_recall
  infravision waterwalk`,
  1,
);

const SIX_DIRECTIONS = ['north', 'east', 'south', 'west', 'up', 'down'];

/** CircleMUD 3.1. */
export const circle: Dialect = {
  name: 'circle',
  format: 'circle',
  fileExtension: 'zon',
  // The stock game has no programs. One that is written here is kept, and is not in the game's files.
  programLanguage: 'mobprog',
  fieldGroups: ['circle'],
  resetModel: 'zone-commands',
  colourCodes: 'none',
  hasZones: true,
  racesGiveFlags: false,
  armorClasses: 1,
  directions: SIX_DIRECTIONS,
  minVnum: 0,
  maxVnum: 32767,
  limits: circleLimits,
  loader: {
    stopsAtMissingRoom: false,
    stopsAtMissingDoor: false,
    checksShopMessages: true,
    reweighsDrinks: 'all',
    objectChecks: { allowsEndlessDrinks: false, rejectsHiddenNotes: false },
  },
  minRate: 0,
  builtIn: {
    room: [0, 1, 1202, 1204, 3001, 3030, 3031, 3032, 3063],
    mob: [10, 11],
    object: [10, 3096, 3097, 3098, 3099],
  },
  rankLevels: { trainee: 31, builder: 32, implementor: 34 },
  holylight: true,
  levels,
  tables: {
    room: bits(`
      dark death no_mob indoors safe|peaceful soundproof no_track nomagic|no_magic tunnel private
      gods_only|godroom house !house_crash atrium !olc !search_mark`),
    sector: words(
      `inside city field forest hills mountain swim|water_swim noswim|water_noswim air|flying
      underwater`,
      0,
    ),
    exit: bits('door closed locked pickproof'),
    'wear-loc': words(
      `none|inventory light rfinger lfinger neck1 neck2 body head legs feet hands arms shield about
      waist rwrist lwrist wielded hold`,
      -1,
    ),

    act: bits(acts('')),
    affect: bits(affects('- -')),
    sex: words('neutral male female', 0),
    position: words('!dead !mortal !incap !stunned sleeping resting sitting !fighting standing', 0),
    weapon: words(
      'none|hit sting whip slash bite bludgeon crush pound claw maul thrash pierce blast punch stab',
      0,
    ),
    score: words('Str StrAdd Int Wis Dex Con Cha'),
    shop: bits('fights banks'),
    customer: bits('good evil neutral mage cleric thief warrior'),

    type: circleTypes,
    extra: bits(`
      glow hum no_rent no_donate no_invis invis|invisible magic nodrop|no_drop bless
      antigood|anti_good antievil|anti_evil antineutral|anti_neutral anti_mage anti_cleric
      anti_thief anti_warrior no_sell`),
    wear: bits(
      'take finger neck body head legs feet hands arms shield about waist wrist wield hold',
    ),
    apply: words(
      `none strength dexterity intelligence wisdom constitution charisma class level age weight
      height mana hp|maxhit move gold experience ac|armor hitroll damroll saves|saving_para
      savingrod|saving_rod savingpetri|saving_petri savingbreath|saving_breath
      savingspell|saving_spell`,
      0,
    ),
    apptype: words('object'),
    container: bits('closeable pickproof closed locked'),
    liquid: spaced(
      `water beer red_wine|wine ale dark_ale whisky lemonade firebreather local_specialty
      slime_mold_juice milk tea coffee blood salt_water clear_water`,
      0,
    ),
    spells: [
      ...spells,
      ...spaced('identify fire_breath gas_breath frost_breath acid_breath lightning_breath', 201),
    ],
  },
};

export const tbamud: Dialect = {
  ...circle,
  name: 'tbamud',
  format: 'tbamud',
  programLanguage: 'dg',
  colourCodes: 'at-signs',
  directions: [...SIX_DIRECTIONS, 'northwest', 'northeast', 'southeast', 'southwest'],
  maxVnum: 65534,
  limits: tbamudLimits,
  loader: {
    ...circle.loader,
    reweighsDrinks: 'takeable',
    objectChecks: { allowsEndlessDrinks: true, rejectsHiddenNotes: true },
  },
  builtIn: { ...circle.builtIn, room: [...(circle.builtIn.room ?? []), 235, 5510] },
  tables: {
    ...extendTables(circle.tables, {
      room: words('worldmap', 16),
      exit: words('hidden', 4),
      extra: words('quest', 17),
      score: words('SavingPara SavingRod SavingPetri SavingBreath SavingSpell'),
      shop: words('unlimited_cash', 2),
      apptype: words('affects'),
    }),
    area: bits('closed no_immortal quest grid no_build no_astral worldmap'),
    act: bits(acts('no_kill')),
    affect: words(affects('flying|fly scuba'), 1),
    type: tbamudTypes,
    spells: [...spells, ...spaced('identify fly darkness', 52)],
    mtrig: bits(`
      global random command speech act death greet greet_all entry receive fight hit_percent bribe
      load memory cast leave door - time damage`),
    otrig: bits(
      'global random command - - timer get drop give wear - remove - load - cast leave - consume time',
    ),
    wtrig: bits(
      'global random command speech - zone_reset enter drop - - - - - - - cast leave door login time',
    ),
  },
};
