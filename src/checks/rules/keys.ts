// Rules about the keys of doors, containers and portals.
import { label, type Entity } from '../../world/entity.js';
import { flagsValue, type Obj } from '../../world/object.js';
import { referenceLocation, type Reference } from '../../world/references.js';
import { exitOf } from '../../world/room.js';
import type { CheckContext, ReportFault, Rule } from '../rule.js';
import { isUnusedKey, removalCommand } from './references.js';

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

/** Makes a rule's check that runs for each lock whose key exists. */
function forEachLock(
  check: (lock: Lock, context: CheckContext, report: ReportFault) => void,
): Rule['check'] {
  return (entity, context, report) => {
    for (const reference of context.analysis.notableReferences(entity).keys) {
      const key = !isUnusedKey(entity, reference) && context.world.get('object', reference.vnum);
      if (key) check({ entity, reference, key }, context, report);
    }
  };
}

/** Whether the lock starts locked, and only a reset can load its key. */
function needsReset({ entity, reference, key }: Lock, { analysis }: CheckContext): boolean {
  return isLocked(entity, reference) && !analysis.isUsedWithoutReset('object', key.vnum);
}

const notAKey: Rule = {
  code: 'not-a-key',
  severity: 'warning',
  summary: "A lock's key is not an object of type key.",
  check: forEachLock(({ entity, reference, key }, { dialect }, report) => {
    if (key.type === 'key') return;
    report({
      what: `${referenceLocation(reference)} is ${label(key)}, which is of type ${key.type}`,
      mend: removalCommand(entity, reference, dialect).replace(/none$/, '<key vnum>'),
    });
  }),
};

const keyNeverLoads: Rule = {
  code: 'key-never-loads',
  severity: 'warning',
  summary: 'Nothing loads the key to something that starts locked.',
  check: forEachLock((lock, context, report) => {
    const { reference, key } = lock;
    if (
      !needsReset(lock, context) ||
      context.analysis.resetsThatLoad('object', key.vnum).length > 0
    )
      return;
    report({
      what: `${referenceLocation(reference)} is ${label(key)}, which nothing loads`,
      mend: `reset 0 obj ${key.vnum} room`,
    });
  }),
};

const keyLockedIn: Rule = {
  code: 'key-locked-in',
  severity: 'warning',
  summary: 'A key loads only behind the door, or inside the container, that it opens.',
  check: forEachLock((lock, context, report) => {
    const [{ entity, reference, key }, { analysis }] = [lock, context];
    const keyResets = analysis.resetsThatLoad('object', key.vnum);
    if (keyResets.length === 0 || !needsReset(lock, context)) return;
    const reportLoadsOnly = (where: string) =>
      report({
        what: `${referenceLocation(reference)} is ${label(key)}, which loads only ${where}`,
        mend: `reset 0 obj ${key.vnum} room`,
      });
    if (
      entity.kind === 'object' &&
      keyResets.every(({ reset }) => reset.type === 'put' && reset.container === entity.vnum)
    )
      reportLoadsOnly('inside it');
    if (entity.kind !== 'room') return;
    const [withKey, withoutKey] = [
      analysis.reachableRooms(entity.area),
      analysis.reachableRooms(entity.area, key.vnum),
    ];
    const isBehindDoor = keyResets.every(
      ({ room }) => withKey.has(room.vnum) && !withoutKey.has(room.vnum),
    );
    if (isBehindDoor && withoutKey.has(entity.vnum)) reportLoadsOnly('behind that door');
  }),
};

export const KEY_RULES = [notAKey, keyNeverLoads, keyLockedIn];
