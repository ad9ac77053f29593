// The checks and commands of the program language: ROM's MOBprograms, and End of Time's additions.

/** Who runs a program. It is also the word that begins its special commands. */
export type Runner = 'mob' | 'obj' | 'room';

/**
 * `mob`, `object` and `room` take a vnum or a name. `vnum` is one of whatever the subject is.
 * `text` and `command` take the rest of the line.
 */
export type ArgumentKind =
  | 'subject'
  | 'operator'
  | 'number'
  | 'word'
  | 'mob'
  | 'object'
  | 'room'
  | 'program'
  | 'vnum'
  | 'text'
  | 'command';

export interface Parameter {
  readonly kind: ArgumentKind;
  readonly optional: boolean;
  /** A name will not do. */
  readonly numeric: boolean;
}

export const OPERATORS = ['==', '>=', '<=', '>', '<', '!='] as const;

/** From a list such as `'#object number?'`, where `#` marks a number and `?` what may be left out. */
function takes(list: string): Parameter[] {
  return (list.match(/\S+/g) ?? []).map((entry) => {
    const kind = entry.replace(/[#?]/g, '') as ArgumentKind;
    return {
      kind,
      optional: entry.endsWith('?'),
      numeric: entry.startsWith('#') || kind === 'number',
    };
  });
}

const count = takes('operator number');
const fact = takes('subject');
const quality = takes('subject word');
const measure = takes('subject operator number');

export const CHECKS = {
  rand: takes('number'),
  mobhere: takes('mob'),
  objhere: takes('object'),
  mobexists: takes('mob'),
  objexists: takes('object'),
  people: count,
  players: count,
  mobs: count,
  clones: count,
  order: count,
  hour: count,
  ispc: fact,
  isnpc: fact,
  isgood: fact,
  isevil: fact,
  isneutral: fact,
  isimmort: fact,
  ischarm: fact,
  isfollow: fact,
  isactive: fact,
  isdelay: fact,
  isvisible: fact,
  hastarget: fact,
  istarget: fact,
  exists: fact,
  affected: quality,
  act: quality,
  off: quality,
  imm: quality,
  carries: takes('subject object'),
  wears: takes('subject object'),
  has: quality,
  uses: quality,
  name: quality,
  pos: quality,
  clan: quality,
  race: quality,
  class: quality,
  objtype: quality,
  vnum: takes('subject operator #vnum'),
  hpcnt: measure,
  room: takes('subject operator #room'),
  sex: measure,
  level: measure,
  align: measure,
  money: measure,
  objval0: measure,
  objval1: measure,
  objval2: measure,
  objval3: measure,
  objval4: measure,
  grpsize: measure,
  hometown: measure,
};
export type CheckName = keyof typeof CHECKS;

/** In the order in which ROM matches their abbreviations. */
export const COMMANDS = {
  asound: takes('text'),
  gecho: takes('text'),
  zecho: takes('text'),
  kill: takes('word'),
  assist: takes('word'),
  junk: takes('word'),
  echo: takes('text'),
  echoaround: takes('word text'),
  echoat: takes('word text'),
  mload: takes('#mob'),
  oload: takes('#object number? word?'),
  purge: takes('word?'),
  goto: takes('room'),
  at: takes('room command'),
  transfer: takes('word room?'),
  gtransfer: takes('word room?'),
  otransfer: takes('word room'),
  force: takes('word command'),
  gforce: takes('word command'),
  vforce: takes('#mob command'),
  cast: takes('word word?'),
  damage: takes('word number number word?'),
  remember: takes('word'),
  forget: takes(''),
  delay: takes('number'),
  cancel: takes(''),
  call: takes('#program word? word? word?'),
  flee: takes(''),
  remove: takes('word object'),
  shift: takes('word'),
  lock: takes('word'),
};
export type CommandName = keyof typeof COMMANDS;

/** What stock ROM does not have. */
export const EXTENSIONS: readonly string[] = ['hometown', 'shift', 'lock'];
