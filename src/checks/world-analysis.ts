import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { opposite } from '../world/directions.js';
import type { Entity, VnumKind } from '../world/entity.js';
import { forEachReference, isKeyReference, type Reference } from '../world/references.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import { yieldIfDue } from '../world/time-slices.js';
import type { ReadonlyWorld } from '../world/world.js';
import { findLimitViolations, type LimitViolation } from './limit-violations.js';
import { summariseArea, type AreaSummary } from './loader/area-summary.js';
import { LoadedAreas } from './loader/loaded-areas.js';
import { UsageIndex, type LoadingReset } from './usage-index.js';

/** An exit that leads to an existing room, with that room and its exit in the opposite direction. */
export interface ResolvedExit {
  readonly room: Room;
  readonly direction: string;
  readonly exit: Exit;
  readonly farRoom: Room;
  readonly farExit: Exit | undefined;
}

/** The few references of an entity that rules are interested in. */
interface NotableReferences {
  readonly entity: Entity;
  /** Their targets do not exist. */
  readonly dangling: Reference[];
  /** Their vnums are higher than the game can hold. */
  readonly tooLarge: Reference[];
  readonly keys: Reference[];
}

/**
 * Facts about the world that several rules need, computed on first use and cached for one run of the rules.
 * All the rules see one entity before any sees the next, so only the last entity's facts are cached.
 */
export class WorldAnalysis {
  #lastReferences: NotableReferences | undefined;
  #lastExits: { room: Room; found: ResolvedExit[] } | undefined;
  #lastViolations: { entity: Entity; found: LimitViolation[] } | undefined;
  #loadedAreas: LoadedAreas | undefined;
  readonly #summaries = new Map<Area, AreaSummary>();
  readonly #memos = new Map<string, Map<unknown, unknown>>();

  constructor(
    private readonly world: ReadonlyWorld,
    private readonly dialect: Dialect,
    private usageIndex?: UsageIndex,
  ) {}

  get usage(): UsageIndex {
    return (this.usageIndex ??= new UsageIndex(this.world).add(this.world.entities()));
  }

  /** The world as its game would load it from newly written files. */
  get loadedAreas(): LoadedAreas {
    if (this.#loadedAreas) return this.#loadedAreas;
    const summaries = this.world.areas().map((area) => this.#summaryOf(area));
    if (this.dialect.hasZones) summaries.sort((a, b) => (a.vnums?.low ?? 0) - (b.vnums?.low ?? 0));
    return (this.#loadedAreas = new LoadedAreas(summaries, this.dialect));
  }

  /** Does most of the work of `loadedAreas` in advance, yielding to the event loop as it goes. */
  async prepareLoadedAreas(): Promise<void> {
    for (const area of this.world.areas()) {
      this.#summaryOf(area);
      await yieldIfDue();
    }
  }

  #summaryOf(area: Area): AreaSummary {
    const summary =
      this.#summaries.get(area) ?? summariseArea(this.world.contents(area), this.dialect);
    this.#summaries.set(area, summary);
    return summary;
  }

  limitViolations(entity: Entity): readonly LimitViolation[] {
    if (this.#lastViolations?.entity !== entity)
      this.#lastViolations = {
        entity,
        found: findLimitViolations(entity, this.dialect.limits.fields),
      };
    return this.#lastViolations.found;
  }

  notableReferences(entity: Entity): NotableReferences {
    if (this.#lastReferences?.entity === entity) return this.#lastReferences;
    const found: NotableReferences = { entity, dangling: [], tooLarge: [], keys: [] };
    forEachReference(entity, (reference) => {
      if (!this.world.has(reference.kind, reference.vnum)) found.dangling.push(reference);
      if (reference.vnum > this.dialect.maxVnum) found.tooLarge.push(reference);
      if (isKeyReference(reference)) found.keys.push(reference);
    });
    return (this.#lastReferences = found);
  }

  resolvedExits(room: Room): readonly ResolvedExit[] {
    if (this.#lastExits?.room === room) return this.#lastExits.found;
    const found: ResolvedExit[] = [];
    for (const direction in room.exits) {
      const exit = room.exits[direction];
      const farRoom = this.world.get('room', exit?.to ?? NO_VNUM);
      if (exit && farRoom)
        found.push({
          room,
          direction,
          exit,
          farRoom,
          farExit: exitOf(farRoom, opposite(direction)),
        });
    }
    this.#lastExits = { room, found };
    return found;
  }

  resetsThatLoad(kind: 'mob' | 'object', vnum: number): readonly LoadingReset[] {
    return this.usage.loadingResets.get(kind, vnum);
  }

  /** Whether something other than a reset or an exit may load the entity, or take a player to it. */
  isUsedWithoutReset(kind: VnumKind, vnum: number): boolean {
    return this.usage.isMentioned(kind, vnum) || !!this.dialect.builtIn[kind]?.includes(vnum);
  }

  /** Caches a rule's own computation under `name`: once for the world, or once for each `subject`. */
  memoize<T>(name: string, compute: () => T, subject?: unknown): T {
    let memo = this.#memos.get(name);
    if (!memo) this.#memos.set(name, (memo = new Map()));
    let value = memo.get(subject) as T | undefined;
    if (value === undefined) memo.set(subject, (value = compute()));
    return value;
  }

  /**
   * The vnums of the rooms of an area that a player can walk to from its entrances. The player is assumed
   * to have every key except `missingKey`.
   */
  reachableRooms(area: number, missingKey?: number): ReadonlySet<number> {
    const walk = () => {
      const reached = new Set(this.memoize('entrances', () => this.#entrances(area), area));
      for (const vnum of reached) {
        for (const { to, key, flags } of Object.values(this.world.get('room', vnum)?.exits ?? {})) {
          if (to === null || reached.has(to) || (key === missingKey && flags.includes('locked')))
            continue;
          if (this.world.get('room', to)?.area === area) reached.add(to);
        }
      }
      return reached;
    };
    return this.memoize(
      'reachable',
      walk,
      missingKey === undefined ? area : `${area} ${missingKey}`,
    );
  }

  /** An area that no other area leads into is assumed to begin at its first room that has an exit. */
  #entrances(area: number): number[] {
    const rooms = this.world.inArea('room', area);
    const entered = rooms.filter(({ vnum }) => this.usage.entrances.has(vnum));
    const first =
      rooms.find((room) => Object.values(room.exits).some(({ to }) => to !== null)) ?? rooms[0];
    const reachedOtherwise = rooms.filter(({ vnum }) => this.isUsedWithoutReset('room', vnum));
    return [...(entered.length > 0 || !first ? entered : [first]), ...reachedOtherwise].map(
      ({ vnum }) => vnum,
    );
  }
}
