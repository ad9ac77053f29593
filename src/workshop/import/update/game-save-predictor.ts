// A game's own editor rewrites a file when it saves, and loses some things. This predicts the result, so
// that a merge does not mistake it for somebody's edit.
import type { WorldContext } from '../../../checks/rule.js';
import type { Format } from '../../../formats/format.js';
import {
  composeRewrites,
  rewriteContents,
  type EntityRewrite,
  type GameSave,
  type GameSaveLoss,
  type LoadedGame,
} from '../../../formats/game-saves/game-save.js';
import { buildContents, membersOf, type Contents } from '../../../world/contents.js';
import { keyOf, label, refTo, VNUM_KINDS, type VnumEntity } from '../../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../../world/finding.js';
import { valueDistance } from '../../../world/three-way-merge.js';
import type { AreaVersions } from './area-versions.js';
import { counterpartFinder, differingEntities } from './merge-contents.js';

/** A loss in this many records is taken to be the game's, whatever else the file shows. */
const MIN_RECORDS_FOR_LOSS = 3;

export class GameSavePredictor {
  /** The kinds of loss, among those that this game is known for, that the imported file shows. */
  readonly losses: readonly GameSaveLoss[];

  /** `base` is the last version of the area that olc read or wrote, and `theirs` is the imported file. */
  constructor(
    private readonly save: GameSave,
    private readonly context: WorldContext,
    private readonly versions: AreaVersions,
    private readonly base: Contents,
    private readonly theirs: Contents,
  ) {
    this.losses = this.#lossesFrom(base);
  }

  /** Returns a version of the area, followed by that version as the game would have saved it. */
  variantsOf(version: Contents): Contents[] {
    // An outdated copy may have lost things that the base no longer has.
    const shown = version === this.base ? [] : this.#lossesFrom(version);
    const losses = this.save.losses.filter((it) => this.losses.includes(it) || shown.includes(it));
    const rewrites = [...this.save.respellings, ...losses.map(({ rewrite }) => rewrite)];
    return rewrites.length > 0 ? [version, this.#rewrite(version, rewrites)] : [version];
  }

  /**
   * Some games cannot find records that are out of vnum order, and drop them when they save. If the file
   * lacks such records, returns the base as the game would have saved it, with a warning for each.
   */
  async withoutUnsorted(format: Format): Promise<{ versions: Contents[]; notes: Finding[] }> {
    const inFile = counterpartFinder(this.theirs);
    const missing = VNUM_KINDS.flatMap((kind): readonly VnumEntity[] => this.base[kind]).filter(
      (it) => !inFile(it),
    );
    if (!this.save.needsSortedRecords || missing.length === 0) return { versions: [], notes: [] };
    const [original] = format.read(await this.versions.originals(), this.context.dialect).areas;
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
      versions: [this.#rewrite(buildContents(this.base.area, rest), rewrites)],
      notes: unsorted.map((entity) => ({
        severity: 'warning',
        code: 'lost-by-game',
        message: `The file lacks ${label(entity)}. It was out of order there, so the game could not find it to save it. It stays.`,
        ...kindAndVnumOf(entity),
      })),
    };
  }

  /** The game loses a thing wherever it occurs, whereas a person's edit removes it from one or two places. */
  #lossesFrom(version: Contents): GameSaveLoss[] {
    const tallies = this.#countLosses(version);
    const total = (count: 'lost' | 'kept') => tallies.reduce((sum, it) => sum + it[count], 0);
    const isFromGame = total('lost') > 2 * total('kept');
    return tallies
      .filter(({ lost, kept }) => lost > kept && (isFromGame || lost >= MIN_RECORDS_FOR_LOSS))
      .map(({ loss }) => loss);
  }

  /**
   * For each kind of loss, counts the records that it applies to in which the file has `lost` or `kept` the
   * thing.
   */
  #countLosses(start: Contents): { loss: GameSaveLoss; lost: number; kept: number }[] {
    const inFile = counterpartFinder(this.theirs);
    let version = this.#rewrite(start, this.save.respellings);
    return this.save.losses.map((loss) => {
      const next = this.#rewrite(version, [loss.rewrite]);
      const [before, after] = [counterpartFinder(version), counterpartFinder(next)];
      const gains = differingEntities(version, next).map(
        ({ subject: it }) =>
          valueDistance(before(it), inFile(it)) - valueDistance(after(it), inFile(it)),
      );
      const lost = gains.filter((gain) => gain > 0).length;
      const kept = gains.filter((gain) => gain < 0).length;
      if (lost > kept) version = next;
      return { loss, lost, kept };
    });
  }

  #rewrite(version: Contents, rewrites: readonly EntityRewrite[]): Contents {
    const { world, dialect } = this.context;
    const { present, fromOtherAreas } = this.versions;
    const own = new Set(membersOf(version).map((it) => keyOf(refTo(it))));
    // A vnum outside every known area may be in a part of the game that was never imported.
    const lacks: LoadedGame['lacks'] = (kind, id) =>
      !own.has(keyOf({ kind, id })) &&
      (world.get(kind, id)?.area ?? present.area.id) === present.area.id &&
      world.areaCovering(id) !== undefined;
    const scripts = () => world.all('mobprog');
    const game = { dialect, lacks, fromOtherAreas, scripts, saved: this.theirs };
    return rewriteContents(version, composeRewrites(...rewrites), game);
  }
}
