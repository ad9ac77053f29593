import { label, type Entity } from '../world/entity.js';
import { flagsValue, type Obj } from '../world/object.js';
import { placeOf, type Reference } from '../world/references.js';
import { exitOf } from '../world/room.js';
import { isInert, isKey, removal } from './references.js';
import type { Rule, Scope } from './rule.js';

function isLocked(entity: Entity, { at }: Reference): boolean {
  if (entity.kind === 'room') return exitOf(entity, String(at))?.flags.includes('locked') ?? false;
  return (
    entity.kind === 'object' &&
    [...flagsValue(entity, 'lid'), ...flagsValue(entity, 'exitFlags')].includes('locked')
  );
}

/** The keys that an entity's locks take, where those exist. */
function keysOf(entity: Entity, { world, survey }: Scope): { reference: Reference; key: Obj }[] {
  return survey.referencesOf(entity).flatMap((reference) => {
    const key =
      isKey(reference) && !isInert(entity, reference) && world.get('object', reference.vnum);
    return key ? { reference, key } : [];
  });
}

/** The same, for locks that start locked and whose key only resets can load. */
function neededKeys(entity: Entity, scope: Scope) {
  return keysOf(entity, scope).filter(
    ({ reference, key }) =>
      isLocked(entity, reference) && !scope.survey.arisesOtherwise('object', key.vnum),
  );
}

const notAKey: Rule = {
  code: 'not-a-key',
  severity: 'warning',
  summary: "A lock's key is not an object of type key.",
  check: (entity, scope) =>
    keysOf(entity, scope)
      .filter(({ key }) => key.type !== 'key')
      .map(({ reference, key }) => ({
        what: `${placeOf(reference)} is ${label(key)}, which is of type ${key.type}`,
        mend: removal(entity, reference, scope.dialect).replace(/none$/, '<key vnum>'),
      })),
};

const keyNeverLoads: Rule = {
  code: 'key-never-loads',
  severity: 'warning',
  summary: 'Nothing loads the key to something that starts locked.',
  check: (entity, scope) =>
    neededKeys(entity, scope)
      .filter(({ key }) => scope.survey.loadingsOf('object', key.vnum).length === 0)
      .map(({ reference, key }) => ({
        what: `${placeOf(reference)} is ${label(key)}, which nothing loads`,
        mend: `reset 0 obj ${key.vnum} room`,
      })),
};

const keyLockedIn: Rule = {
  code: 'key-locked-in',
  severity: 'warning',
  summary: 'A key loads only behind the door, or inside the container, that it opens.',
  *check(entity, scope) {
    const { survey } = scope;
    for (const { reference, key } of neededKeys(entity, scope)) {
      const loadings = survey.loadingsOf('object', key.vnum);
      const what = `${placeOf(reference)} is ${label(key)}, which loads only`;
      const mend = `reset 0 obj ${key.vnum} room`;
      if (loadings.length === 0) continue;
      if (
        entity.kind === 'object' &&
        loadings.every(({ reset }) => reset.type === 'put' && reset.container === entity.vnum)
      ) {
        yield { what: `${what} inside it`, mend };
      }
      if (entity.kind !== 'room') continue;
      const reached = survey.reachable(
        entity.area,
        (exit) => exit.key !== key.vnum || !exit.flags.includes('locked'),
      );
      const all = survey.remember(`reached ${entity.area}`, () => survey.reachable(entity.area));
      const isBehind = loadings.every(({ room }) => all.has(room.vnum) && !reached.has(room.vnum));
      if (isBehind && reached.has(entity.vnum)) yield { what: `${what} behind that door`, mend };
    }
  },
};

export const KEY_RULES = [notAKey, keyNeverLoads, keyLockedIn];
