// Questions about instances: their prototypes, their names, who can see them, and which one a typed name
// means.
import { paint } from '../dialects/colour.js';
import type { ProgramPersona } from '../programs/dollar-codes.js';
import { makeUnchecked } from '../world/entity.js';
import type { Mob } from '../world/mob.js';
import { flagsValue, numberValue, type Obj } from '../world/object.js';
import type { Room } from '../world/room.js';
import { capitalise, matchesKeywords, wordsOf } from '../world/wording.js';
import {
  roomVnumOf,
  type Actor,
  type DoorState,
  type Instance,
  type Item,
  type LoadedMob,
  type Player,
  type ProgramOwner,
} from './instances.js';
import type { PlayContext } from './turn.js';

// A placeholder is used when there is no prototype. That happens when "mptest" runs a program that is not
// attached to anything, and between a deletion and its being stored.
const PLACEHOLDER_TEXTS = { short: 'a stand-in', long: 'A stand-in is here.' };
export const mobOf = ({ world }: PlayContext, { vnum }: LoadedMob): Mob =>
  world.get('mob', vnum) ?? makeUnchecked('mob', { vnum, ...PLACEHOLDER_TEXTS });
export const objectOf = ({ world }: PlayContext, { vnum }: Item): Obj =>
  world.get('object', vnum) ?? makeUnchecked('object', { vnum, ...PLACEHOLDER_TEXTS });
export const roomAt = ({ world }: PlayContext, vnum: number): Room =>
  world.get('room', vnum) ?? makeUnchecked('room', { vnum });

export function prototypeOf(context: PlayContext, thing: ProgramOwner): Mob | Obj | Room {
  return thing.kind === 'mob'
    ? mobOf(context, thing)
    : thing.kind === 'object'
      ? objectOf(context, thing)
      : roomAt(context, thing.vnum);
}

export function instanceKeywords(context: PlayContext, thing: Instance): string {
  if (thing.kind === 'player') return thing.profile.name;
  const prototype = prototypeOf(context, thing);
  return 'keywords' in prototype ? prototype.keywords : prototype.name;
}

/** The name that is used within a sentence. Its colour codes are not converted yet. */
export function shortNameOf(context: PlayContext, thing: Instance): string {
  if (thing.kind === 'player') return thing.profile.name;
  const prototype = prototypeOf(context, thing);
  return 'short' in prototype ? prototype.short : prototype.name;
}

/** The names and pronouns that fill in the `$` codes of programs and socials. */
export function macroNamesOf(context: PlayContext, thing: Instance): ProgramPersona {
  const [keyword = ''] = wordsOf(instanceKeywords(context, thing));
  const pronouns =
    thing.kind === 'player' ? thing.profile.pronouns : thing.kind === 'mob' ? thing.pronouns : 'it';
  return { keyword, name: shortNameOf(context, thing), pronouns };
}

export function levelOf(context: PlayContext, actor: Actor): number {
  return actor.kind === 'mob'
    ? mobOf(context, actor).level
    : (actor.overrides.level ?? actor.profile.level);
}

/** The hour where an instance is. Each builder has their own time, so it is that of a builder in the room. */
export function hourAt({ loaded }: PlayContext, thing: Instance): number {
  return (thing.kind === 'player' ? thing : loaded.playersIn(roomVnumOf(thing))[0])?.hour ?? 12;
}

export const isNight = (hour: number) => hour < 5 || hour >= 19;

export function isDark(context: PlayContext, viewer: Player): boolean {
  const { flags, sector } = roomAt(context, viewer.room);
  if (viewer.profile.holylight) return false;
  const isLitLight = (object: Obj) => object.type === 'light' && numberValue(object, 'hours') !== 0;
  const isLit = context.loaded
    .actorsIn(viewer.room)
    .some(({ items }) => items.some((item) => item.worn && isLitLight(objectOf(context, item))));
  if (flags.includes('uberdark') || isLit) return flags.includes('uberdark');
  return (
    flags.includes('dark') ||
    sector === 'underground' ||
    (isNight(viewer.hour) && !['inside', 'city', 'road'].includes(sector))
  );
}

export function canSee(context: PlayContext, viewer: Instance, thing: Actor | Item): boolean {
  if (viewer === thing) return true;
  if (thing.kind === 'player')
    return thing.profile.wizinvis <= (viewer.kind === 'player' ? viewer.profile.level : 0);
  if (viewer.kind !== 'player' || viewer.profile.holylight) return true;
  const flags =
    thing.kind === 'mob' ? mobOf(context, thing).affects : objectOf(context, thing).extra;
  const isHeld = thing.kind === 'object' && thing.holder === viewer;
  return (
    !flags.some((flag) => ['invisible', 'hide', 'invis', 'hidden'].includes(flag)) &&
    (isHeld || !isDark(context, viewer))
  );
}

/** The short name of `thing`, or "someone" or "something" if the viewer cannot see it. */
export function nameSeenBy(context: PlayContext, viewer: Instance, thing: Actor | Item): string {
  if (canSee(context, viewer, thing)) return shortNameOf(context, thing);
  return thing.kind === 'object' ? 'something' : 'someone';
}

/** Capitalises a text and converts its colour codes, so that it is ready to send. */
export const formatSentence = ({ dialect }: PlayContext, text: string) =>
  paint(capitalise(text), dialect);

/** Finds the visible thing that a name such as `guard` or `2.guard` means. */
export function findByName<T extends Actor | Item>(
  context: PlayContext,
  viewer: Instance,
  things: readonly T[],
  typed: string,
): T | undefined {
  const [, number = '1', name = ''] = /^(?:(\d+)\.)?(.*)$/s.exec(typed) ?? [];
  return things.filter(
    (thing) =>
      matchesKeywords(instanceKeywords(context, thing), name) && canSee(context, viewer, thing),
  )[Number(number) - 1];
}

/** Like `findByName`, but it also accepts `all` and `all.guard`. */
export function findAllByName<T extends Actor | Item>(
  context: PlayContext,
  viewer: Instance,
  things: readonly T[],
  typed: string,
): T[] {
  const [isAll, name] = /^all(?:\.(.*))?$/is.exec(typed) ?? [];
  if (!isAll) return [findByName(context, viewer, things, typed) ?? []].flat() as T[];
  return things.filter(
    (thing) =>
      canSee(context, viewer, thing) &&
      (name === undefined || matchesKeywords(instanceKeywords(context, thing), name)),
  );
}

export function findActorHere(
  context: PlayContext,
  viewer: Instance,
  typed: string,
): Actor | undefined {
  if (/^(self|me)$/i.test(typed) && (viewer.kind === 'mob' || viewer.kind === 'player'))
    return viewer;
  return findByName(context, viewer, context.loaded.actorsIn(roomVnumOf(viewer)), typed);
}

/** Looks on the floor first, and then in the viewer's inventory. */
export function findItemHere(
  context: PlayContext,
  viewer: Instance,
  typed: string,
): Item | undefined {
  const floor = context.loaded.room(roomVnumOf(viewer)).items;
  return findByName(
    context,
    viewer,
    viewer.kind === 'room' ? floor : [...floor, ...viewer.items],
    typed,
  );
}

export function doorStateFromFlags(flags: readonly string[]): DoorState {
  return flags.includes('locked') ? 'locked' : flags.includes('closed') ? 'closed' : 'open';
}

export function lidStateOf(context: PlayContext, item: Item): DoorState {
  const object = objectOf(context, item);
  return (
    item.lid ??
    doorStateFromFlags([...flagsValue(object, 'lid'), ...flagsValue(object, 'exitFlags')])
  );
}

export const canHoldItems = ({ type }: Obj) =>
  ['container', 'chest', 'npc_corpse', 'pc_corpse'].includes(type);
