// Rules about faults that stop a game from booting.
import { formatRange } from '../../world/area.js';
import { referenceLocation } from '../../world/references.js';
import { needsHolder, type Reset } from '../../world/reset.js';
import { exitOf } from '../../world/room.js';
import { roomOutsideZones } from '../loader/rules.js';
import { forKind, type Rule } from '../rule.js';
import { LIMIT_ERRORS, LIMIT_WARNINGS } from './limits.js';
import { noLoadOrder } from './load-order.js';
import { missingTarget, removalCommand } from './references.js';
import { beyondLimit } from './stories.js';

/** This is the game's own test. For a `put`, it only requires that some object was loaded earlier. */
function isOrphan(reset: Reset, earlier: readonly Reset[]): boolean {
  if (reset.type === 'put')
    return !earlier.some(({ type }) => ['object', 'give', 'equip'].includes(type));
  return !earlier.some(({ type }) => type === 'mob');
}

export const orphanedReset: Rule = {
  code: 'orphaned-reset',
  severity: 'error',
  summary: 'A reset loads onto a mob or into a container, and none loads before it.',
  // The Circle family does not check this at boot. It looks for the holder during a reset, in the whole
  // zone.
  appliesTo: ({ resetModel }) => resetModel === 'room-resets',
  check(entity, { world }, report) {
    if (entity.kind === 'room') {
      const resets = world.resetListOf(entity);
      for (const [at, reset] of resets.entries()) {
        if (!needsHolder(reset) || !isOrphan(reset, resets.slice(0, at))) continue;
        const holder = reset.type === 'put' ? 'container' : 'mob';
        report({
          what: `reset ${at + 1} has no ${holder} before it`,
          mend: `reset ${at + 1} delete`,
        });
      }
    }
    if (entity.kind !== 'area') return;
    // In a file, a reset that needs a holder applies to the room of the line before it.
    const entries = [...entity.elsewhere.entries()].flatMap(([at, it]) =>
      'room' in it ? { at, ...it } : [],
    );
    for (const [index, entry] of entries.entries()) {
      if (entry.type !== 'reset' || !needsHolder(entry.reset)) continue;
      if (entries[index - 1]?.room === entry.room) continue;
      report({
        what: `its reset in room ${entry.room} has no mob or container before it`,
        mend: `elsewhere ${entry.at + 1} delete`,
      });
    }
  },
};

const resetOfNoDoor: Rule = {
  code: 'reset-of-no-door',
  severity: 'error',
  summary: "An area's file closes a door where there is none.",
  check: forKind('area', (area, { world }, report) => {
    for (const [at, entry] of area.elsewhere.entries()) {
      const room = entry.type === 'door' && world.get('room', entry.room);
      if (!room || exitOf(room, entry.exit)?.flags.includes('door')) continue;
      report({
        what: `it resets a door ${entry.exit} of room ${entry.room}, where there is none`,
        mend: `elsewhere ${at + 1} delete`,
      });
    }
  }),
};

const vnumTooLarge: Rule = {
  code: 'vnum-too-large',
  severity: 'error',
  summary: 'A vnum is higher than the game can hold.',
  check(entity, { world, dialect, analysis }, report) {
    const { name, maxVnum } = dialect;
    const describeLimit = () => `${name} vnums stop at ${maxVnum}`;
    if (entity.kind === 'area' && entity.vnums && entity.vnums.high > maxVnum) {
      report({
        what: `it has vnums ${formatRange(entity.vnums)}, and ${describeLimit()}`,
        mend: 'renumber area <new lower vnum>',
      });
    }
    if ('vnum' in entity && entity.vnum > maxVnum)
      report({ what: describeLimit(), mend: `renumber ${entity.kind} ${entity.vnum} <new vnum>` });
    for (const reference of analysis.notableReferences(entity).tooLarge) {
      const { kind, vnum, role } = reference;
      if (role === 'code') continue;
      const what = `${referenceLocation(reference)} names ${kind} ${vnum}, and ${describeLimit()}`;
      report(
        world.has(kind, vnum)
          ? { what, at: { kind, id: vnum }, mend: `renumber ${kind} ${vnum} <new vnum>` }
          : { what, mend: removalCommand(entity, reference, dialect) },
      );
    }
  },
};

export const vnumZero: Rule = {
  code: 'vnum-zero',
  severity: 'error',
  summary: 'Something has vnum 0, which only the Circle family allows.',
  check(entity, { dialect }, report) {
    if ('vnum' in entity && entity.vnum < dialect.minVnum)
      report({
        what: `${dialect.name} vnums begin at 1`,
        mend: `renumber ${entity.kind} 0 <new vnum>`,
      });
  },
};

const tooManySocials: Rule = {
  code: 'too-many-socials',
  severity: 'error',
  summary: `The world has more socials than the game has room for.`,
  appliesTo: ({ limits }) => limits.socials !== undefined,
  check: forKind('area', (area, { world, dialect }, report) => {
    const { socials: max = Infinity } = dialect.limits;
    const socials = [...world.all('social')];
    if (socials.length <= max || !socials.some((social) => social.area === area.id)) return;
    report({
      what: `the world has ${socials.length} socials, and the game holds fewer than ${max + 1}`,
      mend: 'sedit delete <social>',
    });
  }),
};

/** The errors that stop a game whatever limits it was compiled with. */
export const BOOT_RULES: readonly Rule[] = [
  missingTarget,
  orphanedReset,
  resetOfNoDoor,
  vnumTooLarge,
  vnumZero,
  tooManySocials,
  noLoadOrder,
  beyondLimit,
  roomOutsideZones,
];

/** The rules that can block a save and that need to see only one record. */
export const RECORD_RULES: readonly Rule[] = [
  vnumTooLarge,
  vnumZero,
  ...LIMIT_ERRORS,
  ...LIMIT_WARNINGS,
];
