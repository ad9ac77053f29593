// Creates instances of mobs and objects, and purges them from a room.
import { MAX_CHEST_DEPTH } from '../limits.js';
import type { Mob } from '../world/mob.js';
import { vnumValue, type Obj } from '../world/object.js';
import { mobOf, objectOf } from './instance-queries.js';
import type { Instance, Item, LoadedMob } from './instances.js';
import type { Turn } from './turn.js';

export function loadMob(turn: Turn, mob: Mob, room: number): LoadedMob {
  turn.spendBudget('loads', turn.loaded.room(room));
  const sex = mob.sex === 'either' ? turn.pick(['male', 'female']) : mob.sex;
  const instance: LoadedMob = {
    kind: 'mob',
    vnum: mob.vnum,
    room,
    items: [],
    pronouns: sex === 'male' ? 'he' : sex === 'female' ? 'she' : 'it',
    position: mob.startPosition,
    money: mob.wealth,
    hitPercent: 100,
    delay: 0,
  };
  turn.loaded.add(instance);
  for (const [slot, vnum] of Object.entries(mob.equipment)) {
    const object = turn.world.get('object', vnum);
    if (object) loadItem(turn, object, instance).worn = slot;
  }
  return instance;
}

/** Loads an object, and the contents that its values name. With a `loads` value, one is picked at random. */
export function loadItem(turn: Turn, object: Obj, holder: Instance, depth = 0): Item {
  turn.spendBudget('loads', holder);
  const item: Item = { kind: 'object', vnum: object.vnum, holder, items: [], delay: 0 };
  turn.loaded.add(item);
  const listed = [1, 2, 3, 4].flatMap(
    (n) => turn.world.get('object', vnumValue(object, `content${n}`)) ?? [],
  );
  const contents = object.values.loads === undefined ? listed : [turn.pick(listed) ?? []].flat();
  for (const content of depth < MAX_CHEST_DEPTH ? contents : [])
    loadItem(turn, content, item, depth + 1);
  return item;
}

/** Removes every mob and object in a room that is not flagged nopurge, and returns how many it removed. */
export function purgeRoom(turn: Turn, room: number, except?: Instance): number {
  const { mobs, items } = turn.loaded.room(room);
  const purged = [
    ...mobs.filter((mob) => !mobOf(turn, mob).act.includes('nopurge')),
    ...items.filter((item) => !objectOf(turn, item).extra.includes('nopurge')),
  ].filter((thing) => thing !== except);
  for (const thing of purged) turn.loaded.remove(thing);
  return purged.length;
}
