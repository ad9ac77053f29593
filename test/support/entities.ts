import { make, type Entity, type EntityOf } from '../../src/world/entity.js';
import { exitSchema, type Exit } from '../../src/world/room.js';

// Area n has the vnums n00 to n99, and everything goes in the area that its vnum says.
const areaOf = (vnum: number) => Math.floor(vnum / 100);

export const area = (id: number, fields: Partial<EntityOf<'area'>> = {}) =>
  make('area', {
    id,
    name: `Area ${id}`,
    filename: `a${id}.are`,
    vnums: { low: id * 100, high: id * 100 + 99 },
    security: 5,
    ...fields,
  });

export const room = (vnum: number, fields: Partial<EntityOf<'room'>> = {}) =>
  make('room', { vnum, area: areaOf(vnum), name: `Room ${vnum}`, ...fields });

export const mob = (vnum: number, fields: Partial<EntityOf<'mob'>> = {}) =>
  make('mob', { vnum, area: areaOf(vnum), race: 'unique', ...fields });

export const object = (vnum: number, fields: Partial<EntityOf<'object'>> = {}) =>
  make('object', { vnum, area: areaOf(vnum), ...fields });

export const mobprog = (vnum: number, code = '') =>
  make('mobprog', { vnum, area: areaOf(vnum), code });

export const exit = (to: number | null, fields: Partial<Exit> = {}) =>
  exitSchema.parse({ to, ...fields });

export const rooms = (...vnums: number[]) => vnums.map((vnum) => room(vnum));

/** The entities, with an area for each that lacks one. */
export function withAreas(entities: Entity[]) {
  const given = entities.flatMap((it) => (it.kind === 'area' ? it.id : []));
  const wanted = new Set(entities.flatMap((it) => (it.kind === 'area' ? [] : it.area)));
  return [...[...wanted].filter((id) => !given.includes(id)).map((id) => area(id)), ...entities];
}
