import type { ProgramRole } from '../programs/dollar-codes.js';
import { canSee } from './instance-queries.js';
import { isActor, roomVnumOf, type Instance, type ProgramOwner } from './instances.js';
import type { EventRoles, Turn } from './turn.js';

/** One run of one program. */
export interface ProgramRun extends EventRoles {
  readonly turn: Turn;
  /** The mob, object or room that is running the program. */
  readonly self: ProgramOwner;
  /** Where the program acts while `at` runs a command for an object or a room, which cannot move there. */
  readonly actingFrom?: Instance;
}

/** The instance from whose position the program looks for things. */
export const viewpointOf = ({ self, actingFrom }: ProgramRun): Instance => actingFrom ?? self;

/** Who or what a `$` code refers to. `role` is the code's meaning, such as `actor` for `$n`. */
export function resolveRole(run: ProgramRun, role: ProgramRole): Instance | undefined {
  const { turn, self } = run;
  if (role === 'self') return self;
  if (role === 'target')
    return self.target && turn.loaded.isLoaded(self.target) ? self.target : undefined;
  if (role !== 'random') return run[role];
  return turn.pick(
    turn.loaded
      .playersIn(roomVnumOf(viewpointOf(run)))
      .filter((player) => canSee(turn, self, player)),
  );
}

/** Like `resolveRole`, but undefined for a mob or player that the program's owner cannot see. */
export function resolveVisibleRole(run: ProgramRun, role: ProgramRole): Instance | undefined {
  const who = resolveRole(run, role);
  return isActor(who) && !canSee(run.turn, run.self, who) ? undefined : who;
}
