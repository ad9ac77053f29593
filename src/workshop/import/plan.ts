// Works out what importing some areas would do to a world. It changes nothing.
import type { Dialect } from '../../dialects/dialect.js';
import type { ReadArea } from '../../formats/format.js';
import type { Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { isError, type Finding } from '../../world/finding.js';
import {
  ignoreProgress,
  progressBetween,
  progressCounter,
  type OnProgress,
} from '../../world/progress.js';
import { forEachChunk } from '../../world/time-slices.js';
import { listFirstFew, listInWords } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';
import { checkAreas, type CheckedAreas } from './check-areas.js';
import { areasUpdatedBy, placeAreas, type PlacedAreas } from './place-areas.js';
import type { ImportRequest, ImportTarget, UpdateMode } from './request.js';
import { versionFinder, type FindVersions } from './update/area-versions.js';
import { planUpdate, type AreaUpdate } from './update/plan-update.js';

export interface ImportPlan extends PlacedAreas, CheckedAreas {
  /** The world's areas that the imported ones update. */
  readonly updated: readonly Area[];
  /** The same areas as `areas`, but as their files have them, without the builders' unsaved edits. */
  readonly inFiles: readonly Contents[];
  /** Warnings about each place where a merge had to choose between a builder's edit and the file. */
  readonly notes: readonly Finding[];
  /** The ids of the areas between whose files the game has moved resets, shops or specials. */
  readonly regrouped: readonly number[];
}

interface PlanOptions {
  /** With this, a file updates the area that has its name. */
  readonly update?: { readonly mode: UpdateMode; readonly versionsOf: FindVersions };
  readonly onProgress?: OnProgress;
}

/** For the progress bar: roughly how much of an import's checking is planning. An update takes longer. */
export const planningShare = ({ mode }: ImportRequest) => (mode ? 0.85 : 0.5);

/** Plans an import into a stored world, whose earlier versions an update needs. */
export async function planRequest(
  target: ImportTarget,
  { reading, mode }: ImportRequest,
  onProgress: OnProgress,
): Promise<ImportPlan> {
  const { context, store } = target;
  onProgress(0);
  const update = mode && store && { mode, versionsOf: await versionFinder(target, store) };
  return planImport(context.world, reading.areas, context.dialect, { update, onProgress });
}

export async function planImport(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  dialect: Dialect,
  { update, onProgress = ignoreProgress }: PlanOptions = {},
): Promise<ImportPlan> {
  const context = { world, dialect };
  const updated = update ? areasUpdatedBy(world, read) : [];
  const placement = await placeAreas(world, read, updated);
  if (placement.clashes.length > 0) {
    const nothing = { changes: [], faults: [], danglingReferrers: [], notes: [] };
    return { ...placement, ...nothing, updated, inFiles: [], regrouped: [] };
  }

  const updatingShare = updated.length > 0 ? 0.9 : 0;
  const areaDone = progressCounter(progressBetween(onProgress, 0, updatingShare), read.length);
  const updates: AreaUpdate[] = [];
  for (const [at, contents] of placement.areas.entries()) {
    const [area, source] = [updated.find(({ id }) => id === contents.area.id), read[at]];
    const placed = source?.format && { ...source, contents, format: source.format };
    updates.push(
      area && update && placed
        ? await planUpdate(update.versionsOf(area, placed), placed, update.mode, context)
        : { contents, inFiles: contents, notes: [], losses: [] },
    );
    areaDone();
  }
  const areas = updates.map(({ contents }) => contents);
  const checked = await checkAreas(context, areas, progressBetween(onProgress, updatingShare, 1));
  return {
    ...placement,
    ...checked,
    areas,
    updated,
    faults: await withLocations(checked.faults, placement),
    inFiles: updates.map(({ inFiles }) => inFiles),
    notes: await withLocations(
      [...updates.flatMap(({ notes }) => notes), ...lossNote(updates)],
      placement,
    ),
    regrouped: updates.flatMap(({ contents, losses }) =>
      losses.some(({ isMoved }) => isMoved) ? contents.area.id : [],
    ),
  };
}

function lossNote(updates: readonly AreaUpdate[]): Finding[] {
  const affected = updates.filter(({ losses }) => losses.length > 0);
  if (affected.length === 0) return [];
  const files = listFirstFew(affected.map(({ contents }) => contents.area.filename));
  const lost = new Set(affected.flatMap(({ losses }) => losses.map(({ what }) => what)));
  const message = `When the game saved ${files}, it did not keep ${listInWords([...lost], 'or')}. That is no change: olc keeps them, and writes them when it next saves the area. To take the files as they are, use --replace.`;
  return [{ severity: 'warning', code: 'lost-by-game', message }];
}

async function withLocations(
  findings: readonly Finding[],
  { locate }: PlacedAreas,
): Promise<Finding[]> {
  const located: Finding[] = [];
  await forEachChunk(findings, (some) => located.push(...some.map(locate)));
  return located;
}

/** An area that would not boot is still imported, so that it can be fixed here. Its errors become warnings. */
export function asImportWarning(finding: Finding): Finding {
  if (!isError(finding)) return finding;
  return {
    ...finding,
    severity: 'warning',
    message: `${finding.message} Its area cannot be saved like that.`,
  };
}
