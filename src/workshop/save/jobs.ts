// What a save has to do about each area, before any of it is proved.
import { BOOT_RULES } from '../../checks/boot.js';
import { findingsIn, type WorldContext } from '../../checks/rule.js';
import { FORMATS } from '../../formats/formats.js';
import type { Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { formatFinding, type Finding } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import type { PendingImport } from '../import/pending-imports.js';
import { whyNotPermitted } from '../permission.js';
import type { ReadonlyUnsaved } from './unsaved.js';
import type { AreaFolder } from './area-folder.js';
import type { Job } from './staging.js';

/** An area at the moment when a save began. Builders go on editing while it is written. */
export interface Candidate {
  readonly area: Area;
  /** Undefined if it has been deleted. */
  readonly present: Contents | undefined;
  /** Undefined if it has never been saved. */
  readonly saved: Contents | undefined;
  /** Why it may not be written, whatever the folder would come to. */
  readonly reasons: string[];
}

/** It does not wait, so that all of them are of one moment. */
export function candidatesIn(
  setting: WorldContext,
  unsaved: ReadonlyUnsaved,
  account: Account,
  considered: ReadonlySet<number>,
): Candidate[] {
  const { world } = setting;
  const changed = unsaved.areas();
  const areas = [...new Set([...world.areas(), ...changed])].sort((a, b) => a.id - b.id);
  return areas.map((area) => {
    const present = world.has('area', area.id) ? world.contents(area) : undefined;
    const saved = changed.includes(area) ? unsaved.savedContents(area.id) : present;
    const reasons = considered.has(area.id) ? whyNotSaved(area, present, account, setting) : [];
    return { area, present, saved, reasons };
  });
}

function whyNotSaved(
  area: Area,
  contents: Contents | undefined,
  account: Account,
  setting: WorldContext,
): string[] {
  const why = whyNotPermitted(account, area);
  if (why) return [why];
  if (!contents) return [];
  if (area.flags.includes('no_save'))
    return [`It is flagged no_save. To lift that, type "aedit ${area.id}", then "flags no_save".`];
  // Each story is a world of its own, so there is no folder to load and the model is what is judged.
  const isStory = !FORMATS[setting.dialect.format].lists;
  return isStory ? findingsIn(entitiesOf(contents), BOOT_RULES, setting).map(formatFinding) : [];
}

export function savingJob(
  { area, present, saved }: Candidate,
  disk: AreaFolder,
  pending?: PendingImport,
): Job {
  return {
    area,
    contents: present,
    writes: 'all',
    isEdited: present !== saved,
    former: [...(saved ? disk.format.filenames(saved) : []), ...(pending?.outdated ?? [])],
  };
}

interface Circumstances {
  readonly disk: AreaFolder;
  readonly setting: WorldContext;
  readonly pending: ReadonlyMap<number, PendingImport>;
  /** Whether the last save was to another folder, so that any file here may be out of date. */
  readonly isStale: boolean;
  /** The areas that are to be saved, if they can be. */
  readonly saving: readonly Candidate[];
}

/** For each area that has been saved, the job that keeps its files as they were then. */
export async function upkeepJobs(
  candidates: readonly Candidate[],
  { disk, setting, pending, isStale, saving }: Circumstances,
): Promise<{ jobs: Job[]; notices: Map<number, Finding> }> {
  const isRegrouped = candidates.some(({ area, present, saved }) =>
    saving.some((it) => it.area === area)
      ? !present || !disk.has(area.filename)
      : saved && !disk.has(saved.area.filename),
  );
  // Areas that came in one file get a file each, and the first must then lose the others.
  const isShared = ({ area }: Contents) => {
    const { sharedFiles } = disk.format;
    const file = isRegrouped && sharedFiles && disk.read(area.filename);
    return file ? sharedFiles.split(file, setting.dialect).length > 0 : false;
  };
  // Its reset of a door was left out if the door was gone, and must come back with the door.
  const savingRooms = new Set(
    saving.flatMap(({ present }) => present?.room.map(({ vnum }) => vnum) ?? []),
  );
  const setsSavedDoor = ({ area }: Contents) =>
    area.elsewhere.some(
      (it) =>
        'room' in it &&
        (it.type === 'door' || it.reset.type === 'door') &&
        savingRooms.has(it.room),
    );

  const [jobs, notices] = [new Array<Job>(), new Map<number, Finding>()];
  for (const { area, saved } of candidates) {
    if (!saved) continue;
    const names = disk.format.filenames(saved);
    const outdated = pending.get(area.id)?.outdated ?? [];
    const job: Job = {
      area,
      contents: saved,
      writes: names.every((name) => disk.has(name)) ? 'none' : 'missing',
      isEdited: false,
      former: [],
    };
    const mayWrite = !saved.area.flags.includes('no_save');
    const isBehind = mayWrite && (isStale || outdated.length > 0);
    const mustPart = isShared(saved);
    const isWanted = isBehind || mustPart || (mayWrite && setsSavedDoor(saved));
    const reasons = isWanted ? await disk.whyLeftAlone(names) : [];
    if (mustPart && reasons.length > 0) refuse(reasons.join('\n'));
    if (isBehind && reasons.length > 0)
      notices.set(area.id, {
        severity: 'warning',
        code: 'changed-file',
        message: reasons.join(' '),
      });
    jobs.push(isWanted && reasons.length === 0 ? { ...job, writes: 'all', former: outdated } : job);
  }
  return { jobs, notices };
}
