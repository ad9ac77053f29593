// What a loaded thing is like, from its prototype as it is now.
import { paint } from '../dialects/colour.js';
import type { Named } from '../programs/macros.js';
import { assembled } from '../world/entity.js';
import type { Mob } from '../world/mob.js';
import { flagsValue, numberValue, type Obj } from '../world/object.js';
import type { Room } from '../world/room.js';
import { answersTo, capitalise, wordsOf } from '../world/wording.js';
import {
  roomOf,
  type Actor,
  type Door,
  type Holder,
  type Item,
  type LoadedMob,
  type Performer,
  type Player,
} from './things.js';
import type { PlayContext } from './turn.js';

// A prototype is missing for what "mptest" runs an unattached program on, and in the moment between
// a deletion and its being durable.
const STAND_IN = { short: 'a stand-in', long: 'A stand-in is here.' };
export const mobOf = ({ world }: PlayContext, { vnum }: LoadedMob): Mob =>
  world.get('mob', vnum) ?? assembled('mob', { vnum, ...STAND_IN });
export const objectOf = ({ world }: PlayContext, { vnum }: Item): Obj =>
  world.get('object', vnum) ?? assembled('object', { vnum, ...STAND_IN });
export const roomAt = ({ world }: PlayContext, vnum: number): Room =>
  world.get('room', vnum) ?? assembled('room', { vnum });

export function prototypeOf(setting: PlayContext, thing: Performer): Mob | Obj | Room {
  return thing.kind === 'mob'
    ? mobOf(setting, thing)
    : thing.kind === 'object'
      ? objectOf(setting, thing)
      : roomAt(setting, thing.vnum);
}

export function keywordsOf(setting: PlayContext, thing: Holder): string {
  if (thing.kind === 'player') return thing.visitor.name;
  const prototype = prototypeOf(setting, thing);
  return 'keywords' in prototype ? prototype.keywords : prototype.name;
}

/** As it stands in a sentence, with its colour codes raw. */
export function shortOf(setting: PlayContext, thing: Holder): string {
  if (thing.kind === 'player') return thing.visitor.name;
  const prototype = prototypeOf(setting, thing);
  return 'short' in prototype ? prototype.short : prototype.name;
}

export function named(setting: PlayContext, thing: Holder): Named {
  const [keyword = ''] = wordsOf(keywordsOf(setting, thing));
  const pronouns =
    thing.kind === 'player' ? thing.visitor.pronouns : thing.kind === 'mob' ? thing.pronouns : 'it';
  return { keyword, name: shortOf(setting, thing), pronouns };
}

export function levelOf(setting: PlayContext, actor: Actor): number {
  return actor.kind === 'mob'
    ? mobOf(setting, actor).level
    : (actor.guise.level ?? actor.visitor.level);
}

/** Whether it is night where something is: for the builder there, since each has their own time. */
export function hourAt({ loaded }: PlayContext, thing: Holder): number {
  return (thing.kind === 'player' ? thing : loaded.playersIn(roomOf(thing))[0])?.hour ?? 12;
}

export const isNight = (hour: number) => hour < 5 || hour >= 19;

export function isDark(setting: PlayContext, viewer: Player): boolean {
  const { flags, sector } = roomAt(setting, viewer.room);
  if (viewer.visitor.holylight) return false;
  const burns = (object: Obj) => object.type === 'light' && numberValue(object, 'hours') !== 0;
  const isLit = setting.loaded
    .actorsIn(viewer.room)
    .some(({ items }) => items.some((item) => item.worn && burns(objectOf(setting, item))));
  if (flags.includes('uberdark') || isLit) return flags.includes('uberdark');
  return (
    flags.includes('dark') ||
    sector === 'underground' ||
    (isNight(viewer.hour) && !['inside', 'city', 'road'].includes(sector))
  );
}

export function canSee(setting: PlayContext, viewer: Holder, thing: Actor | Item): boolean {
  if (viewer === thing) return true;
  if (thing.kind === 'player')
    return thing.visitor.wizinvis <= (viewer.kind === 'player' ? viewer.visitor.level : 0);
  if (viewer.kind !== 'player' || viewer.visitor.holylight) return true;
  const flags =
    thing.kind === 'mob' ? mobOf(setting, thing).affects : objectOf(setting, thing).extra;
  const isHeld = thing.kind === 'object' && thing.holder === viewer;
  return (
    !flags.some((flag) => ['invisible', 'hide', 'invis', 'hidden'].includes(flag)) &&
    (isHeld || !isDark(setting, viewer))
  );
}

/** What a viewer calls something. */
export function called(setting: PlayContext, viewer: Holder, thing: Actor | Item): string {
  if (canSee(setting, viewer, thing)) return shortOf(setting, thing);
  return thing.kind === 'object' ? 'something' : 'someone';
}

/** A line that is ready for a terminal. */
export const sentence = ({ dialect }: PlayContext, text: string) =>
  paint(capitalise(text), dialect);

/** The one that a name picks out, as in `guard` or `2.guard`. */
export function pickOut<T extends Actor | Item>(
  setting: PlayContext,
  viewer: Holder,
  things: readonly T[],
  typed: string,
): T | undefined {
  const [, number = '1', name = ''] = /^(?:(\d+)\.)?(.*)$/s.exec(typed) ?? [];
  return things.filter(
    (thing) => answersTo(keywordsOf(setting, thing), name) && canSee(setting, viewer, thing),
  )[Number(number) - 1];
}

/** The same, where `all` and `all.guard` pick out several. */
export function pickAll<T extends Actor | Item>(
  setting: PlayContext,
  viewer: Holder,
  things: readonly T[],
  typed: string,
): T[] {
  const [every, name] = /^all(?:\.(.*))?$/is.exec(typed) ?? [];
  if (!every) return [pickOut(setting, viewer, things, typed) ?? []].flat() as T[];
  return things.filter(
    (thing) =>
      canSee(setting, viewer, thing) &&
      (name === undefined || answersTo(keywordsOf(setting, thing), name)),
  );
}

export function actorHere(setting: PlayContext, viewer: Holder, typed: string): Actor | undefined {
  if (/^(self|me)$/i.test(typed) && (viewer.kind === 'mob' || viewer.kind === 'player'))
    return viewer;
  return pickOut(setting, viewer, setting.loaded.actorsIn(roomOf(viewer)), typed);
}

/** On the floor, or else held. */
export function itemHere(setting: PlayContext, viewer: Holder, typed: string): Item | undefined {
  const floor = setting.loaded.site(roomOf(viewer)).items;
  return pickOut(
    setting,
    viewer,
    viewer.kind === 'room' ? floor : [...floor, ...viewer.items],
    typed,
  );
}

export function doorFrom(flags: readonly string[]): Door {
  return flags.includes('locked') ? 'locked' : flags.includes('closed') ? 'closed' : 'open';
}

export function lidOf(setting: PlayContext, item: Item): Door {
  const object = objectOf(setting, item);
  return item.lid ?? doorFrom([...flagsValue(object, 'lid'), ...flagsValue(object, 'exitFlags')]);
}

export const holdsThings = ({ type }: Obj) =>
  ['container', 'chest', 'npc_corpse', 'pc_corpse'].includes(type);
