// Translates a world from one game to another, converting units and resets so that they mean the same.
import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS } from '../../dialects/vocabulary.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { keyOf, refTo, type Entity, type EntityOf, type Kind } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import type { Reset } from '../../world/reset.js';
import { NO_VNUM } from '../../world/schema-parts.js';
import { stockAndRoomsOf } from '../../world/shop-from-resets.js';
import { World } from '../../world/world.js';
import { placeIn, type Format, type ReadArea } from '../format.js';
import { lossesIn } from '../losses.js';
import { fitVnums, makeRomAreas, makeZones, moveElsewhereEntries, replaceEntity } from './areas.js';
import type { TranslationContext } from './context.js';
import { withoutGameSpecifics } from './game-specifics.js';
import {
  mobForCircle,
  mobForRom,
  objectForCircle,
  objectForRom,
  withKnownScores,
  withoutLoadErrors,
} from './mobs-and-objects.js';
import { TranslationReport } from './report.js';
import { roomForCircle, roomForRom } from './resets.js';

interface Translation {
  readonly world: World;
  readonly areas: readonly Contents[];
  /** What was lost or altered, a warning for each kind of thing. */
  readonly findings: readonly Finding[];
}

/** Whether areas of one dialect must be translated before they are written in the other's files. */
export function needsTranslation(from: Dialect, to: Dialect): boolean {
  return from.format !== to.format && [from, to].some((it) => it.hasZones);
}

/**
 * Returns an error if any of the areas comes from a game whose units and resets differ from the
 * dialect's.
 */
export function otherGameFindings(areas: readonly ReadArea[], dialect: Dialect): Finding[] {
  const foreign = areas.find(({ format }) => {
    const own = DIALECTS.find((it) => it.format === format?.name);
    return own && needsTranslation(own, dialect);
  });
  if (!foreign) return [];
  const message = `${foreign.format?.title ?? 'These files'} do not fit a ${dialect.name} world as they are. Run "olc convert --format ${dialect.format}" on them first.`;
  const place = placeIn(foreign, keyOf(refTo(foreign.contents.area)));
  return [{ severity: 'error', code: 'other-game', message, file: place?.file }];
}

/** `format` is the one that `to` is written in. */
export function translate(
  given: readonly Contents[],
  from: Dialect,
  to: Dialect,
  format: Format,
): Translation {
  const report = new TranslationReport(format.title);
  const context: TranslationContext = {
    from,
    to,
    reportLoss: (entity, what) => report.lost({ entity, field: what, phrase: what }),
    reportChange: (entity, how) => report.altered(entity, how),
  };
  const entities = given.flatMap(entitiesOf).filter((entity) => {
    const isLost = 'code' in entity && entity.script !== undefined && to.programLanguage !== 'dg';
    if (isLost) context.reportLoss(entity, 'DG scripts');
    return !isLost;
  });
  const world = new World(entities.map((entity) => withoutGameSpecifics(entity, context)));
  fitVnums(world, context);
  if (from.resetModel !== to.resetModel)
    (to.hasZones ? convertToCircle : convertToRom)(world, context);
  else (to.programLanguage === 'dg' ? dropRoomlessResets : dropScriptResets)(world, context);
  changeAll(world, 'mob', (mob) => withKnownScores(mob, context));
  if (to.hasZones) changeAll(world, 'object', (object) => withoutLoadErrors(object, context));

  const areas = world.areas().map((area) => world.contents(area));
  for (const loss of areas.flatMap((contents) => lossesIn(contents, format, to).flat()))
    report.lost(loss);
  const written = to.hasZones ? areas.filter(({ area }) => area.vnums).map(asZone) : areas;
  return { world, areas: written, findings: report.findings() };
}

/** Drops the kinds of entity that a zone's files cannot hold. */
function asZone(contents: Contents): Contents {
  const mobprog = contents.mobprog.filter(({ script }) => script);
  return { ...contents, mobprog, objprog: [], roomprog: [], help: [], social: [] };
}

function changeAll<K extends Kind>(
  world: World,
  kind: K,
  change: (entity: EntityOf<K>) => EntityOf<K>,
): void {
  for (const entity of [...world.all(kind)]) replaceEntity<Entity>(world, entity, change(entity));
}

function convertToCircle(world: World, context: TranslationContext): void {
  moveElsewhereEntries(world, context);
  makeZones(world);
  const rooms = [...world.all('room')];
  const loads = new Map<number, number>();
  for (const reset of rooms.flatMap(({ resets }) => resets))
    if ('object' in reset) loads.set(reset.object, (loads.get(reset.object) ?? 0) + 1);
  changeAll(world, 'room', (room) => roomForCircle(room, world, loads, context));
  changeAll(world, 'mob', (mob) =>
    mobForCircle({
      ...mob,
      shop: mob.shop && { ...mob.shop, ...stockAndRoomsOf(mob.vnum, rooms) },
    }),
  );
  changeAll(world, 'object', (object) => objectForCircle(object, context));
}

function convertToRom(world: World, context: TranslationContext): void {
  moveElsewhereEntries(world, context);
  makeRomAreas(world);
  changeAll(world, 'room', (room) => roomForRom(room, world, context));
  changeAll(world, 'mob', (mob) => mobForRom(mob, context));
  changeAll(world, 'object', (object) => objectForRom(object, context));
}

/** tbaMUD disables a command that loads an object into no room. */
function dropRoomlessResets(world: World, { reportLoss }: TranslationContext): void {
  changeAll(world, 'area', (area) => {
    const elsewhere = area.elsewhere.filter((it) => !('room' in it) || it.room !== NO_VNUM);
    if (elsewhere.length < area.elsewhere.length) reportLoss(area, 'resets in no room');
    return { ...area, elsewhere };
  });
}

function dropScriptResets(world: World, { reportLoss }: TranslationContext): void {
  const stays = (owner: Entity, { type }: Reset) => {
    const isLost = type === 'attach' || type === 'variable';
    if (isLost) reportLoss(owner, 'resets for scripts');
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
