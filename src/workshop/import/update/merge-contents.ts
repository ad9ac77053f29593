// Takes a changed file into an area that the world has already.
import isEqual from 'fast-deep-equal';
import { entitiesOf, gather, type Contents } from '../../../world/contents.js';
import { differences, fieldName } from '../../../world/difference.js';
import { label, nameOf, type Entity } from '../../../world/entity.js';
import { about, type Finding } from '../../../world/finding.js';
import { merged, withoutDerived, type MergeRules } from '../../../world/three-way.js';
import { series } from '../../../world/wording.js';

/**
 * `ours` with whatever in `theirs` matches none of the `bases`. So what the file cannot hold, which
 * is in none of those, stays.
 */
export function reconcile(
  ours: Contents,
  bases: readonly Contents[],
  theirs: Contents,
  rules: MergeRules,
): Contents {
  const [mine, all, now] = [byIdentity(ours), bases.map(byIdentity), byIdentity(theirs)];
  const members = [...new Set([...mine.keys(), ...now.keys()])].flatMap((key) => {
    const [own, after] = [mine.get(key), now.get(key)];
    const before = all.map((base) => content(base.get(key)));
    const fields = merged(content(own), before, content(after), rules);
    return placedAs(fields, own ?? after);
  });
  return gathered(members, ours);
}

/** An area as it was read, with the ids that the first of `others` to have each entity gives it. */
export function withIdsOf(read: Contents, ...others: readonly Contents[]): Contents {
  const all = others.map(byIdentity);
  const members = [...byIdentity(read)].flatMap(([key, entity]) =>
    placedAs(entity, all.find((it) => it.has(key))?.get(key)),
  );
  return gathered(members, read);
}

function placedAs(fields: unknown, other: Entity | undefined): Entity[] {
  if (!fields || !other) return [];
  const ids = {
    ...('id' in other && { id: other.id }),
    ...('area' in other && { area: other.area }),
  };
  return [{ ...fields, ...ids } as Entity];
}

function gathered(entities: readonly Entity[], otherwise: Contents): Contents {
  return gather(entities.find((entity) => entity.kind === 'area') ?? otherwise.area, entities);
}

/** An entity that is not the same in two versions of an area. */
export interface Mismatch {
  readonly subject: Entity;
  readonly first: Entity | undefined;
  readonly second: Entity | undefined;
  /** In builders' words. Empty unless both have it. */
  readonly fields: readonly string[];
}

export function mismatches(a: Contents, b: Contents, rules: MergeRules = {}): Mismatch[] {
  const [firsts, seconds] = [byIdentity(a), byIdentity(b)];
  return [...new Set([...firsts.keys(), ...seconds.keys()])].flatMap((key) => {
    const [first, second] = [firsts.get(key), seconds.get(key)];
    const subject = first ?? second;
    if (!subject || isEqual(content(first), content(second))) return [];
    if (!first || !second) return { subject, first, second, fields: [] };
    const [one, other] = [first, second].map((it) => withoutDerived(content(it), rules));
    const fields = differences(one, other).map(({ path }) => fieldName(path));
    return fields.length > 0 ? { subject, first, second, fields } : [];
  });
}

const warning = (code: string, subject: Entity, message: string): Finding => ({
  severity: 'warning',
  code,
  message,
  ...('vnum' in subject && about(subject)),
});

/** The edits from `origin` to `ours` that a merge gave up. Making them again would change its result. */
export function overridden(
  origin: Contents,
  ours: Contents,
  result: Contents,
  rules: MergeRules,
): Finding[] {
  const [known, mine] = [byIdentity(origin), byIdentity(ours)];
  return mismatches(result, reconcile(result, [origin], ours, rules), rules).map(
    ({ subject, first, second, fields }) => {
      const name = label(mine.get(identityOf(subject)) ?? subject);
      const message = !first
        ? `The file deletes ${name}, which had been edited here.`
        : !second
          ? `The file changes ${name}, which had been deleted here and is back.`
          : known.has(identityOf(subject))
            ? `The file overrides an edit made here to the ${series(fields)} of ${name}.`
            : `The file has its own ${name}, in place of the one made here.`;
      return warning('overridden', subject, message);
    },
  );
}

/** What a merge `kept` that it would have `taken` from the file, had no older version matched. */
export function staleParts(kept: Contents, taken: Contents, rules: MergeRules): Finding[] {
  return mismatches(kept, taken, rules).map(({ subject, first, second, fields }) => {
    const name = label(subject);
    const message = !first
      ? `The file has ${name}, as an older version did, so it stays deleted.`
      : !second
        ? `The file lacks ${name}, as an older version did, so it stays.`
        : `The file has the ${series(fields)} of ${name} as in an older version, so that is no change.`;
    return warning('stale', subject, `${message} To go back to the file, use --replace.`);
  });
}

/** Helps and socials have no number in a file, so they go by name. */
function identityOf(entity: Entity): string {
  const name = entity.kind === 'area' ? '' : 'vnum' in entity ? entity.vnum : nameOf(entity);
  return `${entity.kind} ${name}`;
}

function byIdentity(contents: Contents): Map<string, Entity> {
  const found = new Map<string, Entity>();
  for (const entity of entitiesOf(contents)) {
    let key = identityOf(entity);
    while (found.has(key)) key += '\n';
    found.set(key, entity);
  }
  return found;
}

/** Without the numbers that place it in our world. */
function content(entity: Entity | undefined): object | undefined {
  return (
    entity &&
    Object.fromEntries(Object.entries(entity).filter(([key]) => key !== 'id' && key !== 'area'))
  );
}

/** Finds what a version of the area has in place of an entity of another version. */
export function counterparts(contents: Contents): (entity: Entity) => object | undefined {
  const all = byIdentity(contents);
  return (entity) => content(all.get(identityOf(entity)));
}
