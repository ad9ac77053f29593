import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { opposite } from '../world/directions.js';
import type { Entity, VnumKind } from '../world/entity.js';
import { pace } from '../world/pace.js';
import { NO_VNUM } from '../world/parts.js';
import { forEachReference, isKey, type Reference } from '../world/references.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { breachesIn, type Breach } from './breaches.js';
import { Census, type Loading } from './census.js';
import { LoadedAreas } from './loader/loaded.js';
import { summarise, type AreaSummary } from './loader/summary.js';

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
  #breaches: { entity: Entity; found: Breach[] } | undefined;
  #loaded: LoadedAreas | undefined;
  readonly #summaries = new Map<Area, AreaSummary>();
  readonly #remembered = new Map<string, Map<unknown, unknown>>();

  constructor(
    private readonly world: ReadonlyWorld,
    private readonly dialect: Dialect,
    private counted?: Census,
  ) {}

  get census(): Census {
    return (this.counted ??= new Census(this.world).count(this.world.entities()));
  }

  /** The world as its game would load it from files that were written afresh. */
  get loaded(): LoadedAreas {
    if (this.#loaded) return this.#loaded;
    const summaries = this.world.areas().map((area) => this.#summaryOf(area));
    if (this.dialect.hasZones) summaries.sort((a, b) => (a.vnums?.low ?? 0) - (b.vnums?.low ?? 0));
    return (this.#loaded = new LoadedAreas(summaries, this.dialect));
  }

  /** Does most of the work of `loaded` ahead of time, and lets others run meanwhile. */
  async prepareLoaded(): Promise<void> {
    for (const area of this.world.areas()) {
      this.#summaryOf(area);
      await pace();
    }
  }

  #summaryOf(area: Area): AreaSummary {
    const summary = this.#summaries.get(area) ?? summarise(this.world.contents(area), this.dialect);
    this.#summaries.set(area, summary);
    return summary;
  }

  breaches(entity: Entity): readonly Breach[] {
    if (this.#breaches?.entity !== entity)
      this.#breaches = { entity, found: breachesIn(entity, this.dialect.limits.fields) };
    return this.#breaches.found;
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
