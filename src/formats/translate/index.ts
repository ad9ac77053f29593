// Takes a world from one game to another, by meaning.
import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS } from '../../dialects/vocabulary.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { keyOf, refTo, type Entity, type EntityOf, type Kind } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { NO_VNUM } from '../../world/parts.js';
import type { Reset } from '../../world/reset.js';
import { tradeOf } from '../../world/trade.js';
import { World } from '../../world/world.js';
import { placeIn, type Format, type ReadArea } from '../format.js';
import { lossesIn } from '../losses.js';
import { fitVnums, makeRomAreas, makeZones, replace, settleVisitors } from './areas.js';
import type { Passage } from './passage.js';
import { withoutPrivate } from './private.js';
import { Report } from './report.js';
import { roomForCircle, roomForRom } from './resets.js';
import {
  acceptable,
  mobForCircle,
  mobForRom,
  objectForCircle,
  objectForRom,
  withKnownScores,
} from './things.js';

export interface Translation {
  readonly world: World;
  readonly areas: readonly Contents[];
  /** What was lost or altered, a warning for each kind of thing. */
  readonly findings: readonly Finding[];
}

/** Whether areas in one dialect need more than writing to be right in another's files. */
export function needsTranslation(from: Dialect, to: Dialect): boolean {
  return from.format !== to.format && [from, to].some((it) => it.hasZones);
}

/** An error if any of the areas is from a game whose units and resets are not the dialect's. */
export function misfits(areas: readonly ReadArea[], dialect: Dialect): Finding[] {
  const misfit = areas.find(({ format }) => {
    const own = DIALECTS.find((it) => it.format === format?.name);
    return own && needsTranslation(own, dialect);
  });
  if (!misfit) return [];
  const message = `${misfit.format?.title ?? 'These files'} do not fit a ${dialect.name} world as they are. Run "olc convert --format ${dialect.format}" on them first.`;
  const place = placeIn(misfit, keyOf(refTo(misfit.contents.area)));
  return [{ severity: 'error', code: 'other-game', message, file: place?.file }];
}

/** `format` is the one that `to` is written in. */
export function translate(
  given: readonly Contents[],
  from: Dialect,
  to: Dialect,
  format: Format,
): Translation {
  const report = new Report(format.title);
  const passage: Passage = {
    from,
    to,
    lose: (entity, what) => report.lost({ entity, field: what, phrase: what }),
    alter: (entity, how) => report.altered(entity, how),
  };
  const entities = given.flatMap(entitiesOf).filter((entity) => {
    const isLost = 'code' in entity && entity.script !== undefined && to.programLanguage !== 'dg';
    if (isLost) passage.lose(entity, 'DG scripts');
    return !isLost;
  });
  const world = new World(entities.map((entity) => withoutPrivate(entity, passage)));
  fitVnums(world, passage);
  if (from.resetModel !== to.resetModel) (to.hasZones ? intoCircle : intoRom)(world, passage);
  else (to.programLanguage === 'dg' ? withoutNowhere : withoutScriptResets)(world, passage);
  changeAll(world, 'mob', (mob) => withKnownScores(mob, passage));
  if (to.hasZones) changeAll(world, 'object', (object) => acceptable(object, passage));

  const areas = world.areas().map((area) => world.contents(area));
  for (const loss of areas.flatMap((contents) => lossesIn(contents, format, to).flat()))
    report.lost(loss);
  const written = to.hasZones ? areas.filter(({ area }) => area.vnums).map(asZone) : areas;
  return { world, areas: written, findings: report.findings() };
}

/** Without the kinds that no zone's files have. */
function asZone(contents: Contents): Contents {
  const mobprog = contents.mobprog.filter(({ script }) => script);
  return { ...contents, mobprog, objprog: [], roomprog: [], help: [], social: [] };
}

function changeAll<K extends Kind>(
  world: World,
  kind: K,
  change: (entity: EntityOf<K>) => EntityOf<K>,
): void {
  for (const entity of [...world.all(kind)]) replace<Entity>(world, entity, change(entity));
}

function intoCircle(world: World, passage: Passage): void {
  settleVisitors(world, passage);
  makeZones(world);
  const rooms = [...world.all('room')];
  const loads = new Map<number, number>();
  for (const reset of rooms.flatMap(({ resets }) => resets))
    if ('object' in reset) loads.set(reset.object, (loads.get(reset.object) ?? 0) + 1);
  changeAll(world, 'room', (room) => roomForCircle(room, world, loads, passage));
  changeAll(world, 'mob', (mob) =>
    mobForCircle({ ...mob, shop: mob.shop && { ...mob.shop, ...tradeOf(mob.vnum, rooms) } }),
  );
  changeAll(world, 'object', (object) => objectForCircle(object, passage));
}

function intoRom(world: World, passage: Passage): void {
  settleVisitors(world, passage);
  makeRomAreas(world);
  changeAll(world, 'room', (room) => roomForRom(room, world, passage));
  changeAll(world, 'mob', (mob) => mobForRom(mob, passage));
  changeAll(world, 'object', (object) => objectForRom(object, passage));
}

/** tbaMUD disables a command that loads an object into no room. */
function withoutNowhere(world: World, { lose }: Passage): void {
  changeAll(world, 'area', (area) => {
    const elsewhere = area.elsewhere.filter((it) => !('room' in it) || it.room !== NO_VNUM);
    if (elsewhere.length < area.elsewhere.length) lose(area, 'resets in no room');
    return { ...area, elsewhere };
  });
}

function withoutScriptResets(world: World, { lose }: Passage): void {
  const stays = (owner: Entity, { type }: Reset) => {
    const isLost = type === 'attach' || type === 'variable';
    if (isLost) lose(owner, 'resets for scripts');
    return !isLost;
  };
  changeAll(world, 'room', (room) => ({
    ...room,
    resets: room.resets.filter((it) => stays(room, it)),
  }));
  changeAll(world, 'area', (area) => ({
    ...area,
    elsewhere: area.elsewhere.filter((it) => it.type !== 'reset' || stays(area, it.reset)),
  }));
}
