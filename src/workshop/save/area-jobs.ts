// Lists what a save has to do with each area, before anything is staged or checked.
import { findingsIn, type WorldContext } from '../../checks/rule.js';
import { BOOT_RULES } from '../../checks/rules/boot.js';
import { FORMATS } from '../../formats/formats.js';
import type { Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { formatFinding, type Finding } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import type { PendingImport } from '../import/pending-imports.js';
import { whyNotPermitted } from '../permission.js';
import type { AreaFolder } from './area-folder.js';
import type { AreaJob } from './staging.js';
import type { ReadonlyUnsaved } from './unsaved.js';

/** An area at the moment when a save began. Builders go on editing while it is written. */
export interface Candidate {
  readonly area: Area;
  /** Undefined if it has been deleted. */
  readonly present: Contents | undefined;
  /** Undefined if it has never been saved. */
  readonly saved: Contents | undefined;
  /** Why the area may not be written, regardless of whether the folder would boot. */
  readonly reasons: string[];
}

/** This is synchronous, so that all the areas are captured at the same moment. */
export function candidatesIn(
  context: WorldContext,
  unsaved: ReadonlyUnsaved,
  account: Account,
  considered: ReadonlySet<number>,
): Candidate[] {
  const { world } = context;
  const changed = unsaved.areas();
  const areas = [...new Set([...world.areas(), ...changed])].sort((a, b) => a.id - b.id);
  return areas.map((area) => {
    const present = world.has('area', area.id) ? world.contents(area) : undefined;
    const saved = changed.includes(area) ? unsaved.savedContents(area.id) : present;
    const reasons = considered.has(area.id) ? whyNotSaved(area, present, account, context) : [];
    return { area, present, saved, reasons };
  });
}

function whyNotSaved(
  area: Area,
  contents: Contents | undefined,
  account: Account,
  context: WorldContext,
): string[] {
  const why = whyNotPermitted(account, area);
  if (why) return [why];
  if (!contents) return [];
  if (area.flags.includes('no_save'))
    return [`It is flagged no_save. To lift that, type "aedit ${area.id}", then "flags no_save".`];
  // Each story is a world of its own, so there is no folder to load, and the entities are checked instead.
  const isStory = !FORMATS[context.dialect.format].fileLists;
  return isStory ? findingsIn(entitiesOf(contents), BOOT_RULES, context).map(formatFinding) : [];
}

export function savingJob(
  { area, present, saved }: Candidate,
  disk: AreaFolder,
  pending?: PendingImport,
): AreaJob {
  return {
    area,
    contents: present,
    writes: 'all',
    isEdited: present !== saved,
    former: [...(saved ? disk.format.filenames(saved) : []), ...(pending?.outdated ?? [])],
  };
}

interface UpkeepInputs {
  readonly disk: AreaFolder;
  readonly context: WorldContext;
  readonly pending: ReadonlyMap<number, PendingImport>;
  /** Whether the last save was to another folder, so that any file here may be out of date. */
  readonly isStale: boolean;
  /** The areas that are to be saved, if they can be. */
  readonly saving: readonly Candidate[];
}

/**
 * Returns a job for each area that has been saved before, which keeps its files as they were at that save.
 */
export async function upkeepJobs(
  candidates: readonly Candidate[],
  { disk, context, pending, isStale, saving }: UpkeepInputs,
): Promise<{ jobs: AreaJob[]; notices: Map<number, Finding> }> {
  const filesComeOrGo = candidates.some(({ area, present, saved }) =>
    saving.some((it) => it.area === area)
      ? !present || !disk.has(area.filename)
      : saved && !disk.has(saved.area.filename),
  );
  // Areas that were imported in one file are saved to a file each. The first file must then drop the other
  // areas.
  const isShared = ({ area }: Contents) => {
    const { sharedFiles } = disk.format;
    const file = filesComeOrGo && sharedFiles && disk.read(area.filename);
    return file ? sharedFiles.split(file, context.dialect).length > 0 : false;
  };
  // A reset of another area's door is left out while the door is gone, and must return with the door.
  const savingRooms = new Set(
    saving.flatMap(({ present }) => present?.room.map(({ vnum }) => vnum) ?? []),
  );
  const resetsDoorBeingSaved = ({ area }: Contents) =>
    area.elsewhere.some(
      (it) =>
        'room' in it &&
        (it.type === 'door' || it.reset.type === 'door') &&
        savingRooms.has(it.room),
    );

  const [jobs, notices] = [new Array<AreaJob>(), new Map<number, Finding>()];
  for (const { area, saved } of candidates) {
    if (!saved) continue;
    const names = disk.format.filenames(saved);
    const outdated = pending.get(area.id)?.outdated ?? [];
    const job: AreaJob = {
      area,
      contents: saved,
      writes: names.every((name) => disk.has(name)) ? 'none' : 'missing',
      isEdited: false,
      former: [],
    };
    const mayWrite = !saved.area.flags.includes('no_save');
    const isOutdated = mayWrite && (isStale || outdated.length > 0);
    const mustSplit = isShared(saved);
    const needsWriting = isOutdated || mustSplit || (mayWrite && resetsDoorBeingSaved(saved));
    const reasons = needsWriting ? await disk.whyLeftAlone(names) : [];
    if (mustSplit && reasons.length > 0) refuse(reasons.join('\n'));
    if (isOutdated && reasons.length > 0)
      notices.set(area.id, {
        severity: 'warning',
        code: 'changed-file',
        message: reasons.join(' '),
      });
    jobs.push(
      needsWriting && reasons.length === 0 ? { ...job, writes: 'all', former: outdated } : job,
    );
  }
  return { jobs, notices };
}
