import type { Role } from '../programs/macros.js';
import { isActor, roomOf, type Holder, type Performer } from './things.js';
import { canSee } from './traits.js';
import type { Cast, Turn } from './turn.js';

/** One run of one program. */
export interface Frame extends Cast {
  readonly turn: Turn;
  readonly self: Performer;
  /** Stands in for the performer's place, while `at` has an object or a room act elsewhere. */
  readonly from?: Holder;
}

/** From where the program looks for things. */
export const vantage = ({ self, from }: Frame): Holder => from ?? self;

export function whoIs(frame: Frame, role: Role): Holder | undefined {
  const { turn, self } = frame;
  if (role === 'self') return self;
  if (role === 'target')
    return self.target && turn.loaded.holds(self.target) ? self.target : undefined;
  if (role !== 'random') return frame[role];
  return turn.pick(
    turn.loaded.playersIn(roomOf(vantage(frame))).filter((player) => canSee(turn, self, player)),
  );
}

/** The same, if the performer can see them. */
export function whoIsSeen(frame: Frame, role: Role): Holder | undefined {
  const who = whoIs(frame, role);
  return isActor(who) && !canSee(frame.turn, frame.self, who) ? undefined : who;
}
