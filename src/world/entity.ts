import { z } from 'zod';
import { areaSchema } from './area.js';
import { helpSchema } from './help.js';
import { mobSchema } from './mob.js';
import { objectSchema } from './object.js';
import { mobprogSchema, objprogSchema, roomprogSchema } from './program.js';
import { roomSchema } from './room.js';
import { socialSchema } from './social.js';

export const entitySchema = z.discriminatedUnion('kind', [
  areaSchema,
  roomSchema,
  mobSchema,
  objectSchema,
  mobprogSchema,
  objprogSchema,
  roomprogSchema,
  helpSchema,
  socialSchema,
]);

/** Entities are values: nothing changes one in place. */
export type Entity = z.infer<typeof entitySchema>;
export type Kind = Entity['kind'];
export type EntityOf<K extends Kind> = Extract<Entity, { kind: K }>;
export type VnumEntity = Extract<Entity, { vnum: number }>;
export type VnumKind = VnumEntity['kind'];

export const VNUM_KINDS = [
  'room',
  'mob',
  'object',
  'mobprog',
  'objprog',
  'roomprog',
] as const satisfies VnumKind[];
/** The kinds that an area holds. */
export const MEMBER_KINDS = [...VNUM_KINDS, 'help', 'social'] as const satisfies Kind[];
export type MemberKind = (typeof MEMBER_KINDS)[number];
export const KINDS = ['area', ...MEMBER_KINDS] as const satisfies Kind[];

/** The command that opens each kind, for messages that say what to type. */
export const EDITOR_OF = {
  area: 'aedit',
  room: 'redit',
  mob: 'medit',
  object: 'oedit',
  mobprog: 'mpedit',
  objprog: 'opedit',
  roomprog: 'rpedit',
  help: 'hedit',
  social: 'sedit',
} as const satisfies Record<Kind, string>;

export const refSchema = z.object({ kind: z.enum(KINDS), id: z.int() });
/** Names an entity, whether or not it exists. */
export type Ref = z.infer<typeof refSchema>;

/** An entity with the given fields, and defaults for the rest. */
export function make<K extends Kind>(
  kind: K,
  fields: Partial<Omit<EntityOf<K>, 'kind'>>,
): EntityOf<K> {
  return entitySchema.parse({ ...fields, kind }) as EntityOf<K>;
}

const blanks = new Map<Kind, Entity>();

/**
 * Like `make`, for a reader of thousands of records whose fields are in order already: it checks
 * nothing, and the defaults are shared, so must not be changed in place.
 */
export function assembled<K extends Exclude<Kind, 'area'>>(
  kind: K,
  fields: Partial<Omit<EntityOf<K>, 'kind'>>,
): EntityOf<K> {
  const blank =
    blanks.get(kind) ??
    entitySchema.parse({ kind, area: 1, ...('vnum' in fields ? { vnum: 1 } : { id: 1 }) });
  if (!blanks.has(kind)) blanks.set(kind, blank);

  return Object.assign({ ...blank }, fields) as EntityOf<K>;
}

/** What an entity keeps when it is cleared or copied over: what it is, and how it is connected. */
const IDENTITY = [
  'kind',
  'id',
  'vnum',
  'area',
  'filename',
  'vnums',
  'gameWords',
  'elsewhere',
  'exits',
  'resets',
];

/** The entity with the fields of another, or with none. */
export function overwritten<E extends Entity>(
  entity: E,
  source?: E,
  alsoKept: readonly string[] = [],
): E {
  const kept = Object.entries(entity).filter(
    ([key]) => IDENTITY.includes(key) || alsoKept.includes(key),
  );
  return entitySchema.parse({ ...source, ...Object.fromEntries(kept) }) as E;
}

export function idOf(entity: Entity): number {
  return 'vnum' in entity ? entity.vnum : entity.id;
}

export function refTo(entity: Entity): Ref {
  return { kind: entity.kind, id: idOf(entity) };
}

export function keyOf({ kind, id }: Ref): string {
  return `${kind} ${id}`;
}

export function refOfKey(key: string): Ref {
  const [name, id] = key.split(' ');
  const kind = KINDS.find((it) => it === name);
  if (!kind) throw new Error(`"${key}" is no entity's key`);
  return { kind, id: Number(id) };
}

/** The id of the area that it belongs to. An area belongs to itself. */
export function areaIdOf(entity: Entity): number {
  return entity.kind === 'area' ? entity.id : entity.area;
}

export function nameOf(entity: Entity): string {
  if (entity.kind === 'help') return entity.keywords;
  return 'short' in entity ? entity.short : entity.name;
}

/** Whether a text is still what a new mob or object starts with. */
export function isPlaceholder(text: string): boolean {
  return /^(no name|\(no (short |long )?description\))\s*$/.test(text);
}

/** How messages speak of it: `room 3001 (The Temple)`. */
export function label(entity: Entity): string {
  const name = nameOf(entity);
  if (entity.kind === 'help' || entity.kind === 'social') return `${entity.kind} "${name}"`;
  return keyOf(refTo(entity)) + (name && !isPlaceholder(name) ? ` (${name})` : '');
}
