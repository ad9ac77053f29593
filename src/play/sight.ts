// What a builder sees.
import { paint } from '../dialects/colour.js';
import { label } from '../world/entity.js';
import type { Room } from '../world/room.js';
import { capitalise, linesOf } from '../world/wording.js';
import { NO_VNUM } from '../world/parts.js';
import type { Actor, Item, Player } from './things.js';
import {
  canSee,
  holdsThings,
  isDark,
  isNight,
  lidOf,
  mobOf,
  objectOf,
  roomAt,
  sentence,
  shortOf,
} from './traits.js';
import type { PlayContext } from './turn.js';
import { doorName, isHidden, waysOut, type Way } from './ways.js';

const DARKNESS = 'It is pitch black. "holylight" lets you see.';

function tagged(setting: PlayContext, viewer: Player, thing: Actor | Item, text: string): string {
  const vnum =
    viewer.visitor.holylight && thing.kind !== 'player'
      ? ` [${thing.kind === 'mob' ? 'Mob' : 'Obj'} ${thing.vnum}]`
      : '';
  return paint(text.trimEnd(), setting.dialect) + vnum;
}

export function visibleWays(setting: PlayContext, viewer: Player, room: Room): Way[] {
  return waysOut(setting, room).filter(
    (way) => viewer.visitor.holylight || (way.exit.to !== null && !isHidden(way)),
  );
}

export function describeRoom(setting: PlayContext, viewer: Player): string[] {
  const room = roomAt(setting, viewer.room);
  if (isDark(setting, viewer)) return [DARKNESS];
  const { loaded, world } = setting;
  const { holylight } = viewer.visitor;
  const exits = visibleWays(setting, viewer, room).flatMap(({ name, exit, door }) =>
    exit.to === null ? [] : door === 'open' ? name : `(${name})`,
  );
  const { items, mobs } = loaded.site(room.vnum);
  const shown = <T extends Actor | Item>(things: readonly T[]) =>
    things.filter((thing) => thing !== viewer && canSee(setting, viewer, thing));
  const areaName = world.get('area', room.area)?.name ?? '';
  return [
    (paint(room.name, setting.dialect) || '(no name)') + (holylight ? ` [Room ${room.vnum}]` : ''),
    ...linesOf(
      paint((isNight(viewer.hour) && room.nightDescription) || room.description, setting.dialect),
    ),
    `[Exits: ${exits.join(' ') || 'none'}]`,
    ...shown(items)
      .filter((item) => holylight || !objectOf(setting, item).extra.includes('concealed'))
      .map((item) => `     ${tagged(setting, viewer, item, objectOf(setting, item).long)}`),
    ...shown(mobs).map((mob) => {
      const { long, short, startPosition } = mobOf(setting, mob);
      return tagged(
        setting,
        viewer,
        mob,
        mob.position === startPosition && long
          ? long.replaceAll('$L', areaName)
          : `${capitalise(short)} is ${mob.position} here.`,
      );
    }),
    ...shown(loaded.playersIn(room.vnum)).map(({ visitor }) => `${visitor.name} is here.`),
    ...setting.notesOn({ kind: 'room', id: room.vnum }),
  ];
}

export function describeWay(setting: PlayContext, viewer: Player, way: Way | undefined): string[] {
  const { holylight } = viewer.visitor;
  if (!way || (isHidden(way) && !holylight && !way.exit.description))
    return ['Nothing special there.'];
  const { exit, door } = way;
  const far = setting.world.get('room', exit.to ?? NO_VNUM);
  const lines = [
    ...linesOf(paint(exit.description, setting.dialect)),
    ...(exit.flags.includes('door') ? [`The ${doorName(way)} is ${door}.`] : []),
    ...(holylight
      ? [
          `It leads ${far ? `to ${paint(label(far), setting.dialect)}` : exit.to !== null ? `to room ${exit.to}` : 'nowhere'}.`,
        ]
      : []),
  ];
  return lines.length > 0 ? lines : ['Nothing special there.'];
}

export function listItems(setting: PlayContext, viewer: Player, items: readonly Item[]): string[] {
  const lines = items
    .filter((item) => canSee(setting, viewer, item))
    .map(
      (item) =>
        `  ${item.worn ? `<${item.worn}> ` : ''}${tagged(setting, viewer, item, shortOf(setting, item))}`,
    );
  return lines.length > 0 ? lines : ['  Nothing.'];
}

export function describeActor(setting: PlayContext, viewer: Player, actor: Actor): string[] {
  const [name, description] = [
    shortOf(setting, actor),
    actor.kind === 'mob' ? mobOf(setting, actor).description : '',
  ];
  const [worn, carried] = [
    actor.items.filter((item) => item.worn),
    actor.items.filter((item) => !item.worn),
  ];
  return [
    ...(description
      ? linesOf(paint(description, setting.dialect))
      : [paint(`You see nothing special about ${name}.`, setting.dialect)]),
    ...(worn.length > 0
      ? [sentence(setting, `${name} is using:`), ...listItems(setting, viewer, worn)]
      : []),
    ...(carried.length > 0 && viewer.visitor.holylight
      ? [sentence(setting, `${name} is carrying:`), ...listItems(setting, viewer, carried)]
      : []),
    ...(actor.kind === 'mob' ? setting.notesOn({ kind: 'mob', id: actor.vnum }) : []),
  ];
}

export function describeInside(setting: PlayContext, viewer: Player, item: Item): string[] {
  const object = objectOf(setting, item);
  const { liquid = 'water', amount, lid } = object.values;
  if (['drink', 'fountain'].includes(object.type))
    return [amount ? `It holds ${String(liquid)}.` : 'It is empty.'];
  if (!holdsThings(object)) return ['That is not a container.'];
  const isOnDisplay = viewer.visitor.holylight || (Array.isArray(lid) && lid.includes('display'));
  const state = lidOf(setting, item);
  if (state !== 'open' && !isOnDisplay) return ['It is closed.'];
  return [
    sentence(setting, `${object.short}${state === 'open' ? '' : `, which is ${state},`} holds:`),
    ...listItems(setting, viewer, item.items),
  ];
}
