// The words and variables that every story has, and the sizes of the original program's tables.

/** In the order of their numbers, from 1. Each root is followed by its synonyms. */
export const BUILT_IN = `drop inventory quit save take|pick restore look initialize history north|n
  south|s east|e west|w up|u down|d northeast|ne southeast|se southwest|sw northwest|nw ~snoop ~goto
  ~vars ~version * N1 N2 all`
  .split(/\s+/)
  .map((words) => words.split('|'));

const FIRST_NAMED = 100;
const NAMES = [
  ...['CUR_LOC', 'PREV_LOC', 'INP_W1', 'INP_W2', 'INP_W3', 'INP_W4', 'INP_W5', 'INP_WC'],
  ...['NUM_CARRY', 'MAX_CARRY', 'NOW_YEAR', 'NOW_MONTH', 'NOW_DOM', 'NOW_DOW', 'NOW_HOUR'],
  ...['NOW_MIN', 'NOW_SEC', 'NOW_ET', 'BREVITY', 'LOC_VIEW', 'OBJ_VIEW', 'INP_N1', 'INP_N2'],
  ...['NUM_MOVES', 'NUM_PLACES'],
] as const;

const NUMBERS = new Map<string, number>(NAMES.map((name, at) => [name, FIRST_NAMED + at]));

export const VAR = Object.fromEntries(NUMBERS) as Record<(typeof NAMES)[number], number>;
export const variableNamed = (name: string) => NUMBERS.get(name);
export const nameOfVariable = (number: number) => NAMES[number - FIRST_NAMED];

/** What may be said of an object. They add up. */
export const WORD_FLAGS = { singular: 1, plural: 2, noArticle: 4, verbatim: 8, lyingOnly: 16 };

export const MOST = {
  location: 1023,
  state: 127,
  variable: 127,
  entries: 768,
  words: 765,
  /** It asks the system for more room after these, and on Linux it then crashes. */
  wordBytes: 4096,
  /** The number of a word that has synonyms, which the program keeps in a signed byte. */
  root: 127,
  actions: 64,
  preActions: 32,
  postActions: 100,
  fields: 8,
  wordsInCommand: 5,
  matchBytes: 127,
  lineBytes: 4094,
};

/** The words of a command or a match. As in the original, two marks in a row end them. */
export function wordsIn(text: string): string[] {
  const words = text.split(/[ ,.;!?]/);
  return words.includes('') ? words.slice(0, words.indexOf('')) : words;
}
