import { MAX_VNUM } from '../../world/schema-parts.js';
import { tableOf, type Dialect, type TableName, type Word } from '../dialect.js';
import { NO_LIMITS } from '../game-limits.js';
import { bits, extendTables, phrases, words } from '../notation.js';
import { rom } from '../rom/index.js';
import { ATTACKS } from './attacks.js';
import { avendarItemTypes } from './item-types.js';
import { avendarRaces } from './races.js';
import { avendarSpells } from './spells.js';

/** ROM's table without the words that Avendar dropped, and with those that it added. */
function changedRomTable(table: TableName, dropped: string, added: readonly Word[]): Word[] {
  const gone = new Set(dropped.split(', '));
  return [...tableOf(rom, table).filter(({ name }) => !gone.has(name)), ...added];
}

/** Each code is a position in a mob's row of percentages. */
const resistances = bits(`
  summon charm magic weapon bash pierce slash fire cold lightning acid poison negative holy energy
  mental disease drowning light sound illusion - - defilement fear iron`);

/** Avendar. Where its files hold flags in several numbers, each number stands for 32 bits. */
export const avendar: Dialect = {
  ...rom,
  name: 'avendar',
  format: 'avendar',
  fileWords: rom,
  fieldGroups: ['rom', 'avendar'],
  maxVnum: MAX_VNUM,
  limits: { ...NO_LIMITS, socials: 299, resetsNeedOrder: true },
  builtIn: {},
  tables: {
    ...extendTables(rom.tables, {
      area: words('invis', 2),
      sector: words('underwater underground road swamp', 11),
      room: [
        ...bits('- nogate - - nosum_to nosum_from noneforyou vault noyell'),
        ...words(
          'nomagic guild noweather uberdark power_nexus rough has_water save laboratory arena',
          20,
        ),
      ],
      exit: [
        ...words('secret', 3),
        ...words('illusionary walled runed walloffire noram fake - - norefresh noflee', 12),
      ],
      'wear-loc': words('dual branded - - prog familiar', 19),
      fount: words('always often occasionally rarely never default', 0),
      density: words('teeming crowded normal uncrowded empty default', 0),
      power: words('powerful strong average weak powerless default', 0),
      off: words('bite assist_bouncer - - - assist_npcrace', 21),
      imm: words('illusion defilement fear - - - tame blind', 20),
      form: words('quadruped', 29),
      type: avendarItemTypes,
      wear: words('sigil prog familiar', 17),
      apply: words(
        `applyhide range resistsummon resistcharm resistmagic resistweapon resistbash resistpierce
        resistslash resistfire resistcold resistlightning resistacid resistpoison resistnegative
        resistholy resistenergy resistmental resistdisease resistdrowning resistlight resistsound
        resistillusion resistdefilement resistfear resistiron size charisma - maxstrength
        maxdexterity maxintelligence maxwisdom maxconstitution maxcharisma scanrange luck`,
        27,
      ),
    }),
    clan: words('champion raider conquest guardian seeker shunned merchant wanderer knight'),
    race: avendarRaces,
    act: bits(`
      !npc sentinel scavenger notrack track_gate aggressive stay_area wimpy pet train practice
      nowander guildguard animal undead badass modified illusion thief warrior noalign nopurge
      outdoors nosubdue indoors guardian healer gain update_always changer familiar -
      bank omnilingual psycho !dealer pacific charmrand classed norescue mount smith nodisarm
      track_fast track_open track_ram keepgold faction_leader faction_elite shade`),
    affect: changedRomTable('affect', 'detect_magic, faerie_fire', [
      ...words('fly_natural - - - coronal_glow - - wizi', 4),
      ...words('detect_wizi freeagent', 30),
    ]),
    res: resistances,
    vuln: resistances,
    weapon: ATTACKS.map(({ name }) => ({ name })),
    spec: changedRomTable(
      'spec',
      'nasty',
      words('cast_air cast_earth cast_fire cast_spirit cast_void cast_water').map((word) => ({
        ...word,
        spelling: `spec_${word.name}`,
      })),
    ),
    extra: changedRomTable('extra', 'lock', [
      ...words('warm', 3),
      ...words('affinity - - - - - quest - - nodestroy concealed stashed wizi nolong nodisarm', 17),
      ...words('fire nomortal quintessence incense annointingoil windfall nomirror', 64),
    ]),
    wclass: words('exotic sword dagger spear mace axe flail whip polearm staff knife', 0),
    liquid: changedRomTable(
      'liquid',
      'coke, elvish wine, benedictine wine',
      phrases('apple cider, aelin wine, hakuran liqueur, perfume, green tea, apple juice'),
    ),
    spells: avendarSpells,
  },
};
