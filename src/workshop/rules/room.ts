import type { Dialect } from '../../dialects/dialect.js';
import { exitName } from '../../world/directions.js';
import { MAX_VNUM } from '../../world/parts.js';
import type { Exit, Fount, Room, Shades } from '../../world/room.js';
import { extras, optionalLine, symbols, triggers } from './parts.js';
import { resets } from './resets.js';
import {
  all,
  depending,
  fields,
  flags,
  importedOnly,
  integer,
  line,
  nameRule,
  recordOf,
  rule,
  SHORT,
  unrestricted,
  violation,
  word,
  type EntityRules,
} from './value-rules.js';

const SIDES = ['no', 'ne', 'ea', 'se', 'so', 'sw', 'we', 'nw'];
export const ROOM_SYMBOL_PLACES = [
  ...['floors', ...SIDES.map((side) => `f${side}`), 'mid'],
  ...['walls', ...SIDES.map((side) => `w${side}`)],
  ...['empty', ...SIDES, 'space'],
];

export const NEED_A_DOOR = ['closed', 'locked'];
export const FOUNT_LEANING = integer(-2, 2);

export const rateIn = ({ minRate }: Pick<Dialect, 'minRate'>) => integer(minRate, 10_000);
const rate = depending<number>((_, { dialect }) => rateIn(dialect));

export function whyNotExitName(name: string): string | undefined {
  if (!/^\p{L}[\p{L}\d_-]{0,29}$/u.test(name))
    return "An exit's keyword is one word of up to 30 letters and digits.";
  return name === exitName(name) ? undefined : `Write the exit "${name}" as "${exitName(name)}".`;
}

const doorIfShut = rule<readonly string[]>((names) =>
  !names.includes('door') && names.some((it) => NEED_A_DOOR.includes(it))
    ? violation('no door', 'An exit that is "closed" or "locked" needs "door" too.')
    : [],
);

const exit = fields<Exit>({
  to: unrestricted,
  flags: all(flags('exit'), doorIfShut),
  key: integer(-1, MAX_VNUM),
  keywords: optionalLine,
  description: unrestricted,
  kept: importedOnly,
});

export const ROOM = {
  name: line(),
  description: unrestricted,
  nightDescription: unrestricted,
  sector: word('sector', 'inside'),
  flags: flags('room'),
  healRate: rate,
  manaRate: rate,
  moveRate: rate,
  danger: integer(0, SHORT),
  fount: fields<Fount>({ frequency: word('fount'), order: FOUNT_LEANING, positive: FOUNT_LEANING }),
  shades: fields<Shades>({ density: word('density'), power: word('power') }),
  clan: word('clan', ''),
  owner: optionalLine,
  symbols: symbols(ROOM_SYMBOL_PLACES),
  exits: recordOf(nameRule(whyNotExitName), exit),
  extras,
  resets,
  triggers: triggers('room'),
  kept: importedOnly,
} satisfies EntityRules<Room>;
