import { randomInt } from 'node:crypto';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import type { Dialect } from '../dialects/dialect.js';
import { PLAY_BUDGET } from '../limits.js';
import type { Statement } from '../programs/parse.js';
import type { Ref } from '../world/entity.js';
import type { ReadonlyWorld } from '../world/world.js';
import type { Actor, Instance, Item, Player, ProgramOwner } from './instances.js';
import type { LoadedWorld } from './loaded-world.js';

/** Thrown to stop programs that have used up their `PLAY_BUDGET`. */
export class RunawayProgramError extends Error {}

/** The actors and objects involved in an event, which a program refers to by its `$` codes. */
export interface EventRoles {
  readonly actor?: Actor;
  readonly victim?: Actor;
  readonly object?: Item;
  readonly other?: Item;
}

export interface GameEvent extends EventRoles {
  readonly event: string;
  /** What was said or seen. */
  readonly text?: string;
  /** A bribe in silver, or the number of a direction. */
  readonly amount?: number;
}

/**
 * Fires an owner's trigger for an event, and returns whether a program ran. It is passed in through the
 * context, because actions fire triggers and programs perform actions, which would be an import cycle.
 */
export type TriggerRunner = (turn: Turn, owner: ProgramOwner, gameEvent: GameEvent) => boolean;

export interface PlayContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly loaded: LoadedWorld;
  readonly runTriggers: TriggerRunner;
  /** Returns a line for each review note that is pinned to an entity. */
  readonly notesOn: (ref: Ref) => string[];
}

interface TurnOptions {
  /** The builder who typed the command. A turn that the clock starts has none. */
  readonly initiator?: Player;
  readonly seed?: number;
  /** For a dry run: called with each effect of a program. */
  readonly trace?: (effect: string) => void;
  /** For a dry run: called with each statement of a program, and the result of its condition. */
  readonly traceLine?: (statement: Statement, depth: number, result: string) => void;
}

/**
 * One command or clock event, with everything that it triggers. The turn collects what each builder sees,
 * to be sent when it is over, and enforces the budget for programs.
 */
export class Turn implements PlayContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly loaded: LoadedWorld;
  readonly runTriggers: TriggerRunner;
  readonly notesOn: PlayContext['notesOn'];
  /** The lines to send to each player. */
  readonly output = new Map<Player, string[]>();
  /** The programs now running, outermost first, as `mobprog 100`. */
  readonly callStack: string[] = [];
  readonly #spent = { steps: 0, loads: 0 };
  #random: ReturnType<typeof mersenne> | undefined;

  constructor(
    context: PlayContext,
    readonly options: TurnOptions = {},
  ) {
    this.world = context.world;
    this.dialect = context.dialect;
    this.loaded = context.loaded;
    this.runTriggers = context.runTriggers;
    this.notesOn = context.notesOn;
  }

  roll(low: number, high: number): number {
    this.#random ??= mersenne(this.options.seed ?? randomInt(2 ** 31));
    return uniformInt(this.#random, low, Math.max(low, high));
  }

  pick<T>(choices: readonly T[]): T | undefined {
    return choices[this.roll(0, choices.length - 1)];
  }

  /** Queues lines for a player. Lines for any other instance are dropped. */
  send(to: Instance, ...lines: string[]): void {
    if (to.kind !== 'player') return;
    const output = this.output.get(to) ?? [];
    output.push(...lines);
    this.output.set(to, output);
    if (to === this.options.initiator) for (const line of lines) this.trace(`you see: ${line}`);
  }

  /** Adds a line to the trace of a dry run, for an effect that no player would see. */
  trace(line: string): void {
    this.options.trace?.(line);
  }

  /**
   * Counts one step or load against the budget. Only programs have a budget, and builders' commands do not.
   */
  spendBudget(what: 'steps' | 'loads', destination?: Instance): void {
    if (this.callStack.length === 0) return;
    if (++this.#spent[what] > PLAY_BUDGET[what])
      this.abortPrograms(
        what === 'steps'
          ? `it took more than ${PLAY_BUDGET.steps} steps`
          : `it loaded more than ${PLAY_BUDGET.loads} things`,
      );
    const countThere = destination
      ? destination.items.length + (destination.kind === 'room' ? destination.mobs.length : 0)
      : 0;
    if (
      countThere >= PLAY_BUDGET.inOnePlace ||
      (destination && this.loaded.state.size >= PLAY_BUDGET.inWorld)
    )
      this.abortPrograms('there is no room for what it loads. "purge" makes some');
  }

  abortPrograms(why: string): never {
    throw new RunawayProgramError(`[Stopped ${this.callStack.at(-1) ?? 'a program'}: ${why}.]`);
  }
}
