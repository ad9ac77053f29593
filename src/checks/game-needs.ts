import { familyOf } from '../dialects/dialect.js';
import type { Finding } from '../world/finding.js';
import type { Setting } from './rule.js';

const MORTAL = { vnum: 3001, setting: 'mortal_start_room', outcome: 'does not boot' };
const OTHERS = [
  {
    vnum: 1204,
    setting: 'immort_start_room',
    outcome: 'logs a SYSERR, and starts immortals with the mortals',
  },
  {
    vnum: 1202,
    setting: 'frozen_start_room',
    outcome: 'logs a SYSERR, and starts frozen players with the rest',
  },
];

/** What the Circle family needs of its world as a whole. The game may have other zones, so these only warn. */
export function unmetNeeds({ world, dialect }: Setting): Finding[] {
  if (familyOf(dialect) !== 'circle') return [];
  const warning = (code: string, message: string): Finding => ({
    severity: 'warning',
    code,
    message,
  });
  const rooms = (world.has('room', MORTAL.vnum) ? OTHERS : [MORTAL])
    .filter(({ vnum }) => !world.has('room', vnum))
    .map(({ vnum, setting, outcome }) =>
      warning(
        'start-room',
        `There is no room ${vnum}. With only these zones, the stock game ${outcome}. Make that room, or set ${setting} in the game's config.c.`,
      ),
    );
  const kinds = (['mob', 'object'] as const)
    .filter((kind) => [...world.all(kind)].length === 0)
    .map((kind) =>
      warning(
        'no-record',
        `There is no ${kind}. With only these zones, the stock game does not boot. Make one.`,
      ),
    );
  return [...rooms, ...kinds];
}
