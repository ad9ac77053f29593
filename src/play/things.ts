// What is loaded. Each names its prototype by vnum, so that an edit shows at once.
import type { Persona } from '../programs/macros.js';

/** What a running program keeps between runs. */
interface Mind {
  /** `$q`. */
  target?: Actor;
  /** Pulses until its delay trigger. */
  delay: number;
  /** Its program ran away, so the clock leaves it alone. */
  halted?: boolean;
}

export interface Site extends Mind {
  readonly kind: 'room';
  vnum: number;
  /** Newest first, as the game lists them. */
  readonly mobs: LoadedMob[];
  readonly items: Item[];
  /** Doors that are not as they start. */
  readonly doors: Map<string, Door>;
  /** Which exit lies in each direction, once they have been shuffled. */
  readonly shuffled: Map<string, string>;
}

export type Door = 'open' | 'closed' | 'locked';

interface Body extends Mind {
  room: number;
  readonly items: Item[];
  position: string;
  /** In silver. */
  money: number;
  hitPercent: number;
}

export interface LoadedMob extends Body {
  readonly kind: 'mob';
  vnum: number;
  readonly pronouns: Persona['pronouns'];
}

/** What play knows of a builder. */
export interface Visitor extends Persona {
  readonly room: number;
  readonly level: number;
  readonly holylight: boolean;
  /** The level below which they are not seen. */
  readonly wizinvis: number;
  /** The areas that they may not leave, if there are such. */
  readonly confinedTo?: readonly number[];
  /** They are editing the room that they stand in, so only their own doings may move them. */
  readonly rooted: boolean;
}

export interface Player extends Body {
  readonly kind: 'player';
  visitor: Visitor;
  /** Each builder has a time of day of their own. */
  hour: number;
  /** What a dry run has them pretend to be. */
  guise: Partial<{
    level: number;
    class: string;
    race: string;
    alignment: number;
    hometown: number;
    clan: string;
  }>;
}

export type Actor = LoadedMob | Player;

export interface Item extends Mind {
  readonly kind: 'object';
  vnum: number;
  holder: Holder;
  readonly items: Item[];
  /** The wear location. */
  worn?: string;
  /** Set once it is not as its prototype starts. */
  lid?: Door;
}

export type Holder = Site | Actor | Item;

/** Whatever can run a program. */
export type Performer = Site | LoadedMob | Item;

export function roomOf(thing: Holder): number {
  if (thing.kind === 'object') return roomOf(thing.holder);
  return thing.kind === 'room' ? thing.vnum : thing.room;
}

export function isActor(thing: Holder | undefined): thing is Actor {
  return thing?.kind === 'mob' || thing?.kind === 'player';
}
