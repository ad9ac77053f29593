// An entity is anything that is stored and edited as a unit: an area, room, mob, object, program, help or
// social. Each kind has a zod schema in a file of its own. The schemas' keys are stored data.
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

/** Entities are immutable. An edit makes a new entity and records both in a `Change`. */
export type Entity = z.infer<typeof entitySchema>;
export type Kind = Entity['kind'];
export type EntityOf<K extends Kind> = Extract<Entity, { kind: K }>;
/** An entity that is identified by a vnum. Areas, helps and socials have an `id` instead. */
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
/** The kinds of entity that belong to an area. */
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
/** Identifies an entity, whether or not it exists. `id` is the vnum for kinds that have one. */
export type Ref = z.infer<typeof refSchema>;

/** Creates and validates an entity with the given fields, and defaults for the rest. */
export function make<K extends Kind>(
  kind: K,
  fields: Partial<Omit<EntityOf<K>, 'kind'>>,
): EntityOf<K> {
  return entitySchema.parse({ ...fields, kind }) as EntityOf<K>;
}

const defaultEntities = new Map<Kind, Entity>();

/**
 * A faster `make` for readers that create thousands of records from fields known to be valid. It does no
 * validation, and the default lists and records are shared between entities, so never mutate them.
 */
export function makeUnchecked<K extends Exclude<Kind, 'area'>>(
  kind: K,
  fields: Partial<Omit<EntityOf<K>, 'kind'>>,
): EntityOf<K> {
  const defaults =
    defaultEntities.get(kind) ??
    entitySchema.parse({ kind, area: 1, ...('vnum' in fields ? { vnum: 1 } : { id: 1 }) });
  if (!defaultEntities.has(kind)) defaultEntities.set(kind, defaults);

  return Object.assign({ ...defaults }, fields) as EntityOf<K>;
}

/** The fields that survive when an entity is cleared or copied over: its identity and its connections. */
const PRESERVED_FIELDS = [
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

/**
 * Returns the entity with its fields copied from `source`, or reset to their defaults if there is no
 * source. `PRESERVED_FIELDS` and `alsoPreserved` keep their values.
 */
export function withFieldsFrom<E extends Entity>(
  entity: E,
  source?: E,
  alsoPreserved: readonly string[] = [],
): E {
  const preserved = Object.entries(entity).filter(
    ([key]) => PRESERVED_FIELDS.includes(key) || alsoPreserved.includes(key),
  );
  return entitySchema.parse({ ...source, ...Object.fromEntries(preserved) }) as E;
}

export function idOf(entity: Entity): number {
  return 'vnum' in entity ? entity.vnum : entity.id;
}

export function refTo(entity: Entity): Ref {
  return { kind: entity.kind, id: idOf(entity) };
}

/** A string for use as a map key and in messages, such as `room 3001`. */
export function keyOf({ kind, id }: Ref): string {
  return `${kind} ${id}`;
}

export function refOfKey(key: string): Ref {
  const [name, id] = key.split(' ');
  const kind = KINDS.find((it) => it === name);
  if (!kind) throw new Error(`"${key}" is no entity's key`);
  return { kind, id: Number(id) };
}

/** The id of the area that the entity belongs to. An area belongs to itself. */
export function areaIdOf(entity: Entity): number {
  return entity.kind === 'area' ? entity.id : entity.area;
}

export function nameOf(entity: Entity): string {
  if (entity.kind === 'help') return entity.keywords;
  return 'short' in entity ? entity.short : entity.name;
}

/** Whether a text is still the default of a new mob or object. */
export function isPlaceholder(text: string): boolean {
  return /^(no name|\(no (short |long )?description\))\s*$/.test(text);
}

/** How messages name the entity: `room 3001 (The Temple)`. */
export function label(entity: Entity): string {
  const name = nameOf(entity);
  if (entity.kind === 'help' || entity.kind === 'social') return `${entity.kind} "${name}"`;
  return keyOf(refTo(entity)) + (name && !isPlaceholder(name) ? ` (${name})` : '');
}
