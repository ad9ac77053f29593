// From a request's fields to the entity that it asks for.
import type { Setting } from '../../checks/rule.js';
import { withRaceFlags } from '../../dialects/race-flags.js';
import { MAX_TEXT } from '../../limits.js';
import { requireEditable } from '../../workshop/permission.js';
import type { Account } from '../../world/account.js';
import { freeFilename, hasVnums } from '../../world/area.js';
import { isRecord } from '../../world/difference.js';
import { entitySchema, label, type Entity, type Kind } from '../../world/entity.js';
import { entryOf } from '../../world/parts.js';
import { refuse } from '../../world/refusal.js';
import { textsOf } from '../../world/texts.js';
import { nextFreeBlock, nextFreeVnum, nextId } from '../../world/vnums.js';
import { capitalise } from '../../world/wording.js';
import { found } from './kit.js';
import { fail } from './problems.js';

type Fields = Readonly<Record<string, unknown>>;

export function newEntity(setting: Setting, account: Account, kind: Kind, fields: Fields): Entity {
  const entity = entitySchema.parse({
    ...fields,
    ...placeFor(setting, account, kind, fields),
    kind,
  });
  requireNothingRaw(undefined, entity);
  requireTextsFit(undefined, entity);
  return entity.kind === 'mob' ? withRaceFlags(setting.dialect, entity) : entity;
}

function placeFor(
  { world, dialect }: Setting,
  account: Account,
  kind: Kind,
  fields: Fields,
): Fields {
  const number = (key: string) => (typeof fields[key] === 'number' ? fields[key] : undefined);
  const wanted = number('vnum') ?? number('id');
  const free = (id: number | undefined) => {
    const taken = world.get(kind, id ?? -1);
    return taken ? fail(409, `${capitalise(label(taken))} exists already.`) : id;
  };
  if (kind === 'area') {
    const id = free(wanted) ?? nextId(world, kind);
    const filename = freeFilename(
      `area${id}.are`,
      world.areas().map((area) => area.filename),
    );
    return {
      id,
      filename: fields.filename ?? filename,
      vnums: fields.vnums ?? nextFreeBlock(world, dialect.maxVnum),
    };
  }
  const id = number('area') ?? world.areaCovering(number('vnum') ?? -1)?.id;
  const area = found(world, 'area', id ?? refuse('Give an "area", or a "vnum" that is in one.'));
  requireEditable(account, area);
  if (kind === 'help' || kind === 'social')
    return { area: area.id, id: free(wanted) ?? nextId(world, kind) };
  const vnum = free(wanted) ?? (hasVnums(area) ? nextFreeVnum(world, kind, area) : undefined);
  return {
    area: area.id,
    vnum: vnum ?? refuse(`${capitalise(label(area))} has no free ${kind} vnum.`),
  };
}

/** The entity with these fields in place of its own. */
export function revised(before: Entity, fields: Fields): Entity {
  const identity = Object.entries(before).filter(([key]) =>
    ['kind', 'id', 'vnum', 'area'].includes(key),
  );
  for (const [key, value] of identity) {
    if ((fields[key] ?? value) !== value)
      refuse(`"${key}" cannot be changed here. The command "renumber" moves things.`);
  }
  const filename = before.kind === 'area' && { filename: fields.filename ?? before.filename };
  const after = entitySchema.parse({ ...fields, ...filename, ...Object.fromEntries(identity) });
  requireNothingRaw(before, after);
  requireTextsFit(before, after);
  return after;
}

/** RFC 7396: objects are merged, null removes, and anything else replaces. */
export function mergePatched(target: unknown, patch: Fields): Fields {
  const old = isRecord(target) ? target : {};
  const entries = Object.entries({ ...old, ...patch }).flatMap(([key, value]) => {
    const change = entryOf(patch, key);
    if (change === null) return [];
    return [[key, isRecord(change) ? mergePatched(entryOf(old, key), change) : value] as const];
  });
  return Object.fromEntries(entries);
}

/** An imported text that is longer may stay, but not grow. */
function requireTextsFit(before: Entity | undefined, after: Entity): void {
  for (const { text, place } of textsOf(after)) {
    if (text.length <= MAX_TEXT) continue;
    const old = before && textsOf(before).find((it) => it.place === place);
    if (text.length > (old?.text.length ?? 0))
      refuse(`A text holds at most ${MAX_TEXT} characters, and the ${place} has ${text.length}.`);
  }
}

/** What an import kept goes into the game's files unchecked, so nobody may write more of it. */
function requireNothingRaw(before: Entity | undefined, after: Entity): void {
  const known = rawPartsOf(before);
  if (rawPartsOf(after).some((part) => !known.includes(part)))
    refuse(
      '"kept", "gameWords" and "elsewhere" come from imported files. They can be removed, but not added to.',
    );
}

function rawPartsOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(rawPartsOf);
  return Object.entries(isRecord(value) ? value : {}).flatMap(([key, inner]) => {
    if (!['kept', 'gameWords', 'elsewhere'].includes(key)) return rawPartsOf(inner);
    const parts: unknown[] = Array.isArray(inner) ? inner : Object.entries(inner ?? {});
    return parts.map((part) => JSON.stringify([key, part]));
  });
}
