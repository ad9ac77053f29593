import { isDeepStrictEqual } from 'node:util';
import { changedRef } from '../world/change.js';
import { groupBy } from '../world/group-by.js';
import type { Reset } from '../world/reset.js';
import { refAfterMoves, type Revision } from '../world/revision.js';
import type {
  Actor,
  Instance,
  Item,
  LoadedMob,
  LoadedRoom,
  Player,
  PlayerProfile,
} from './instances.js';

const NOON = 12;
const PLACEHOLDER_PROFILE = {
  pronouns: 'they',
  room: 0,
  level: 0,
  holylight: false,
  wizinvis: 0,
  isEditingRoom: false,
} as const;

/** The resets that last ran in a room, with a line for each that says what it did. */
interface ResetReport {
  readonly resets: readonly Reset[];
  readonly lines: readonly string[];
}

function removeFrom<T>(list: T[] | undefined, item: T): void {
  const at = list?.indexOf(item) ?? -1;
  if (at >= 0) list?.splice(at, 1);
}

function carrierOf({ holder }: Item): Player | undefined {
  if (holder.kind === 'object') return carrierOf(holder);
  return holder.kind === 'player' ? holder : undefined;
}

function emptyState() {
  return {
    rooms: new Map<number, LoadedRoom>(),
    players: new Map<string, Player>(),
    /** The loaded mobs and objects by vnum, oldest first. */
    mobs: new Map<number, LoadedMob[]>(),
    items: new Map<number, Item[]>(),
    /** Minutes since each area reset, by area id. An area that is absent has its stored `age`. */
    ages: new Map<number, number>(),
    resetReports: new Map<number, ResetReport>(),
    /** How many mobs and objects are loaded. */
    size: 0,
  };
}

/**
 * The state of play: which mobs and objects are loaded and where, and which doors are open. None of it is
 * journaled or exported, and only builders' inventories are stored.
 */
export class LoadedWorld {
  /** The builders who are connected. */
  onlinePlayers: readonly Player[] = [];
  /** The players whose inventories have changed since they were last stored. */
  readonly changedInventories = new Set<Player>();

  constructor(readonly state = emptyState()) {}

  /** An independent copy for a dry run. Nobody is online in it. */
  clone(): LoadedWorld {
    return new LoadedWorld(structuredClone(this.state));
  }

  setOnlinePlayers(profiles: readonly PlayerProfile[]): void {
    this.onlinePlayers = profiles.map((profile) => {
      const player = this.player(profile.name);
      player.profile = profile;
      player.room = profile.room;
      return player;
    });
  }

  /** Gets or creates a player. A new one has a placeholder profile until `setOnlinePlayers` includes them. */
  player(name: string): Player {
    const player: Player = this.state.players.get(name) ?? {
      kind: 'player',
      profile: { ...PLACEHOLDER_PROFILE, name },
      room: 0,
      items: [],
      position: 'standing',
      money: 0,
      hitPercent: 100,
      delay: 0,
      hour: NOON,
      overrides: {},
    };
    this.state.players.set(name, player);
    return player;
  }

  /** Gets or creates the state of a room. */
  room(vnum: number): LoadedRoom {
    const loadedRoom: LoadedRoom = this.state.rooms.get(vnum) ?? {
      kind: 'room',
      vnum,
      mobs: [],
      items: [],
      doors: new Map(),
      shuffled: new Map(),
      delay: 0,
    };
    this.state.rooms.set(vnum, loadedRoom);
    return loadedRoom;
  }

  playersIn(room: number): Player[] {
    return this.onlinePlayers.filter((player) => player.room === room);
  }

  actorsIn(room: number): Actor[] {
    return [...this.playersIn(room), ...this.room(room).mobs];
  }

  mobsOf(vnum: number): readonly LoadedMob[] {
    return this.state.mobs.get(vnum) ?? [];
  }

  itemsOf(vnum: number): readonly Item[] {
    return this.state.items.get(vnum) ?? [];
  }

  allMobs(): LoadedMob[] {
    return [...this.state.mobs.values()].flat();
  }

  allItems(): Item[] {
    return [...this.state.items.values()].flat();
  }

  /** False once the mob or object has been purged, which a program may do even to its own mob. */
  isLoaded(thing: Instance): boolean {
    if (thing.kind === 'mob') return this.mobsOf(thing.vnum).includes(thing);
    return thing.kind !== 'object' || this.itemsOf(thing.vnum).includes(thing);
  }

  add(thing: LoadedMob | Item): void {
    this.state.size++;
    if (thing.kind === 'mob') {
      this.state.mobs.set(thing.vnum, [...this.mobsOf(thing.vnum), thing]);
      this.room(thing.room).mobs.unshift(thing);
    } else {
      this.state.items.set(thing.vnum, [...this.itemsOf(thing.vnum), thing]);
      thing.holder.items.unshift(thing);
      this.#markInventoryChanged(thing);
    }
  }

  /** Removes a mob or object, together with everything that it holds. */
  remove(thing: LoadedMob | Item): void {
    if (!this.isLoaded(thing)) return;
    this.state.size--;
    for (const item of [...thing.items]) this.remove(item);
    if (thing.kind === 'mob') {
      removeFrom(this.state.mobs.get(thing.vnum), thing);
      removeFrom(this.room(thing.room).mobs, thing);
    } else {
      removeFrom(this.state.items.get(thing.vnum), thing);
      removeFrom(thing.holder.items, thing);
      this.#markInventoryChanged(thing);
    }
  }

  moveItem(item: Item, to: Instance): void {
    if (!this.isLoaded(item)) return;
    removeFrom(item.holder.items, item);
    this.#markInventoryChanged(item);
    Object.assign(item, { holder: to, worn: undefined });
    to.items.unshift(item);
    this.#markInventoryChanged(item);
  }

  updateItem(item: Item, change: Pick<Item, 'worn' | 'lid'>): void {
    Object.assign(item, change);
    this.#markInventoryChanged(item);
  }

  moveActor(actor: Actor, room: number): void {
    if (actor.kind === 'mob' && this.isLoaded(actor)) {
      removeFrom(this.room(actor.room).mobs, actor);
      this.room(room).mobs.unshift(actor);
    }
    actor.room = room;
  }

  /**
   * Follows a commit to the world: renumbers the instances of what was renumbered, and removes those of
   * what was deleted. If a builder carries a deleted container, its contents take its place.
   */
  applyRevision({ changes, moves }: Revision): void {
    if (moves.length > 0) {
      this.#renumber(moves);
      return;
    }
    for (const change of changes) {
      const [{ before, after }, { kind, id }] = [change, changedRef(change)];
      if (before?.kind === 'area' && (after?.kind !== 'area' || after.age !== before.age))
        this.state.ages.delete(id);
      const loadedRoom = kind === 'room' ? this.state.rooms.get(id) : undefined;
      if (
        before?.kind === 'room' &&
        after?.kind === 'room' &&
        !isDeepStrictEqual(before.exits, after.exits)
      ) {
        loadedRoom?.doors.clear();
        loadedRoom?.shuffled.clear();
      }
      if (after) continue;
      const removed =
        kind === 'mob'
          ? this.mobsOf(id)
          : kind === 'object'
            ? this.itemsOf(id)
            : [...(loadedRoom?.mobs ?? []), ...(loadedRoom?.items ?? [])];
      for (const thing of [...removed]) {
        if (thing.kind === 'object' && carrierOf(thing))
          for (const item of thing.items.toReversed()) this.moveItem(item, thing.holder);
        this.remove(thing);
      }
      if (loadedRoom) this.state.rooms.delete(id);
    }
  }

  #markInventoryChanged(item: Item): void {
    const carrier = carrierOf(item);
    if (carrier) this.changedInventories.add(carrier);
  }

  #renumber(moves: Revision['moves']): void {
    const [rooms, mobs, items] = [[...this.state.rooms.values()], this.allMobs(), this.allItems()];
    for (const thing of [...rooms, ...mobs, ...items]) {
      const { id } = refAfterMoves({ kind: thing.kind, id: thing.vnum }, moves);
      if (thing.kind === 'object' && id !== thing.vnum) this.#markInventoryChanged(thing);
      thing.vnum = id;
    }
    for (const loadedRoom of rooms) for (const mob of loadedRoom.mobs) mob.room = loadedRoom.vnum;
    this.state.rooms = new Map(rooms.map((loadedRoom) => [loadedRoom.vnum, loadedRoom]));
    this.state.mobs = groupBy(mobs, ({ vnum }) => vnum);
    this.state.items = groupBy(items, ({ vnum }) => vnum);
    this.state.resetReports.clear();
  }
}
