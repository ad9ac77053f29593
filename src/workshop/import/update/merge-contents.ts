// The three-way merge of an area, entity by entity, and the warnings about what it had to choose.
import isEqual from 'fast-deep-equal';
import { buildContents, entitiesOf, type Contents } from '../../../world/contents.js';
import { differences, fieldName } from '../../../world/difference.js';
import { label, nameOf, type Entity } from '../../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../../world/finding.js';
import { mergeThreeWay, withoutDerived, type MergeRules } from '../../../world/three-way-merge.js';
import { listInWords } from '../../../world/wording.js';

/**
 * Returns `ours` with every value from `theirs` that matches none of the `bases`. What a file cannot hold
 * is in neither `theirs` nor the bases, so it stays as it is.
 */
export function mergeContents(
  ours: Contents,
  bases: readonly Contents[],
  theirs: Contents,
  rules: MergeRules,
): Contents {
  const [mine, all, now] = [byIdentity(ours), bases.map(byIdentity), byIdentity(theirs)];
  const members = [...new Set([...mine.keys(), ...now.keys()])].flatMap((key) => {
    const [own, after] = [mine.get(key), now.get(key)];
    const before = all.map((base) => withoutIds(base.get(key)));
    const fields = mergeThreeWay(withoutIds(own), before, withoutIds(after), rules);
    return withIdsFrom(fields, own ?? after);
  });
  return toContents(members, ours);
}

/** Returns `read` with each entity's ids taken from the first of the `others` that has that entity. */
export function withIdsOf(read: Contents, ...others: readonly Contents[]): Contents {
  const all = others.map(byIdentity);
  const members = [...byIdentity(read)].flatMap(([key, entity]) =>
    withIdsFrom(entity, all.find((it) => it.has(key))?.get(key)),
  );
  return toContents(members, read);
}

function withIdsFrom(fields: unknown, other: Entity | undefined): Entity[] {
  if (!fields || !other) return [];
  const ids = {
    ...('id' in other && { id: other.id }),
    ...('area' in other && { area: other.area }),
  };
  return [{ ...fields, ...ids } as Entity];
}

function toContents(entities: readonly Entity[], otherwise: Contents): Contents {
  return buildContents(
    entities.find((entity) => entity.kind === 'area') ?? otherwise.area,
    entities,
  );
}

/** An entity that is not the same in two versions of an area. */
interface DifferingEntity {
  readonly subject: Entity;
  readonly first: Entity | undefined;
  readonly second: Entity | undefined;
  /**
   * The names of the fields that differ, as builders know them. Empty unless both versions have the entity.
   */
  readonly fields: readonly string[];
}

export function differingEntities(
  a: Contents,
  b: Contents,
  rules: MergeRules = {},
): DifferingEntity[] {
  const [firsts, seconds] = [byIdentity(a), byIdentity(b)];
  return [...new Set([...firsts.keys(), ...seconds.keys()])].flatMap((key) => {
    const [first, second] = [firsts.get(key), seconds.get(key)];
    const subject = first ?? second;
    if (!subject || isEqual(withoutIds(first), withoutIds(second))) return [];
    if (!first || !second) return { subject, first, second, fields: [] };
    const [one, other] = [first, second].map((it) => withoutDerived(withoutIds(it), rules));
    const fields = differences(one, other).map(({ path }) => fieldName(path));
    return fields.length > 0 ? { subject, first, second, fields } : [];
  });
}

const warning = (code: string, subject: Entity, message: string): Finding => ({
  severity: 'warning',
  code,
  message,
  ...('vnum' in subject && kindAndVnumOf(subject)),
});

/**
 * Warns of the edits from `origin` to `ours` that a merge dropped: those that would change its result if
 * redone.
 */
export function overriddenEditWarnings(
  origin: Contents,
  ours: Contents,
  result: Contents,
  rules: MergeRules,
): Finding[] {
  const [known, mine] = [byIdentity(origin), byIdentity(ours)];
  return differingEntities(result, mergeContents(result, [origin], ours, rules), rules).map(
    ({ subject, first, second, fields }) => {
      const name = label(mine.get(identityOf(subject)) ?? subject);
      const message = !first
        ? `The file deletes ${name}, which had been edited here.`
        : !second
          ? `The file changes ${name}, which had been deleted here and is back.`
          : known.has(identityOf(subject))
            ? `The file overrides an edit made here to the ${listInWords(fields)} of ${name}.`
            : `The file has its own ${name}, in place of the one made here.`;
      return warning('overridden', subject, message);
    },
  );
}

/**
 * Warns of what a merge `kept`, and would have `taken` from the file if no older version had matched the
 * file.
 */
export function staleCopyWarnings(kept: Contents, taken: Contents, rules: MergeRules): Finding[] {
  return differingEntities(kept, taken, rules).map(({ subject, first, second, fields }) => {
    const name = label(subject);
    const message = !first
      ? `The file has ${name}, as an older version did, so it stays deleted.`
      : !second
        ? `The file lacks ${name}, as an older version did, so it stays.`
        : `The file has the ${listInWords(fields)} of ${name} as in an older version, so that is no change.`;
    return warning('stale', subject, `${message} To go back to the file, use --replace.`);
  });
}

/** Helps and socials have no number in a file, so they are identified by name. */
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

/** Returns the entity without the ids that only have a meaning in this world. */
function withoutIds(entity: Entity | undefined): object | undefined {
  return (
    entity &&
    Object.fromEntries(Object.entries(entity).filter(([key]) => key !== 'id' && key !== 'area'))
  );
}

/** Returns a function that finds this version's counterpart of an entity from another version. */
export function counterpartFinder(contents: Contents): (entity: Entity) => object | undefined {
  const all = byIdentity(contents);
  return (entity) => withoutIds(all.get(identityOf(entity)));
}
