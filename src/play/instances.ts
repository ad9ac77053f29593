// The instances that exist during play: loaded rooms, mobs and objects, and the builders as players. An
// instance refers to its prototype (the entity in the world) by vnum, so an edit takes effect at once.
import type { Persona } from '../programs/dollar-codes.js';

/** The state that an instance's programs keep between runs. */
interface ProgramState {
  /** The remembered actor, which programs refer to as `$q`. */
  target?: Actor;
  /** Pulses until the delay trigger fires. */
  delay: number;
  /** Set when its program exceeded the budget. The clock fires no more of its triggers until a reset. */
  halted?: boolean;
}

export interface LoadedRoom extends ProgramState {
  readonly kind: 'room';
  vnum: number;
  /** Newest first, as the game lists them. */
  readonly mobs: LoadedMob[];
  readonly items: Item[];
  /** The state of each door that has been set since the last reset, by exit name. */
  readonly doors: Map<string, DoorState>;
  /** After a reset has shuffled the exits: for each direction, the name of the exit that now lies there. */
  readonly shuffled: Map<string, string>;
}

export type DoorState = 'open' | 'closed' | 'locked';

interface ActorState extends ProgramState {
  room: number;
  readonly items: Item[];
  position: string;
  /** In silver. */
  money: number;
  hitPercent: number;
}

export interface LoadedMob extends ActorState {
  readonly kind: 'mob';
  vnum: number;
  readonly pronouns: Persona['pronouns'];
}

/** What play needs to know about a builder, taken from their account and builder state. */
export interface PlayerProfile extends Persona {
  readonly room: number;
  readonly level: number;
  readonly holylight: boolean;
  /** Viewers below this level cannot see the builder. */
  readonly wizinvis: number;
  /** The ids of the areas that the builder must stay within, if there is such a restriction. */
  readonly confinedTo?: readonly number[];
  /** While a builder is editing the room that they are in, only their own commands may move them. */
  readonly isEditingRoom: boolean;
}

export interface Player extends ActorState {
  readonly kind: 'player';
  profile: PlayerProfile;
  /** Each builder has a time of day of their own. */
  hour: number;
  /** What a dry run of a program pretends about the builder. */
  overrides: Partial<{
    level: number;
    class: string;
    race: string;
    alignment: number;
    hometown: number;
    clan: string;
  }>;
}

/** Anyone who can move, speak and handle objects. */
export type Actor = LoadedMob | Player;

export interface Item extends ProgramState {
  readonly kind: 'object';
  vnum: number;
  holder: Instance;
  readonly items: Item[];
  /** The wear location, if the item is worn. */
  worn?: string;
  /** The state of a container's lid or a portal's door. If it is absent, the prototype's flags apply. */
  lid?: DoorState;
}

/** Anything that exists during play. Each of them can hold items. */
export type Instance = LoadedRoom | Actor | Item;

/** An instance that can have triggers and run programs. */
export type ProgramOwner = LoadedRoom | LoadedMob | Item;

export function roomVnumOf(thing: Instance): number {
  if (thing.kind === 'object') return roomVnumOf(thing.holder);
  return thing.kind === 'room' ? thing.vnum : thing.room;
}

export function isActor(thing: Instance | undefined): thing is Actor {
  return thing?.kind === 'mob' || thing?.kind === 'player';
}
