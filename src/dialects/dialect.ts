// The `Dialect` type, which describes one game's words, limits and abilities, and look-ups in its tables.
import type { Rank } from '../world/account.js';
import type { VnumKind } from '../world/entity.js';
import type { RaceField } from '../world/mob.js';
import type { ObjectValue } from '../world/object.js';
import type { ColourCodes } from './colour.js';
import type { GameLimits } from './game-limits.js';
import type { LevelTable } from './levels.js';

/** One entry of a table: a flag, a sector, a spell. Entities store its name. */
export interface Word {
  readonly name: string;
  /** Its number in the game's files. For a flag, the position of its bit. */
  readonly code?: number;
  /** How the game's files spell it, if not by its name. */
  readonly spelling?: string;
  /** Other things that a builder may type for it. */
  readonly aliases?: readonly string[];
  /** Set by the game, never by a builder. */
  readonly reserved?: boolean;
}

export interface Race extends Word {
  readonly flags: Partial<Record<RaceField, readonly string[]>>;
}

/** An event that can trigger a program. */
export interface TriggerEvent extends Word {
  /** What its argument is. */
  readonly takes: 'percent' | 'amount' | 'direction' | 'text' | 'nothing';
}

/** What one of an object's v0, v1... means for its type. */
export type Slot = { readonly name: string; readonly label: string } & (
  | { readonly type: 'number'; readonly min?: number; readonly max?: number }
  | { readonly type: 'switch' }
  /** With a table, one of its words may stand in place of the vnum. */
  | { readonly type: 'vnum'; readonly table?: TableName }
  | { readonly type: 'flags'; readonly table: TableName }
  /** `empty` is the word that the game reads when none was chosen. */
  | { readonly type: 'word'; readonly table: TableName; readonly empty: string }
);

export interface ItemType extends Word {
  /** By position. Null where the game gives that value no meaning. */
  readonly slots: readonly (Slot | null)[];
  /** The values that a new one starts with. */
  readonly initial?: Readonly<Record<string, ObjectValue>>;
}

/**
 * The names of the tables, as the `?` command takes them, each with what messages call one of its
 * words.
 */
export const TABLES = {
  area: 'area flag',
  room: 'room flag',
  sector: 'sector',
  exit: 'exit flag',
  type: 'item type',
  extra: 'extra flag',
  wear: 'wear flag',
  spec: 'special function',
  sex: 'sex',
  act: 'act flag',
  affect: 'affect flag',
  'wear-loc': 'wear location',
  spells: 'spell',
  container: 'container flag',
  armor: 'kind of armour',
  apply: 'affect location',
  form: 'form flag',
  part: 'body part',
  imm: 'immunity',
  res: 'resistance',
  vuln: 'vulnerability',
  off: 'offense flag',
  size: 'size',
  position: 'position',
  wclass: 'weapon class',
  wtype: 'weapon flag',
  portal: 'portal flag',
  furniture: 'furniture flag',
  liquid: 'liquid',
  apptype: 'affect target',
  weapon: 'attack',
  mprog: 'mob trigger',
  race: 'race',
  clan: 'clan',
  oprog: 'object trigger',
  rprog: 'room trigger',
  absorb: 'absorption',
  element: 'element',
  class: 'class',
  shoptype: 'kind of stock',
  chest: 'kind of chest',
  loot: 'random object',
  arrow: 'kind of arrow',
  tent: 'kind of tent',
  glove: 'glove element',
  feed: 'direction of a security link',
  sense: 'sense of a security link',
  fount: 'frequency of a fount',
  density: 'density of shades',
  power: 'power of shades',
  world: 'world',
  areatype: 'type of area',
  category: 'help category',
  score: 'score of a mob',
  shop: 'shop flag',
  customer: 'kind of customer',
  mtrig: 'event of a mob script',
  otrig: 'event of an object script',
  wtrig: 'event of a room script',
} as const;
export type TableName = keyof typeof TABLES;

export type WordOf<T extends TableName> = T extends 'race'
  ? Race
  : T extends 'type'
    ? ItemType
    : T extends 'mprog' | 'oprog' | 'rprog'
      ? TriggerEvent
      : Word;
export type Tables = { readonly [T in TableName]?: readonly WordOf<T>[] };

export const PROGRAM_LANGUAGES = ['mobprog', 'extended-mobprog', 'dg', 'wander'] as const;
/**
 * `mobprog` is ROM's MOBprograms. `extended-mobprog` adds the commands and checks of games in which
 * objects and rooms have programs too. `dg` is DG Scripts, and `wander` the parts of a Wander story.
 */
type ProgramLanguage = (typeof PROGRAM_LANGUAGES)[number];

/** A set of fields that only some games have, named after the game that brought it in. */
export type FieldGroup = 'rom' | 'circle' | 'avendar' | 'eot';

/**
 * With `room-resets`, as in ROM, a reset acts on the mob or container that its room loaded last, and
 * a mob has a limit in the room as well as in the world. With `zone-commands`, as in CircleMUD, an
 * area has one list of commands, each of which may depend on the one before, and every limit counts
 * the whole world.
 */
type ResetModel = 'room-resets' | 'zone-commands';

/**
 * What one game can do, with its words and limits. Code outside `dialects` and `formats` reads these
 * members, and never asks which game it has, so that a dialect file gets all that its base has.
 * A dialect is plain data, with no functions, because it is sent to the thread that reads an import.
 */
export interface Dialect {
  /** The name is used only in messages. */
  readonly name: string;
  /** The format that `asave` writes. */
  readonly format: 'rom' | 'avendar' | 'circle' | 'tbamud' | 'wander' | 'nadvsh';
  /** The extension of an area's file name, without the dot. */
  readonly fileExtension: string;
  /** The dialect whose words are used when this one's world is written as ROM files, if not its own. */
  readonly fileWords?: Dialect;

  /** The language of a new program. */
  readonly programLanguage: ProgramLanguage;
  /** The fields that `show` always prints. Those of other groups can be set too, and are then shown. */
  readonly fieldGroups: readonly FieldGroup[];
  readonly resetModel: ResetModel;
  readonly colourCodes: ColourCodes;
  /**
   * Whether areas are numbered zones. A zone has a block of 100 vnums, its files are named after its
   * number, and the game loads zones in ascending order.
   */
  readonly hasZones: boolean;
  /** Whether a mob starts with the flags of its race. */
  readonly racesGiveFlags: boolean;
  /** One armour class, or one for each of four kinds of damage. */
  readonly armorClasses: 1 | 4;
  /** The number of item types that a shop can buy. Undefined if there is no limit. */
  readonly shopSlots?: number;
  /** The directions that its files can hold, by their number there. */
  readonly directions?: readonly string[];

  readonly minVnum: number;
  readonly maxVnum: number;
  /** The lowest heal or mana rate that the game gives a meaning. */
  readonly minRate: number;
  readonly limits: GameLimits;
  readonly loader: LoaderTraits;
  /** The size of the buffer that the game's own editor holds a text in, if a longer text can crash it. */
  readonly editorBufferBytes?: number;
  /** The vnums that are hard-coded in the game's source. */
  readonly builtIn: Readonly<Partial<Record<VnumKind, readonly number[]>>>;

  /** The immortal level that each rank stands for. */
  readonly rankLevels: Readonly<Record<Rank, number>>;
  /** Whether a new builder has holylight on. */
  readonly holylight: boolean;
  readonly levels: LevelTable;
  readonly tables: Tables;
}

/** How the game's loader treats faulty records, where games differ. */
interface LoaderTraits {
  /** Whether an exit to a room that does not exist stops the game. If not, the exit leads nowhere. */
  readonly stopsAtMissingRoom: boolean;
  /** Whether the reset of a door that does not exist stops the game. If not, it is logged. */
  readonly stopsAtMissingDoor: boolean;
  /** Whether it logs and drops a shopkeeper's message that has the wrong % codes. */
  readonly checksShopMessages: boolean;
  /** Which drinks it makes heavier if they weigh less than their liquid. */
  readonly reweighsDrinks: 'none' | 'takeable' | 'all';
  /** Set if it checks objects' values as it loads them, as the Circle family does, and logs what is wrong. */
  readonly objectChecks?: {
    /** Whether a drink with no capacity may hold any amount. */
    readonly allowsEndlessDrinks: boolean;
    /** Whether it logs a note that has an extra description with one of the note's own keywords. */
    readonly rejectsHiddenNotes: boolean;
  };
}

/** The table of a DG script's events, by what it is meant for. */
export const SCRIPT_TABLES = {
  mob: 'mtrig',
  object: 'otrig',
  room: 'wtrig',
} as const satisfies Record<string, TableName>;

/** The table that each of a mob's flag fields draws on. */
export const MOB_FLAG_TABLES = {
  act: 'act',
  affects: 'affect',
  offense: 'off',
  immune: 'imm',
  resist: 'res',
  vulnerable: 'vuln',
  form: 'form',
  parts: 'part',
} as const satisfies Record<RaceField, TableName>;

/** The table of an object affect's flags, by where they are set. */
export const AFFECT_TABLES: Readonly<Record<string, TableName>> = {
  affects: 'affect',
  immune: 'imm',
  resist: 'res',
  vuln: 'vuln',
  weapon: 'wtype',
  absorb: 'absorb',
};

export function tableOf<T extends TableName>(dialect: Dialect, table: T): readonly WordOf<T>[] {
  return dialect.tables[table] ?? NO_WORDS;
}

const NO_WORDS: readonly never[] = [];
const indexes = new WeakMap<readonly Word[], unknown>();

interface Index<W> {
  readonly byName: ReadonlyMap<string, W>;
  readonly bySpelling: ReadonlyMap<string, W>;
  readonly byCode: ReadonlyMap<number | undefined, W>;
}

/** Cached maps for looking up a table's words. If two words share a key, the first wins. */
export function tableIndexOf<W extends Word>(words: readonly W[]): Index<W> {
  if (!indexes.has(words)) {
    const by = <K>(key: (word: W) => K) =>
      new Map(words.toReversed().map((word) => [key(word), word]));
    indexes.set(words, {
      byName: by((it) => it.name),
      bySpelling: by((it) => it.spelling ?? it.name),
      byCode: by((it) => it.code),
    });
  }
  return indexes.get(words) as Index<W>;
}

export function wordIn<T extends TableName>(
  dialect: Dialect,
  table: T,
  name: string,
): WordOf<T> | undefined {
  return tableIndexOf(tableOf(dialect, table)).byName.get(name);
}
