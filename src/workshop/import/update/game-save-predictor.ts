// Predicts what the game's own save makes of an area, so that a merge can take that for no change.
import type { WorldContext } from '../../../checks/rule.js';
import type { Format, WorldFile } from '../../../formats/format.js';
import {
  inTurn,
  rewritten,
  type GameSave,
  type LoadedGame,
  type Loss,
  type Rewrite,
} from '../../../formats/game-saves/game-save.js';
import type { Elsewhere } from '../../../world/area.js';
import { gather, membersOf, type Contents } from '../../../world/contents.js';
import { keyOf, label, refTo, VNUM_KINDS, type VnumEntity } from '../../../world/entity.js';
import { about, type Finding } from '../../../world/finding.js';
import { distance } from '../../../world/three-way.js';
import { counterparts, mismatches } from './merge-contents.js';

/** So many records with the same loss are no coincidence, whatever else the file shows. */
const CONVINCING = 3;

interface Surroundings {
  readonly present: Contents;
  readonly fromOtherAreas: readonly Elsewhere[];
  originals(): Promise<WorldFile[]>;
}

export class Respeller {
  /** Those of the game's losses that the file shows. */
  readonly losses: readonly Loss[];

  /** `base` is the area as olc last had it in a file, and `theirs` is the file now. */
  constructor(
    private readonly save: GameSave,
    private readonly setting: WorldContext,
    private readonly around: Surroundings,
    private readonly base: Contents,
    private readonly theirs: Contents,
  ) {
    this.losses = this.#lossesFrom(base);
  }

  /** A version of the area, and the same as the game would have saved it. */
  spellings(version: Contents): Contents[] {
    // A stale copy may have lost things that the base no longer has.
    const shown = version === this.base ? [] : this.#lossesFrom(version);
    const losses = this.save.losses.filter((it) => this.losses.includes(it) || shown.includes(it));
    const rewrites = [...this.save.respellings, ...losses.map(({ rewrite }) => rewrite)];
    return rewrites.length > 0 ? [version, this.#rewritten(version, rewrites)] : [version];
  }

  /** The area as the game would have saved it, if it could not find records that were out of order. */
  async withoutUnsorted(format: Format): Promise<{ versions: Contents[]; notes: Finding[] }> {
    const inFile = counterparts(this.theirs);
    const missing = VNUM_KINDS.flatMap((kind): readonly VnumEntity[] => this.base[kind]).filter(
      (it) => !inFile(it),
    );
    if (!this.save.needsSortedRecords || missing.length === 0) return { versions: [], notes: [] };
    const [original] = format.read(await this.around.originals(), this.setting.dialect).areas;
    const lineOf = (it: VnumEntity) => original?.places.get(keyOf(refTo(it)))?.line ?? NaN;
    const unsorted = missing.filter((entity) =>
      this.base[entity.kind].some(
        (other) => (other.vnum - entity.vnum) * (lineOf(other) - lineOf(entity)) < 0,
      ),
    );
    if (unsorted.length === 0) return { versions: [], notes: [] };
    const rest = membersOf(this.base).filter((it) => !unsorted.some((other) => other === it));
    const rewrites = [...this.save.respellings, ...this.save.losses.map(({ rewrite }) => rewrite)];
    return {
      versions: [this.#rewritten(gather(this.base.area, rest), rewrites)],
      notes: unsorted.map((entity) => ({
        severity: 'warning',
        code: 'lost-by-game',
        message: `The file lacks ${label(entity)}. It was out of order there, so the game could not find it to save it. It stays.`,
        ...about(entity),
      })),
    };
  }

  /** The game loses a thing wherever it occurs. Somebody's edit takes it from one or two places. */
  #lossesFrom(version: Contents): Loss[] {
    const tallies = this.#tallies(version);
    const total = (count: 'lost' | 'kept') => tallies.reduce((sum, it) => sum + it[count], 0);
    const isFromGame = total('lost') > 2 * total('kept');
    return tallies
      .filter(({ lost, kept }) => lost > kept && (isFromGame || lost >= CONVINCING))
      .map(({ loss }) => loss);
  }

  /** For each loss, in how many of the records that would suffer it the file has it, and has not. */
  #tallies(start: Contents): { loss: Loss; lost: number; kept: number }[] {
    const inFile = counterparts(this.theirs);
    let version = this.#rewritten(start, this.save.respellings);
    return this.save.losses.map((loss) => {
      const next = this.#rewritten(version, [loss.rewrite]);
      const [before, after] = [counterparts(version), counterparts(next)];
      const gains = mismatches(version, next).map(
        ({ subject: it }) => distance(before(it), inFile(it)) - distance(after(it), inFile(it)),
      );
      const lost = gains.filter((gain) => gain > 0).length;
      const kept = gains.filter((gain) => gain < 0).length;
      if (lost > kept) version = next;
      return { loss, lost, kept };
    });
  }

  #rewritten(version: Contents, rewrites: readonly Rewrite[]): Contents {
    const { world, dialect } = this.setting;
    const { present, fromOtherAreas } = this.around;
    const own = new Set(membersOf(version).map((it) => keyOf(refTo(it))));
    // A vnum outside every known area may be in a part of the game that was never imported.
    const lacks: LoadedGame['lacks'] = (kind, id) =>
      !own.has(keyOf({ kind, id })) &&
      (world.get(kind, id)?.area ?? present.area.id) === present.area.id &&
      world.areaCovering(id) !== undefined;
    const scripts = () => world.all('mobprog');
    const game = { dialect, lacks, fromOtherAreas, scripts, saved: this.theirs };
    return rewritten(version, inTurn(...rewrites), game);
  }
}
