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

/** The Circle family's start rooms are set in the game and not in its world, so these only warn. */
export function startRoomFindings({ world, dialect }: Setting): Finding[] {
  if (familyOf(dialect) !== 'circle') return [];
  return (world.has('room', MORTAL.vnum) ? OTHERS : [MORTAL])
    .filter(({ vnum }) => !world.has('room', vnum))
    .map(({ vnum, setting, outcome }) => ({
      severity: 'warning',
      code: 'start-room',
      message: `There is no room ${vnum}. With only these zones, the stock game ${outcome}. Make that room, or set ${setting} in the game's config.c.`,
    }));
}
