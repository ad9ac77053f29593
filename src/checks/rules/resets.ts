// Rules about which mobs and objects the resets load, and where.
import { label } from '../../world/entity.js';
import { holderOf, loadedBy } from '../../world/reset.js';
import type { Room } from '../../world/room.js';
import { listInWords, plural } from '../../world/wording.js';
import { forKind, type Rule } from '../rule.js';
import type { LoadingReset } from '../usage-index.js';

const neverReset: Rule = {
  code: 'never-reset',
  severity: 'warning',
  summary: 'No reset or program loads a mob or an object.',
  check(entity, { analysis }, report) {
    if (entity.kind !== 'mob' && entity.kind !== 'object') return;
    const { kind, vnum } = entity;
    if (analysis.resetsThatLoad(kind, vnum).length > 0 || analysis.isUsedWithoutReset(kind, vnum))
      return;
    report({
      what: 'nothing loads it',
      mend: kind === 'mob' ? `reset 0 mob ${vnum}` : `reset 0 obj ${vnum} room`,
    });
  },
};

const resetLimits: Rule = {
  code: 'reset-limits',
  severity: 'warning',
  summary: "A mob's resets disagree on its limit, or are more than its limit lets load.",
  check: forKind('mob', ({ vnum }, { analysis }, report) => {
    const allResets = analysis.resetsThatLoad('mob', vnum);
    const [first] = allResets;
    const hasRoomForAll = ({ reset }: LoadingReset) =>
      reset.type === 'mob' &&
      first?.reset.type === 'mob' &&
      reset.worldLimit === first.reset.worldLimit &&
      Math.min(reset.worldLimit, reset.roomLimit) >= allResets.length;
    if (allResets.every(hasRoomForAll)) return;
    const mobResets = allResets.flatMap(({ room, at, reset }) =>
      reset.type === 'mob'
        ? { room, at, worldLimit: reset.worldLimit, roomLimit: reset.roomLimit }
        : [],
    );
    const limits = [...new Set(mobResets.map(({ worldLimit }) => worldLimit))].sort(
      (a, b) => a - b,
    );
    const [lowest, highest = 0] = [limits[0], limits.at(-1)];
    const inRoom = (room: Room) => mobResets.filter((it) => it.room === room);
    const crowded = mobResets.find(({ room }) =>
      inRoom(room).every(({ roomLimit }) => roomLimit < inRoom(room).length),
    );
    const faulty =
      mobResets.find(
        ({ worldLimit }) =>
          worldLimit === lowest && (limits.length > 1 || highest < mobResets.length),
      ) ?? crowded;
    if (!faulty) return;
    const countInRoom = inRoom(faulty.room).length;
    const what =
      highest < mobResets.length
        ? `it has ${plural(mobResets.length, 'reset')} and a world limit of ${highest}, so not all of them load`
        : limits.length > 1
          ? `its resets disagree on its world limit: ${listInWords(limits)}`
          : `it has ${plural(countInRoom, 'reset')} in room ${faulty.room.vnum} and a room limit of ${faulty.roomLimit}, so not all of them load`;
    const limit = `${Math.max(highest, mobResets.length)} ${Math.max(faulty.roomLimit, countInRoom)}`;
    report({
      what,
      at: { kind: 'room', id: faulty.room.vnum },
      mend: `reset ${faulty.at + 1} limit ${limit}`,
    });
  }),
};

const foreignReset: Rule = {
  code: 'foreign-reset',
  severity: 'warning',
  summary: "A room loads another area's mob or object, so that area cannot be taken out alone.",
  check: forKind('room', (room, { world, analysis }, report) => {
    world.resetsIn(room).forEach(({ reset, owner }, at) => {
      const mend = () => `reset ${at + 1} delete force`;
      if (owner.kind === 'area')
        report({
          what: `reset ${at + 1} comes from ${owner.filename}, another area's file`,
          mend: mend(),
        });
      const loaded = owner.kind === 'room' ? loadedBy(reset) : undefined;
      const prototype = loaded && world.get(loaded.kind, loaded.id);
      if (!prototype || prototype.area === room.area) return;
      // Report only the first reset that uses each other area, since the rest would say nothing new.
      const reportedAreas = analysis.memoize(
        'foreign areas reported',
        () => new Set<number>(),
        room.area,
      );
      if (reportedAreas.has(prototype.area)) return;
      reportedAreas.add(prototype.area);
      report({
        what: `reset ${at + 1} loads ${label(prototype)}, of ${label(world.areaOf(prototype))}`,
        mend: mend(),
      });
    });
  }),
};

const containerNotLoaded: Rule = {
  code: 'container-not-loaded',
  severity: 'warning',
  summary: 'A reset puts something into a container that no earlier reset in the room loads.',
  check: forKind('room', (room, { world }, report) => {
    const resets = world.resetListOf(room);
    resets.forEach((reset, at) => {
      if (reset.type !== 'put' || holderOf(resets, at) !== undefined) return;
      report({
        what: `reset ${at + 1} fills object ${reset.container}, which does not load here`,
        mend: `reset ${at + 1} obj ${reset.container} room`,
      });
    });
  }),
};

const noStoreroom: Rule = {
  code: 'no-storeroom',
  severity: 'warning',
  summary: 'A pet shop has no pets in the room with the next vnum.',
  check: forKind('room', ({ vnum, flags }, { world, dialect }, report) => {
    if (!flags.includes('pet_shop') || dialect.builtIn.room?.includes(vnum)) return;
    const storeroom = world.get('room', vnum + 1);
    if (!storeroom)
      report({
        what: `it is a pet shop, and there is no room ${vnum + 1} for its pets`,
        mend: `create ${vnum + 1}`,
      });
    else if (!world.resetListOf(storeroom).some(({ type }) => type === 'mob')) {
      report({
        what: `it is a pet shop, and no pet resets in room ${storeroom.vnum}`,
        at: { kind: 'room', id: storeroom.vnum },
        mend: 'reset 0 mob <vnum>',
      });
    }
  }),
};

const emptyShop: Rule = {
  code: 'empty-shop',
  severity: 'warning',
  summary: 'No reset gives a shopkeeper anything to sell.',
  check: forKind('mob', ({ vnum, shop }, { world, analysis }, report) => {
    const mobResets = shop && !shop.sells?.length ? analysis.resetsThatLoad('mob', vnum) : [];
    const hasStock = mobResets.some(({ room, at }) => {
      const resets = world.resetListOf(room);
      return (
        room.flags.includes('pet_shop') ||
        resets.some(({ type }, other) => type === 'give' && holderOf(resets, other) === at)
      );
    });
    const [first] = mobResets;
    if (!first || hasStock) return;
    report({
      what: 'its shop has nothing to sell',
      at: { kind: 'room', id: first.room.vnum },
      mend: `reset ${first.at + 2} obj <vnum> none`,
    });
  }),
};

export const RESET_RULES = [
  neverReset,
  resetLimits,
  foreignReset,
  containerNotLoaded,
  noStoreroom,
  emptyShop,
];
