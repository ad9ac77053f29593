import type { Dialect } from '../dialect.js';
import { bits, phrases, triggerEvents, withSpellings, words } from '../notation.js';
import { romItemTypes } from './item-types.js';
import { levels } from './levels.js';
import { MAX_STRING_LENGTH, romLimits } from './limits.js';
import { romRaces } from './races.js';
import { romSpells } from './spells.js';

const damageFlags = bits(`
  summon charm magic weapon bash pierce slash fire cold lightning acid poison negative holy energy
  mental disease drowning light sound - - - wood silver iron`);

/** ROM 2.4b6, with OLC and MOBprograms. Each table is in the order that ROM matches prefixes. */
export const rom: Dialect = {
  name: 'rom',
  format: 'rom',
  fileExtension: 'are',
  programLanguage: 'mobprog',
  fieldGroups: ['rom'],
  resetModel: 'room-resets',
  colourCodes: 'braces',
  hasZones: false,
  racesGiveFlags: true,
  armorClasses: 4,
  shopSlots: 5,
  minVnum: 1,
  maxVnum: 32767,
  limits: romLimits,
  loader: {
    stopsAtMissingRoom: true,
    stopsAtMissingDoor: true,
    checksShopMessages: false,
    reweighsDrinks: 'none',
  },
  editorBufferBytes: MAX_STRING_LENGTH,
  minRate: 0,
  builtIn: {
    room: [2, 1200, 3001, 3054, 3700, 3018, 9618, 3003, 9619, 3028, 9639, 3022, 9633, 9621, 9706],
    mob: [2106, 3060, 3090, 3404],
    object: [
      1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15, 16, 17, 20, 21, 22, 23, 25, 30, 1001, 2116, 3010, 3162,
      3700, 3701, 3702, 3703, 3704, 3716, 3717, 3718, 3719, 3720, 3721, 3722,
    ],
  },
  rankLevels: { trainee: 52, builder: 55, implementor: 60 },
  holylight: true,
  levels,
  tables: {
    room: bits(`
      dark - no_mob indoors - - - - - private safe solitary pet_shop no_recall imp_only gods_only
      heroes_only newbies_only law nowhere`),
    sector: words('inside city field forest hills mountain swim noswim unused air desert', 0),
    exit: bits('door closed locked - - pickproof nopass easy hard infuriating noclose nolock'),
    clan: words('loner rom'),
    'wear-loc': words(
      `none|inventory light lfinger rfinger neck1 neck2 body head legs feet hands arms shield about
      waist lwrist rwrist wielded hold floating`,
      -1,
    ),

    race: romRaces,
    act: bits(`
      !npc sentinel scavenger - - aggressive stay_area wimpy pet train practice - - - undead -
      cleric mage thief warrior noalign nopurge outdoors - indoors - healer gain update_always
      changer`),
    affect: bits(`
      blind invisible detect_evil detect_invis detect_magic detect_hidden detect_good sanctuary
      faerie_fire infrared curse - poison protect_evil protect_good sneak hide sleep charm flying
      pass_door haste calm plague weaken dark_vision berserk swim regeneration slow`),
    off: bits(`
      area_attack backstab bash berserk disarm dodge fade fast kick dirt_kick parry rescue tail trip
      crush assist_all assist_align assist_race assist_players assist_guard assist_vnum`),
    imm: damageFlags,
    res: damageFlags,
    vuln: damageFlags,
    form: bits(`
      edible poison magical instant_decay other - animal sentient undead construct mist intangible
      biped centaur insect spider crustacean worm blob - - mammal bird reptile snake dragon
      amphibian fish cold_blood`),
    part: bits(`
      head arms legs heart brains guts hands feet fingers ear eye long_tongue eyestalks tentacles
      fins wings tail - - - claws fangs horns scales tusks`),
    sex: withSpellings(words('neutral|none male female either|random', 0), { neutral: 'none' }),
    size: words('tiny small medium large huge giant', 0),
    position: withSpellings(
      words('!dead !mortal !incap !stunned sleeping resting sitting !fighting standing', 0),
      {
        mortal: 'mort',
        stunned: 'stun',
        sleeping: 'sleep',
        resting: 'rest',
        sitting: 'sit',
        fighting: 'fight',
        standing: 'stand',
      },
    ),
    weapon: words(
      `none slice stab slash whip claw blast pound crush grep bite pierce suction beating digestion
      charge slap punch wrath magic divine cleave scratch peck peckb chop sting smash shbite flbite
      frbite acbite chomp drain thrust slime shock thwack flame chill`,
      0,
    ),
    spec: words(`
      breath_any breath_acid breath_fire breath_frost breath_gas breath_lightning cast_adept
      cast_cleric cast_judge cast_mage cast_undead executioner fido guard janitor mayor poison thief
      nasty troll_member ogre_member patrolman`).map((word) => ({
      ...word,
      spelling: `spec_${word.name}`,
    })),
    mprog: triggerEvents(`
      act bribe death entry fight give greet grall kill hpcnt random speech exit exall delay surr`),

    type: romItemTypes,
    armor: words('pierce bash slash exotic'),
    extra: bits(`
      glow hum dark lock evil invis magic nodrop bless antigood antievil antineutral noremove
      inventory nopurge rotdeath visdeath - nonmetal nolocate meltdrop hadtimer sellextract -
      burnproof nouncurse`),
    wear: bits(`
      take finger neck body head legs feet hands arms shield about waist wrist wield hold nosac
      wearfloat`),
    apply: words(
      `none strength dexterity intelligence wisdom constitution sex class level age height weight
      mana hp move gold experience ac hitroll damroll saves|savingpara savingrod savingpetri
      savingbreath savingspell !spellaffect`,
      0,
    ),
    apptype: words('affects object immune resist vuln weapon', 0),
    container: bits('closeable pickproof closed locked puton'),
    portal: bits('normal_exit no_curse go_with buggy random'),
    furniture: bits(`
      stand_at stand_on stand_in sit_at sit_on sit_in rest_at rest_on rest_in sleep_at sleep_on
      sleep_in put_at put_on put_in put_inside`),
    wclass: withSpellings(words('exotic sword dagger spear|staff mace axe flail whip polearm', 0), {
      spear: 'staff',
    }),
    wtype: bits('flaming frost vampiric sharp vorpal twohands shocking poison'),
    liquid: phrases(`
      water, beer, red wine, ale, dark ale, whisky, lemonade, firebreather, local specialty,
      slime mold juice, milk, tea, coffee, blood, salt water, coke, root beer, elvish wine,
      white wine, champagne, mead, rose wine, benedictine wine, vodka, cranberry juice,
      orange juice, absinthe, brandy, aquavit, schnapps, icewine, amontillado, sherry, framboise,
      rum, cordial`).map((word, code) => ({ ...word, code })),
    spells: romSpells,
  },
};
