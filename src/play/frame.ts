import type { Role } from '../programs/macros.js';
import { isActor, roomOf, type Holder, type Performer } from './things.js';
import { canSee } from './traits.js';
import type { Cast, Turn } from './turn.js';

/** One run of one program. */
export interface Frame extends Cast {
  readonly turn: Turn;
  /** The mob, object or room that is running the program. */
  readonly self: Performer;
  /** Where the program acts while `at` runs a command for an object or a room, which cannot move there. */
  readonly from?: Holder;
}

/** The instance from whose position the program looks for things. */
export const vantage = ({ self, from }: Frame): Holder => from ?? self;

/** Who or what a `$` code refers to. `role` is the code's meaning, such as `actor` for `$n`. */
export function whoIs(run: Frame, role: Role): Holder | undefined {
  const { turn, self } = run;
  if (role === 'self') return self;
  if (role === 'target')
    return self.target && turn.loaded.holds(self.target) ? self.target : undefined;
  if (role !== 'random') return run[role];
  return turn.pick(
    turn.loaded.playersIn(roomOf(vantage(run))).filter((player) => canSee(turn, self, player)),
  );
}

/** Like `resolveRole`, but undefined for a mob or player that the program's owner cannot see. */
export function whoIsSeen(run: Frame, role: Role): Holder | undefined {
  const who = whoIs(run, role);
  return isActor(who) && !canSee(run.turn, run.self, who) ? undefined : who;
}
