import type { Dialect } from '../dialects/dialect.js';
import { opposite } from '../world/directions.js';
import type { Entity, VnumKind } from '../world/entity.js';
import { NO_VNUM } from '../world/parts.js';
import { forEachReference, isKey, type Reference } from '../world/references.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { Census, type Loading } from './census.js';

/** An exit that leads to a known room, with that room's opposite exit. */
export interface Passage {
  readonly room: Room;
  readonly way: string;
  readonly exit: Exit;
  readonly far: Room;
  readonly back: Exit | undefined;
}

/** The few of an entity's references that a rule may have something to say about. */
interface Oddities {
  readonly entity: Entity;
  readonly dangling: Reference[];
  readonly tooLarge: Reference[];
  readonly keys: Reference[];
}

/**
 * What several rules need to know, worked out when first asked for. Rules take one entity at a
 * time, so of an entity only the last is remembered.
 */
export class Survey {
  #oddities: Oddities | undefined;
  #passages: { room: Room; found: Passage[] } | undefined;
  readonly #remembered = new Map<string, Map<unknown, unknown>>();

  constructor(
    private readonly world: ReadonlyWorld,
    private readonly dialect: Dialect,
    private counted?: Census,
  ) {}

  get census(): Census {
    return (this.counted ??= new Census(this.world).count(this.world.entities()));
  }

  oddities(entity: Entity): Oddities {
    if (this.#oddities?.entity === entity) return this.#oddities;
    const found: Oddities = { entity, dangling: [], tooLarge: [], keys: [] };
    forEachReference(entity, (reference) => {
      if (!this.world.has(reference.kind, reference.vnum)) found.dangling.push(reference);
      if (reference.vnum > this.dialect.maxVnum) found.tooLarge.push(reference);
      if (isKey(reference)) found.keys.push(reference);
    });
    return (this.#oddities = found);
  }

  passagesFrom(room: Room): readonly Passage[] {
    if (this.#passages?.room === room) return this.#passages.found;
    const found: Passage[] = [];
    for (const way in room.exits) {
      const exit = room.exits[way];
      const far = this.world.get('room', exit?.to ?? NO_VNUM);
      if (exit && far) found.push({ room, way, exit, far, back: exitOf(far, opposite(way)) });
    }
    this.#passages = { room, found };
    return found;
  }

  loadingsOf(kind: 'mob' | 'object', vnum: number): readonly Loading[] {
    return this.census.loadings.get(kind, vnum);
  }

  /** Whether something other than a reset may load it, or take a player there. */
  arisesOtherwise(kind: VnumKind, vnum: number): boolean {
    return this.census.isMentioned(kind, vnum) || !!this.dialect.builtIn[kind]?.includes(vnum);
  }

  /** For a rule's own working, which holds for the world or for each `subject`, such as an area. */
  remember<T>(what: string, work: () => T, subject?: unknown): T {
    let known = this.#remembered.get(what);
    if (!known) this.#remembered.set(what, (known = new Map()));
    let value = known.get(subject) as T | undefined;
    if (value === undefined) known.set(subject, (value = work()));
    return value;
  }

  /** The vnums of an area's rooms that can be walked to from its entrances, with every key but `lacking`. */
  reachable(area: number, lacking?: number): ReadonlySet<number> {
    const walk = () => {
      const reached = new Set(this.remember('entrances', () => this.#entrances(area), area));
      for (const vnum of reached) {
        for (const { to, key, flags } of Object.values(this.world.get('room', vnum)?.exits ?? {})) {
          if (to === null || reached.has(to) || (key === lacking && flags.includes('locked')))
            continue;
          if (this.world.get('room', to)?.area === area) reached.add(to);
        }
      }
      return reached;
    };
    return this.remember('reachable', walk, lacking === undefined ? area : `${area} ${lacking}`);
  }

  /** An area with no entrance is taken to begin at its first room that has an exit. */
  #entrances(area: number): number[] {
    const rooms = this.world.inArea('room', area);
    const entered = rooms.filter(({ vnum }) => this.census.entrances.has(vnum));
    const first =
      rooms.find((room) => Object.values(room.exits).some(({ to }) => to !== null)) ?? rooms[0];
    const others = rooms.filter(({ vnum }) => this.arisesOtherwise('room', vnum));
    return [...(entered.length > 0 || !first ? entered : [first]), ...others].map(
      ({ vnum }) => vnum,
    );
  }
}
