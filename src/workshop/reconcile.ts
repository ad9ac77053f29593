// Takes a changed file into an area that the world has already.
import isEqual from 'fast-deep-equal';
import { entitiesOf, gather, type Contents } from '../world/contents.js';
import { differences, fieldName, isRecord, valueAt } from '../world/difference.js';
import { label, nameOf, type Entity } from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { series } from '../world/wording.js';

/**
 * `ours` with whatever differs between `base` and `theirs`, field by field. So what the file cannot
 * hold, which is in neither, stays.
 */
export function reconcile(ours: Contents, base: Contents, theirs: Contents): Contents {
  const [mine, was, now] = [byIdentity(ours), byIdentity(base), byIdentity(theirs)];
  const members = [...new Set([...mine.keys(), ...now.keys()])].flatMap((key) => {
    const [own, before, after] = [mine.get(key), was.get(key), now.get(key)];
    if (!after) return before ? [] : (own ?? []);
    if (!own) return before && isEqual(content(before), content(after)) ? [] : after;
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

/** The edits that `reconcile` gives up, as the file has changed the same things in another way. */
export function overridden(ours: Contents, base: Contents, theirs: Contents): Finding[] {
  const [mine, now] = [byIdentity(ours), byIdentity(theirs)];
  const was = byIdentity(base);
  return [...new Set([...mine.keys(), ...now.keys()])].flatMap((key) => {
    const subject = mine.get(key) ?? now.get(key);
    const [own, before, after] = [mine, was, now].map((side) => {
      const entity = side.get(key);
      return entity && content(entity);
    });
    const isAgreed = [own, after].some((it) => isEqual(it, before));
    if (!subject || isAgreed || isEqual(own, after)) return [];
    const warning = (message: string): Finding => ({
      severity: 'warning',
      code: 'overridden',
      message,
      ...('vnum' in subject && about(subject)),
    });
    const name = label(subject);
    if (!after) return warning(`The file deletes ${name}, which had been edited here.`);
    if (!own) return warning(`The file changes ${name}, which had been deleted here and is back.`);
    if (!before) return warning(`The file has its own ${name}, in place of the one made here.`);
    const fields = differences(own, merged(own, before, after))
      .filter((it) => !isEqual(it.before, valueAt(before, it.path)))
      .map(({ path }) => fieldName(path));
    if (fields.length === 0) return [];
    return warning(`The file overrides an edit made here to the ${series(fields)} of ${name}.`);
  });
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
  if (isEqual(base, theirs)) return ours;
  if (!isRecord(ours) || !isRecord(base) || !isRecord(theirs)) return theirs;

  const entries = Object.keys({ ...ours, ...theirs }).map(
    (key) => [key, merged(ours[key], base[key], theirs[key])] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
