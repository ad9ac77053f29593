// The words and variables that every story has, and the limits of the original Wander. All the names
// are Wander's own.

/** The built-in words in the order of their numbers, from 1. Each list is a root word and its synonyms. */
export const BUILT_IN_WORDS =
  `drop inventory quit save take|pick restore look initialize history north|n
  south|s east|e west|w up|u down|d northeast|ne southeast|se southwest|sw northwest|nw ~snoop ~goto
  ~vars ~version * N1 N2 all`
    .split(/\s+/)
    .map((words) => words.split('|'));

const FIRST_NAMED_VARIABLE = 100;
const VARIABLE_NAMES = [
  ...['CUR_LOC', 'PREV_LOC', 'INP_W1', 'INP_W2', 'INP_W3', 'INP_W4', 'INP_W5', 'INP_WC'],
  ...['NUM_CARRY', 'MAX_CARRY', 'NOW_YEAR', 'NOW_MONTH', 'NOW_DOM', 'NOW_DOW', 'NOW_HOUR'],
  ...['NOW_MIN', 'NOW_SEC', 'NOW_ET', 'BREVITY', 'LOC_VIEW', 'OBJ_VIEW', 'INP_N1', 'INP_N2'],
  ...['NUM_MOVES', 'NUM_PLACES'],
] as const;

const VARIABLE_NUMBERS = new Map<string, number>(
  VARIABLE_NAMES.map((name, at) => [name, FIRST_NAMED_VARIABLE + at]),
);

/** The number of each built-in variable. */
export const VAR = Object.fromEntries(VARIABLE_NUMBERS) as Record<
  (typeof VARIABLE_NAMES)[number],
  number
>;
export const variableNamed = (name: string) => VARIABLE_NUMBERS.get(name);
export const nameOfVariable = (number: number) => VARIABLE_NAMES[number - FIRST_NAMED_VARIABLE];

/**
 * The bits of a word's flags. `verbatim` prints the word as a whole sentence, and `lyingOnly` uses it
 * only while the object lies in a location.
 */
export const WORD_FLAGS = { singular: 1, plural: 2, noArticle: 4, verbatim: 8, lyingOnly: 16 };

/** The largest value that the original Wander allows for each of these. */
export const WANDER_MAX = {
  location: 1023,
  state: 127,
  variable: 127,
  entries: 768,
  words: 765,
  /**
   * The vocabulary's total size. Beyond this Wander asks the system for more memory, and on Linux
   * crashes.
   */
  wordBytes: 4096,
  /** The number of a word that has synonyms, which Wander keeps in a signed byte. */
  root: 127,
  actions: 64,
  preActions: 32,
  postActions: 100,
  fields: 8,
  wordsInCommand: 5,
  matchBytes: 127,
  lineBytes: 4094,
};

/** Splits a command or a match into words. As in Wander, two separators in a row end the list. */
export function splitCommand(text: string): string[] {
  const words = text.split(/[ ,.;!?]/);
  return words.includes('') ? words.slice(0, words.indexOf('')) : words;
}
