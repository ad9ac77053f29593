import { isDeepStrictEqual } from 'node:util';
import { targetOf } from '../world/change.js';
import type { Reset } from '../world/reset.js';
import { moved, type Revision } from '../world/revision.js';
import type { Actor, Holder, Item, LoadedMob, Player, Site, Visitor } from './things.js';

const NOON = 12;
const NOBODY = {
  pronouns: 'they',
  room: 0,
  level: 0,
  holylight: false,
  wizinvis: 0,
  rooted: false,
} as const;

/** What a room's last reset did. */
export interface ResetReport {
  readonly resets: readonly Reset[];
  readonly lines: readonly string[];
}

function take<T>(list: T[] | undefined, item: T): void {
  const at = list?.indexOf(item) ?? -1;
  if (at >= 0) list?.splice(at, 1);
}

function carrierOf({ holder }: Item): Player | undefined {
  if (holder.kind === 'object') return carrierOf(holder);
  return holder.kind === 'player' ? holder : undefined;
}

function fresh() {
  return {
    sites: new Map<number, Site>(),
    players: new Map<string, Player>(),
    /** By vnum, oldest first. */
    mobs: new Map<number, LoadedMob[]>(),
    items: new Map<number, Item[]>(),
    /** Minutes since each area reset, where that is not what the area itself says. */
    ages: new Map<number, number>(),
    reports: new Map<number, ResetReport>(),
    size: 0,
  };
}

/** All passing state. None of it is journaled or exported, and only what builders carry is stored. */
export class LoadedWorld {
  /** The builders who are connected. */
  present: readonly Player[] = [];
  /** Those whose things have changed since they were last stored. */
  readonly laden = new Set<Player>();

  constructor(readonly state = fresh()) {}

  /** A copy in which to try things. */
  understudy(): LoadedWorld {
    return new LoadedWorld(structuredClone(this.state));
  }

  seat(visitors: readonly Visitor[]): void {
    this.present = visitors.map((visitor) =>
      Object.assign(this.player(visitor.name), { visitor, room: visitor.room }),
    );
  }

  /** One who has never been seated is nowhere. */
  player(name: string): Player {
    const player: Player = this.state.players.get(name) ?? {
      kind: 'player',
      visitor: { ...NOBODY, name },
      room: 0,
      items: [],
      position: 'standing',
      money: 0,
      hitPercent: 100,
      delay: 0,
      hour: NOON,
      guise: {},
    };
    this.state.players.set(name, player);
    return player;
  }

  site(vnum: number): Site {
    const site: Site = this.state.sites.get(vnum) ?? {
      kind: 'room',
      vnum,
      mobs: [],
      items: [],
      doors: new Map(),
      shuffled: new Map(),
      delay: 0,
    };
    this.state.sites.set(vnum, site);
    return site;
  }

  playersIn(room: number): Player[] {
    return this.present.filter((player) => player.room === room);
  }

  actorsIn(room: number): Actor[] {
    return [...this.playersIn(room), ...this.site(room).mobs];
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

  /** False once it has been purged, as a program may do to the mob that runs it. */
  holds(thing: Holder): boolean {
    if (thing.kind === 'mob') return this.mobsOf(thing.vnum).includes(thing);
    return thing.kind !== 'object' || this.itemsOf(thing.vnum).includes(thing);
  }

  add(thing: LoadedMob | Item): void {
    this.state.size++;
    if (thing.kind === 'mob') {
      this.state.mobs.set(thing.vnum, [...this.mobsOf(thing.vnum), thing]);
      this.site(thing.room).mobs.unshift(thing);
    } else {
      this.state.items.set(thing.vnum, [...this.itemsOf(thing.vnum), thing]);
      thing.holder.items.unshift(thing);
      this.#touch(thing);
    }
  }

  /** With all that it holds. */
  remove(thing: LoadedMob | Item): void {
    if (!this.holds(thing)) return;
    this.state.size--;
    for (const item of [...thing.items]) this.remove(item);
    if (thing.kind === 'mob') {
      take(this.state.mobs.get(thing.vnum), thing);
      take(this.site(thing.room).mobs, thing);
    } else {
      take(this.state.items.get(thing.vnum), thing);
      take(thing.holder.items, thing);
      this.#touch(thing);
    }
  }

  moveItem(item: Item, to: Holder): void {
    if (!this.holds(item)) return;
    take(item.holder.items, item);
    this.#touch(item);
    Object.assign(item, { holder: to, worn: undefined });
    to.items.unshift(item);
    this.#touch(item);
  }

  alter(item: Item, change: Pick<Item, 'worn' | 'lid'>): void {
    Object.assign(item, change);
    this.#touch(item);
  }

  moveActor(actor: Actor, room: number): void {
    if (actor.kind === 'mob' && this.holds(actor)) {
      take(this.site(actor.room).mobs, actor);
      this.site(room).mobs.unshift(actor);
    }
    actor.room = room;
  }

  /** Keeps in step with the world: what is renumbered follows, and what is deleted goes. */
  follow({ changes, moves }: Revision): void {
    if (moves.length > 0) {
      this.#renumber(moves);
      return;
    }
    for (const change of changes) {
      const [{ before, after }, { kind, id }] = [change, targetOf(change)];
      if (before?.kind === 'area' && (after?.kind !== 'area' || after.age !== before.age))
        this.state.ages.delete(id);
      const site = kind === 'room' ? this.state.sites.get(id) : undefined;
      if (
        before?.kind === 'room' &&
        after?.kind === 'room' &&
        !isDeepStrictEqual(before.exits, after.exits)
      ) {
        site?.doors.clear();
        site?.shuffled.clear();
      }
      if (after) continue;
      const gone =
        kind === 'mob'
          ? this.mobsOf(id)
          : kind === 'object'
            ? this.itemsOf(id)
            : [...(site?.mobs ?? []), ...(site?.items ?? [])];
      for (const thing of [...gone]) {
        if (thing.kind === 'object' && carrierOf(thing))
          for (const item of thing.items.toReversed()) this.moveItem(item, thing.holder);
        this.remove(thing);
      }
      if (site) this.state.sites.delete(id);
    }
  }

  #touch(item: Item): void {
    const carrier = carrierOf(item);
    if (carrier) this.laden.add(carrier);
  }

  #renumber(moves: Revision['moves']): void {
    const [sites, mobs, items] = [[...this.state.sites.values()], this.allMobs(), this.allItems()];
    for (const thing of [...sites, ...mobs, ...items]) {
      const { id } = moved({ kind: thing.kind, id: thing.vnum }, moves);
      if (thing.kind === 'object' && id !== thing.vnum) this.#touch(thing);
      thing.vnum = id;
    }
    for (const site of sites) for (const mob of site.mobs) mob.room = site.vnum;
    const grouped = <T extends { vnum: number }>(things: T[]) => {
      const groups = new Map<number, T[]>();
      for (const thing of things)
        groups.set(thing.vnum, [...(groups.get(thing.vnum) ?? []), thing]);
      return groups;
    };
    this.state.sites = new Map(sites.map((site) => [site.vnum, site]));
    this.state.mobs = grouped(mobs);
    this.state.items = grouped(items);
    this.state.reports.clear();
  }
}
