// What the Circle family's loaders ask of a world.
import type { Dialect } from '../dialects/dialect.js';
import { complaintsAbout, MAX_AFFECTS } from '../dialects/circle/objects.js';
import { hasVnums, inRange, zoneOf } from '../world/area.js';
import { label, type VnumKind } from '../world/entity.js';
import { textsOf } from '../world/texts.js';
import { mayHaveLongText } from './balance.js';
import { each, type Rule, type Scope } from './rule.js';

const maxText = ({ format }: Dialect) => (format === 'tbamud' ? 49_152 : 8192);

const roomOutsideZones: Rule = {
  code: 'room-outside-zones',
  severity: 'error',
  summary: "Circle family: a room's vnum is in no zone's range.",
  family: 'circle',
  check: each('room', ({ vnum, area }, { world }, report) => {
    const own = world.get('area', area)?.vnums;
    if ((own && inRange(own, vnum)) || world.areaCovering(vnum)) return;
    report({ what: 'it is in no zone', mend: `renumber room ${vnum} <new vnum>` });
  }),
};

const textOverflow: Rule = {
  code: 'text-overflow',
  severity: 'error',
  summary: 'Circle family: a text is longer than the game can load.',
  family: 'circle',
  check(entity, { dialect }, report) {
    const limit = maxText(dialect);
    if (!mayHaveLongText(entity, limit)) return;
    for (const { text, place } of textsOf(entity)) {
      // The game ends each line with two bytes.
      const size = Buffer.byteLength(text.replaceAll('\n', '\r\n'));
      if (size < limit) continue;
      report({
        what: `its ${place} takes ${size} bytes, and the game holds fewer than ${limit}`,
        mend: 'code' in entity ? 'code' : 'desc',
      });
    }
  },
};

/** For each area, the highest vnum of a kind in the areas that load before it. */
function highestBefore(kind: VnumKind, { world, survey }: Scope) {
  return survey.remember(
    'highest',
    () => {
      const own = new Map<number, number>();
      for (const { area, vnum } of world.all(kind))
        own.set(area, Math.max(vnum, own.get(area) ?? 0));
      const areas = world
        .areas()
        .filter(hasVnums)
        .sort((a, b) => a.vnums.low - b.vnums.low);
      const before = new Map<number, number>();
      let highest = -1;
      for (const { id } of areas) {
        before.set(id, highest);
        highest = Math.max(highest, own.get(id) ?? -1);
      }
      return before;
    },
    kind,
  );
}

const vnumOutOfOrder: Rule = {
  code: 'vnum-out-of-order',
  severity: 'warning',
  summary:
    "Circle family: an earlier zone's file has a higher vnum, so the game may not find this one.",
  family: 'circle',
  check(entity, scope, report) {
    if (!('vnum' in entity)) return;
    const { kind, vnum } = entity;
    const highest = highestBefore(kind, scope).get(entity.area) ?? -1;
    if (highest < vnum) return;
    const what = `${kind} ${highest} loads before it, and the game needs vnums to ascend`;
    report({ what, mend: `renumber ${kind} ${vnum} <new vnum>` });
  },
};

const zoneNumberTaken: Rule = {
  code: 'zone-number-taken',
  severity: 'warning',
  summary: 'Circle family: two zones have the same number.',
  family: 'circle',
  check: each('area', (area, { world }, report) => {
    const first = world.areas().find((it) => it.vnums && zoneOf(it) === zoneOf(area));
    if (!area.vnums || !first || first.id === area.id) return;
    report({ what: `${label(first)} is zone ${zoneOf(area)} too`, mend: 'zone <number>' });
  }),
};

const objectRejected: Rule = {
  code: 'object-rejected',
  severity: 'warning',
  summary: 'Circle family: the game logs an error about an object as it loads it.',
  family: 'circle',
  check: each('object', (object, { dialect }, report) => {
    complaintsAbout(object, dialect).forEach(report);
    const count = object.affects.filter(({ where }) => where === 'object').length;
    if (count <= MAX_AFFECTS) return;
    report({
      what: `it has ${count} affects, and the stock game stops at more than ${MAX_AFFECTS}`,
      mend: 'delaffect 0',
    });
  }),
};

export const ZONE_BOOT_RULES = [roomOutsideZones, textOverflow];
export const ZONE_RULES = [vnumOutOfOrder, zoneNumberTaken, objectRejected];
