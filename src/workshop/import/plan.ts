// Works out what areas that were read from files would do to a world.
import { BOOT_RULES } from '../../checks/boot.js';
import { LIMIT_ERRORS } from '../../checks/limits.js';
import { outsideReference } from '../../checks/references.js';
import { findingsIn, type Rule } from '../../checks/rule.js';
import { Survey } from '../../checks/survey.js';
import { overlappingRange } from '../../checks/zones.js';
import type { Dialect } from '../../dialects/dialect.js';
import type { ReadArea } from '../../formats/format.js';
import type { Area } from '../../world/area.js';
import { between, remove, type Change } from '../../world/change.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { idOf, refTo, type Entity } from '../../world/entity.js';
import { isError, type Finding } from '../../world/finding.js';
import { inStrides } from '../../world/pace.js';
import { usesFinder } from '../../world/restructure.js';
import { firstFew, series } from '../../world/wording.js';
import { copyOf, eachStride, type ReadonlyWorld } from '../../world/world.js';
import { placeAreas, updatedBy, type Placement } from './placement.js';
import { planUpdate, type AreaVersions, type Update, type UpdateMode } from './update.js';

/** The admin's game may have been built with other limits, so passing one is no fault of a file. */
const IMPORT_RULES: readonly Rule[] = [
  ...BOOT_RULES,
  ...LIMIT_ERRORS.map((rule): Rule => ({ ...rule, severity: 'warning' })),
  outsideReference,
  overlappingRange,
];

/** What comes of putting areas in place of any that have their ids. */
interface Joining {
  readonly changes: readonly Change[];
  /** What is wrong with them once they are in. */
  readonly faults: readonly Finding[];
  /** What names something that is then gone. */
  readonly danglingReferrers: readonly Entity[];
}

export interface ImportPlan extends Placement, Joining {
  /** Those of the world's areas that they take the place of. */
  readonly updated: readonly Area[];
  /** The same areas as their files have them, without the builders' unsaved edits. */
  readonly filed: readonly Contents[];
  /** Where the builders' edits gave way to the files, or the files to the edits. */
  readonly notes: readonly Finding[];
  /** The ids of the areas between whose files the game has moved resets, shops or specials. */
  readonly regrouped: readonly number[];
}

/** With `update`, a file updates the area that has its name. */
export async function planImport(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  dialect: Dialect,
  update?: {
    readonly mode: UpdateMode;
    readonly versionsOf: (area: Area, read: ReadArea) => AreaVersions;
  },
): Promise<ImportPlan> {
  const updated = update ? updatedBy(world, read) : [];
  const placement = await placeAreas(world, read, updated);
  const nothing = {
    changes: [],
    faults: [],
    danglingReferrers: [],
    filed: [],
    notes: [],
    regrouped: [],
  };
  if (placement.clashes.length > 0) return { ...placement, updated, ...nothing };
  const updates: Update[] = [];
  for (const [at, contents] of placement.areas.entries()) {
    const [area, each] = [updated.find(({ id }) => id === contents.area.id), read[at]];
    const placed = each?.format && { ...each, contents, format: each.format };
    updates.push(
      area && update && placed
        ? await planUpdate(update.versionsOf(area, placed), placed, update.mode, { world, dialect })
        : { contents, filed: contents, notes: [], losses: [] },
    );
  }
  const areas = updates.map(({ contents }) => contents);
  const joining = await withAreas(world, areas, dialect);
  return {
    ...placement,
    ...joining,
    areas,
    updated,
    faults: await located(joining.faults, placement),
    filed: updates.map(({ filed }) => filed),
    notes: await located(
      [...updates.flatMap(({ notes }) => notes), ...lossNote(updates)],
      placement,
    ),
    regrouped: updates.flatMap(({ contents, losses }) =>
      losses.some(({ isMoved }) => isMoved) ? contents.area.id : [],
    ),
  };
}

function lossNote(updates: readonly Update[]): Finding[] {
  const affected = updates.filter(({ losses }) => losses.length > 0);
  if (affected.length === 0) return [];
  const files = firstFew(affected.map(({ contents }) => contents.area.filename));
  const lost = new Set(affected.flatMap(({ losses }) => losses.map(({ what }) => what)));
  const message = `When the game saved ${files}, it did not keep ${series([...lost], 'or')}. That is no change: olc keeps them, and writes them when it next saves the area. To take the files as they are, use --replace.`;
  return [{ severity: 'warning', code: 'lost-by-game', message }];
}

async function located(findings: readonly Finding[], { locate }: Placement): Promise<Finding[]> {
  const all: Finding[] = [];
  await inStrides(findings, (some) => all.push(...some.map(locate)));
  return all;
}

export async function withAreas(
  world: ReadonlyWorld,
  areas: readonly Contents[],
  dialect: Dialect,
): Promise<Joining> {
  const joined = await copyOf(world, new Set(areas.map(({ area }) => area.id)));
  const changes: Change[] = [];
  for (const contents of areas) {
    await inStrides(entitiesOf(contents), (entities) => {
      for (const after of entities) {
        const before = world.get(after.kind, idOf(after)) ?? null;
        const change = between(before, after);
        if (change) changes.push(change);
        joined.apply([{ before, after }]);
      }
    });
  }
  const gone: Entity[] = [];
  for (const { area } of areas) {
    await inStrides(world.members(area.id), (members) =>
      gone.push(...members.filter((it) => !joined.has(it.kind, idOf(it)))),
    );
  }
  const [danglingReferrers, usesOfGone] = [new Set<Entity>(), usesFinder(gone.map(refTo))];
  if (gone.length > 0)
    await eachStride(joined, (entities) =>
      usesOfGone(entities).forEach(({ by }) => danglingReferrers.add(by)),
    );

  const faults: Finding[] = [];
  const survey = new Survey(joined, dialect);
  if (dialect.hasZones) await survey.prepareLoaded();
  const judge = (entities: readonly Entity[]) =>
    faults.push(...findingsIn(entities, IMPORT_RULES, { world: joined, dialect }, survey));
  for (const contents of areas)
    await inStrides(entitiesOf(contents), (some) =>
      judge(some.filter((it) => !danglingReferrers.has(it))),
    );
  await inStrides([...danglingReferrers], judge);
  return {
    changes: changes.concat(gone.map(remove)),
    faults,
    danglingReferrers: [...danglingReferrers],
  };
}

/** A world that would not boot still comes in, since here is the place to mend it. */
export function toMend(finding: Finding): Finding {
  if (!isError(finding)) return finding;
  return {
    ...finding,
    severity: 'warning',
    message: `${finding.message} Its area cannot be saved like that.`,
  };
}
