import { label, type Entity } from '../world/entity.js';
import { flagsValue, type Obj } from '../world/object.js';
import { placeOf, type Reference } from '../world/references.js';
import { exitOf } from '../world/room.js';
import { isInert, removal } from './references.js';
import type { Report, Rule, Scope } from './rule.js';

function isLocked(entity: Entity, { at }: Reference): boolean {
  if (entity.kind === 'room') return exitOf(entity, String(at))?.flags.includes('locked') ?? false;
  return (
    entity.kind === 'object' &&
    [...flagsValue(entity, 'lid'), ...flagsValue(entity, 'exitFlags')].includes('locked')
  );
}

interface Lock {
  readonly entity: Entity;
  readonly reference: Reference;
  readonly key: Obj;
}

/** A rule's check for each lock whose key exists. */
function eachLock(check: (lock: Lock, scope: Scope, report: Report) => void): Rule['check'] {
  return (entity, scope, report) => {
    for (const reference of scope.survey.oddities(entity).keys) {
      const key = !isInert(entity, reference) && scope.world.get('object', reference.vnum);
      if (key) check({ entity, reference, key }, scope, report);
    }
  };
}

/** Whether it starts locked, and only resets can load its key. */
function needsReset({ entity, reference, key }: Lock, { survey }: Scope): boolean {
  return isLocked(entity, reference) && !survey.arisesOtherwise('object', key.vnum);
}

const notAKey: Rule = {
  code: 'not-a-key',
  severity: 'warning',
  summary: "A lock's key is not an object of type key.",
  check: eachLock(({ entity, reference, key }, { dialect }, report) => {
    if (key.type === 'key') return;
    report({
      what: `${placeOf(reference)} is ${label(key)}, which is of type ${key.type}`,
      mend: removal(entity, reference, dialect).replace(/none$/, '<key vnum>'),
    });
  }),
};

const keyNeverLoads: Rule = {
  code: 'key-never-loads',
  severity: 'warning',
  summary: 'Nothing loads the key to something that starts locked.',
  check: eachLock((lock, scope, report) => {
    const { reference, key } = lock;
    if (!needsReset(lock, scope) || scope.survey.loadingsOf('object', key.vnum).length > 0) return;
    report({
      what: `${placeOf(reference)} is ${label(key)}, which nothing loads`,
      mend: `reset 0 obj ${key.vnum} room`,
    });
  }),
};

const keyLockedIn: Rule = {
  code: 'key-locked-in',
  severity: 'warning',
  summary: 'A key loads only behind the door, or inside the container, that it opens.',
  check: eachLock((lock, scope, report) => {
    const [{ entity, reference, key }, { survey }] = [lock, scope];
    const loadings = survey.loadingsOf('object', key.vnum);
    if (loadings.length === 0 || !needsReset(lock, scope)) return;
    const loadsOnly = (where: string) =>
      report({
        what: `${placeOf(reference)} is ${label(key)}, which loads only ${where}`,
        mend: `reset 0 obj ${key.vnum} room`,
      });
    if (
      entity.kind === 'object' &&
      loadings.every(({ reset }) => reset.type === 'put' && reset.container === entity.vnum)
    )
      loadsOnly('inside it');
    if (entity.kind !== 'room') return;
    const [all, keyless] = [survey.reachable(entity.area), survey.reachable(entity.area, key.vnum)];
    const isBehind = loadings.every(({ room }) => all.has(room.vnum) && !keyless.has(room.vnum));
    if (isBehind && keyless.has(entity.vnum)) loadsOnly('behind that door');
  }),
};

export const KEY_RULES = [notAKey, keyNeverLoads, keyLockedIn];
