// The checks and commands of the MOBprogram language, with their parameters: ROM's own, and those that
// the End of Time MUD added. A "check" is ROM's word for the test in an `if`.

/** The kind of entity that runs a program. It is also the first word of its special commands: `mob echo`. */
export type Runner = 'mob' | 'obj' | 'room';

/**
 * `subject` is a code such as `$n`. `mob`, `object` and `room` take a vnum or a name. `vnum` is a
 * vnum of the same kind as the subject. `text` and `command` take the rest of the line.
 */
type ArgumentKind =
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
  /** Whether the argument must be a number, and not a name. */
  readonly numeric: boolean;
}

export const OPERATORS = ['==', '>=', '<=', '>', '<', '!='] as const;

/** Parses a list such as `'#object number?'`, where `#` marks a numeric parameter and `?` an optional one. */
function parameters(list: string): Parameter[] {
  return (list.match(/\S+/g) ?? []).map((entry) => {
    const kind = entry.replace(/[#?]/g, '') as ArgumentKind;
    return {
      kind,
      optional: entry.endsWith('?'),
      numeric: entry.startsWith('#') || kind === 'number',
    };
  });
}

const COMPARISON = parameters('operator number');
const SUBJECT = parameters('subject');
const SUBJECT_AND_WORD = parameters('subject word');
const SUBJECT_AND_COMPARISON = parameters('subject operator number');

export const CHECKS = {
  rand: parameters('number'),
  mobhere: parameters('mob'),
  objhere: parameters('object'),
  mobexists: parameters('mob'),
  objexists: parameters('object'),
  people: COMPARISON,
  players: COMPARISON,
  mobs: COMPARISON,
  clones: COMPARISON,
  order: COMPARISON,
  hour: COMPARISON,
  ispc: SUBJECT,
  isnpc: SUBJECT,
  isgood: SUBJECT,
  isevil: SUBJECT,
  isneutral: SUBJECT,
  isimmort: SUBJECT,
  ischarm: SUBJECT,
  isfollow: SUBJECT,
  isactive: SUBJECT,
  isdelay: SUBJECT,
  isvisible: SUBJECT,
  hastarget: SUBJECT,
  istarget: SUBJECT,
  exists: SUBJECT,
  affected: SUBJECT_AND_WORD,
  act: SUBJECT_AND_WORD,
  off: SUBJECT_AND_WORD,
  imm: SUBJECT_AND_WORD,
  carries: parameters('subject object'),
  wears: parameters('subject object'),
  has: SUBJECT_AND_WORD,
  uses: SUBJECT_AND_WORD,
  name: SUBJECT_AND_WORD,
  pos: SUBJECT_AND_WORD,
  clan: SUBJECT_AND_WORD,
  race: SUBJECT_AND_WORD,
  class: SUBJECT_AND_WORD,
  objtype: SUBJECT_AND_WORD,
  vnum: parameters('subject operator #vnum'),
  hpcnt: SUBJECT_AND_COMPARISON,
  room: parameters('subject operator #room'),
  sex: SUBJECT_AND_COMPARISON,
  level: SUBJECT_AND_COMPARISON,
  align: SUBJECT_AND_COMPARISON,
  money: SUBJECT_AND_COMPARISON,
  objval0: SUBJECT_AND_COMPARISON,
  objval1: SUBJECT_AND_COMPARISON,
  objval2: SUBJECT_AND_COMPARISON,
  objval3: SUBJECT_AND_COMPARISON,
  objval4: SUBJECT_AND_COMPARISON,
  grpsize: SUBJECT_AND_COMPARISON,
  hometown: SUBJECT_AND_COMPARISON,
};
export type CheckName = keyof typeof CHECKS;

/** The special commands, in the order in which ROM matches their abbreviations. */
export const COMMANDS = {
  asound: parameters('text'),
  gecho: parameters('text'),
  zecho: parameters('text'),
  kill: parameters('word'),
  assist: parameters('word'),
  junk: parameters('word'),
  echo: parameters('text'),
  echoaround: parameters('word text'),
  echoat: parameters('word text'),
  mload: parameters('#mob'),
  oload: parameters('#object number? word?'),
  purge: parameters('word?'),
  goto: parameters('room'),
  at: parameters('room command'),
  transfer: parameters('word room?'),
  gtransfer: parameters('word room?'),
  otransfer: parameters('word room'),
  force: parameters('word command'),
  gforce: parameters('word command'),
  vforce: parameters('#mob command'),
  cast: parameters('word word?'),
  damage: parameters('word number number word?'),
  remember: parameters('word'),
  forget: parameters(''),
  delay: parameters('number'),
  cancel: parameters(''),
  call: parameters('#program word? word? word?'),
  flee: parameters(''),
  remove: parameters('word object'),
  shift: parameters('word'),
  lock: parameters('word'),
};
export type CommandName = keyof typeof COMMANDS;

/** The checks and commands that stock ROM does not have. */
export const NON_ROM_WORDS: readonly string[] = ['hometown', 'shift', 'lock'];
