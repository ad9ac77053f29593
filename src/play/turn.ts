import { randomInt } from 'node:crypto';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Dialect } from '../dialects/dialect.js';
import type { Ref } from '../world/entity.js';
import type { ReadonlyWorld } from '../world/world.js';
import type { LoadedWorld } from './loaded-world.js';
import type { Actor, Holder, Item, Performer, Player } from './things.js';
import type { Statement } from '../programs/parse.js';
import { PLAY_BUDGET } from '../limits.js';

/** Programs have used up a budget. */
export class Runaway extends Error {}

/** Who and what a trigger is about. */
export interface Cast {
  readonly actor?: Actor;
  readonly victim?: Actor;
  readonly object?: Item;
  readonly other?: Item;
}

export interface Happening extends Cast {
  readonly event: string;
  /** What was said or seen. */
  readonly text?: string;
  /** A bribe in silver, or the number of a direction. */
  readonly amount?: number;
}

/** How a deed sets off triggers, without knowing how programs run. True if one ran. */
export type Reaction = (turn: Turn, performer: Performer, happening: Happening) => boolean;

export interface PlayContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly loaded: LoadedWorld;
  readonly react: Reaction;
  /** A line for each review note that is pinned to it. */
  readonly notesOn: (ref: Ref) => string[];
}

export interface TurnOptions {
  /** The builder whose line it is. The clock's turns have none. */
  readonly lead?: Player;
  readonly seed?: number;
  /** Is told each thing that a program does. */
  readonly trace?: (effect: string) => void;
  readonly traceLine?: (statement: Statement, depth: number, result: string) => void;
}

/** One deed and all that follows from it. What builders see is gathered, to be sent at the end. */
export class Turn implements PlayContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly loaded: LoadedWorld;
  readonly react: Reaction;
  readonly notesOn: PlayContext['notesOn'];
  readonly seen = new Map<Player, string[]>();
  /** The programs now running, outermost first, as `mobprog 100`. */
  readonly running: string[] = [];
  readonly #spent = { steps: 0, loads: 0 };
  #dice: ReturnType<typeof mersenne> | undefined;

  constructor(
    setting: PlayContext,
    readonly options: TurnOptions = {},
  ) {
    ({
      world: this.world,
      dialect: this.dialect,
      loaded: this.loaded,
      react: this.react,
    } = setting);
    this.notesOn = setting.notesOn;
  }

  roll(low: number, high: number): number {
    this.#dice ??= mersenne(this.options.seed ?? randomInt(2 ** 31));
    return uniformInt(this.#dice, low, Math.max(low, high));
  }

  pick<T>(choices: readonly T[]): T | undefined {
    return choices[this.roll(0, choices.length - 1)];
  }

  /** A mob hears nothing. */
  tell(to: Holder, ...lines: string[]): void {
    if (to.kind !== 'player') return;
    const seen = this.seen.get(to) ?? [];
    seen.push(...lines);
    this.seen.set(to, seen);
    if (to === this.options.lead) for (const line of lines) this.note(`you see: ${line}`);
  }

  /** For a dry run: an effect that nobody would see. */
  note(line: string): void {
    this.options.trace?.(line);
  }

  /** Only programs are held to a budget. */
  spend(what: 'steps' | 'loads', place?: Holder): void {
    if (this.running.length === 0) return;
    if (++this.#spent[what] > PLAY_BUDGET[what])
      this.stop(
        what === 'steps'
          ? `it took more than ${PLAY_BUDGET.steps} steps`
          : `it loaded more than ${PLAY_BUDGET.loads} things`,
      );
    const crowd = place ? place.items.length + (place.kind === 'room' ? place.mobs.length : 0) : 0;
    if (crowd >= PLAY_BUDGET.inOnePlace || (place && this.loaded.state.size >= PLAY_BUDGET.inWorld))
      this.stop('there is no room for what it loads. "purge" makes some');
  }

  stop(why: string): never {
    throw new Runaway(`[Stopped ${this.running.at(-1) ?? 'a program'}: ${why}.]`);
  }
}
