// Takes a changed file into an area that the world has already.
import { isDeepStrictEqual } from 'node:util';
import { entitiesOf, gather, type Contents } from '../world/contents.js';
import { isRecord } from '../world/difference.js';
import { nameOf, type Entity } from '../world/entity.js';

/**
 * `ours` with whatever differs between `base` and `theirs`, field by field. So what the file cannot
 * hold, which is in neither, stays.
 */
export function reconcile(ours: Contents, base: Contents, theirs: Contents): Contents {
  const [mine, was, now] = [byIdentity(ours), byIdentity(base), byIdentity(theirs)];
  const members = [...new Set([...mine.keys(), ...now.keys()])].flatMap((key) => {
    const [own, before, after] = [mine.get(key), was.get(key), now.get(key)];
    if (!after) return before ? [] : (own ?? []);
    if (!own) return before && isDeepStrictEqual(content(before), content(after)) ? [] : after;
    const fields = merged(content(own), before && content(before), content(after)) as object;
    return {
      ...fields,
      ...('id' in own && { id: own.id }),
      ...('area' in own && { area: own.area }),
    } as Entity;
  });
  const area = members.find((entity) => entity.kind === 'area');
  return gather(area ?? ours.area, members);
}

/** Helps and socials have no number in a file, so they go by name. */
function byIdentity(contents: Contents): Map<string, Entity> {
  const found = new Map<string, Entity>();
  for (const entity of entitiesOf(contents)) {
    const name = entity.kind === 'area' ? '' : 'vnum' in entity ? entity.vnum : nameOf(entity);
    let key = `${entity.kind} ${name}`;
    while (found.has(key)) key += '\n';
    found.set(key, entity);
  }
  return found;
}

/** Without the numbers that place it in our world. */
function content(entity: Entity): object {
  return Object.fromEntries(
    Object.entries(entity).filter(([key]) => key !== 'id' && key !== 'area'),
  );
}

function merged(ours: unknown, base: unknown, theirs: unknown): unknown {
  if (isDeepStrictEqual(base, theirs)) return ours;
  if (!isRecord(ours) || !isRecord(base) || !isRecord(theirs)) return theirs;

  const entries = Object.keys({ ...ours, ...theirs }).map(
    (key) => [key, merged(ours[key], base[key], theirs[key])] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
