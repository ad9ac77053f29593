// The text that a builder sees on looking at a room, an exit, an actor or a container.
import { paint } from '../dialects/colour.js';
import { label } from '../world/entity.js';
import type { Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import { capitalise, linesOf } from '../world/wording.js';
import { currentExits, doorName, isHidden, type CurrentExit } from './exits.js';
import {
  canHoldItems,
  canSee,
  formatSentence,
  isDark,
  isNight,
  lidStateOf,
  mobOf,
  objectOf,
  roomAt,
  shortNameOf,
} from './instance-queries.js';
import type { Actor, Item, Player } from './instances.js';
import type { PlayContext } from './turn.js';

const DARKNESS = 'It is pitch black. "holylight" lets you see.';

/** Colours a text about a mob or object, and adds the vnum for a viewer with holylight. */
function withVnumTag(
  context: PlayContext,
  viewer: Player,
  thing: Actor | Item,
  text: string,
): string {
  const vnum =
    viewer.profile.holylight && thing.kind !== 'player'
      ? ` [${thing.kind === 'mob' ? 'Mob' : 'Obj'} ${thing.vnum}]`
      : '';
  return paint(text.trimEnd(), context.dialect) + vnum;
}

export function visibleExits(context: PlayContext, viewer: Player, room: Room): CurrentExit[] {
  return currentExits(context, room).filter(
    (current) => viewer.profile.holylight || (current.exit.to !== null && !isHidden(current)),
  );
}

export function describeRoom(context: PlayContext, viewer: Player): string[] {
  const room = roomAt(context, viewer.room);
  if (isDark(context, viewer)) return [DARKNESS];
  const { loaded, world } = context;
  const { holylight } = viewer.profile;
  const exits = visibleExits(context, viewer, room).flatMap(({ name, exit, door }) =>
    exit.to === null ? [] : door === 'open' ? name : `(${name})`,
  );
  const { items, mobs } = loaded.room(room.vnum);
  const visible = <T extends Actor | Item>(things: readonly T[]) =>
    things.filter((thing) => thing !== viewer && canSee(context, viewer, thing));
  const areaName = world.get('area', room.area)?.name ?? '';
  return [
    (paint(room.name, context.dialect) || '(no name)') + (holylight ? ` [Room ${room.vnum}]` : ''),
    ...linesOf(
      paint((isNight(viewer.hour) && room.nightDescription) || room.description, context.dialect),
    ),
    `[Exits: ${exits.join(' ') || 'none'}]`,
    ...visible(items)
      .filter((item) => holylight || !objectOf(context, item).extra.includes('concealed'))
      .map((item) => `     ${withVnumTag(context, viewer, item, objectOf(context, item).long)}`),
    ...visible(mobs).map((mob) => {
      const { long, short, startPosition } = mobOf(context, mob);
      return withVnumTag(
        context,
        viewer,
        mob,
        mob.position === startPosition && long
          ? long.replaceAll('$L', areaName)
          : `${capitalise(short)} is ${mob.position} here.`,
      );
    }),
    ...visible(loaded.playersIn(room.vnum)).map(({ profile }) => `${profile.name} is here.`),
    ...context.notesOn({ kind: 'room', id: room.vnum }),
  ];
}

export function describeCurrentExit(
  context: PlayContext,
  viewer: Player,
  current: CurrentExit | undefined,
): string[] {
  const { holylight } = viewer.profile;
  if (!current || (isHidden(current) && !holylight && !current.exit.description))
    return ['Nothing special there.'];
  const { exit, door } = current;
  const farRoom = context.world.get('room', exit.to ?? NO_VNUM);
  const lines = [
    ...linesOf(paint(exit.description, context.dialect)),
    ...(exit.flags.includes('door') ? [`The ${doorName(current)} is ${door}.`] : []),
    ...(holylight
      ? [
          `It leads ${farRoom ? `to ${paint(label(farRoom), context.dialect)}` : exit.to !== null ? `to room ${exit.to}` : 'nowhere'}.`,
        ]
      : []),
  ];
  return lines.length > 0 ? lines : ['Nothing special there.'];
}

export function listItems(context: PlayContext, viewer: Player, items: readonly Item[]): string[] {
  const lines = items
    .filter((item) => canSee(context, viewer, item))
    .map(
      (item) =>
        `  ${item.worn ? `<${item.worn}> ` : ''}${withVnumTag(context, viewer, item, shortNameOf(context, item))}`,
    );
  return lines.length > 0 ? lines : ['  Nothing.'];
}

export function describeActor(context: PlayContext, viewer: Player, actor: Actor): string[] {
  const [name, description] = [
    shortNameOf(context, actor),
    actor.kind === 'mob' ? mobOf(context, actor).description : '',
  ];
  const [worn, carried] = [
    actor.items.filter((item) => item.worn),
    actor.items.filter((item) => !item.worn),
  ];
  return [
    ...(description
      ? linesOf(paint(description, context.dialect))
      : [paint(`You see nothing special about ${name}.`, context.dialect)]),
    ...(worn.length > 0
      ? [formatSentence(context, `${name} is using:`), ...listItems(context, viewer, worn)]
      : []),
    ...(carried.length > 0 && viewer.profile.holylight
      ? [formatSentence(context, `${name} is carrying:`), ...listItems(context, viewer, carried)]
      : []),
    ...(actor.kind === 'mob' ? context.notesOn({ kind: 'mob', id: actor.vnum }) : []),
  ];
}

export function describeContents(context: PlayContext, viewer: Player, item: Item): string[] {
  const object = objectOf(context, item);
  const { liquid = 'water', amount, lid } = object.values;
  if (['drink', 'fountain'].includes(object.type))
    return [amount ? `It holds ${String(liquid)}.` : 'It is empty.'];
  if (!canHoldItems(object)) return ['That is not a container.'];
  const isOnDisplay = viewer.profile.holylight || (Array.isArray(lid) && lid.includes('display'));
  const state = lidStateOf(context, item);
  if (state !== 'open' && !isOnDisplay) return ['It is closed.'];
  return [
    formatSentence(
      context,
      `${object.short}${state === 'open' ? '' : `, which is ${state},`} holds:`,
    ),
    ...listItems(context, viewer, item.items),
  ];
}
