// Decides what a save writes: stages the folder, checks it, and holds back areas that would not boot.
import type { FolderReader, LoadedFolder } from '../../checks/loader/folder-reader.js';
import type { WorldContext } from '../../checks/rule.js';
import { originalFilesNamed } from '../../formats/diff/originals.js';
import type { Folder } from '../../formats/format.js';
import { folderInMemory } from '../../formats/io/folder.js';
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';
import { areasTouched, type Change } from '../../world/change.js';
import { formatFinding, type Finding } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import type { PendingImport } from '../import/pending-imports.js';
import type { AreaFolder } from './area-folder.js';
import { areaFinder } from './area-writer.js';
import { Baseline } from './fault-baseline.js';
import { findDependencies, withDependencies } from './dependencies.js';
import { explainFaults } from './explain.js';
import { candidatesIn, savingJob, upkeepJobs, type Candidate } from './area-jobs.js';
import { blockedByReasons, whyHeldBack, type SaveResult } from './save-result.js';
import { selectAreasToSave } from './bootable-subset.js';
import { Stager, type AreaJob, type CheckedFolder } from './staging.js';
import type { ReadonlyUnsaved } from './unsaved.js';

interface SaveInputs {
  readonly context: WorldContext;
  readonly store: Store;
  readonly unsaved: ReadonlyUnsaved;
  readonly reader: FolderReader;
  readonly disk: AreaFolder;
  readonly pending: ReadonlyMap<number, PendingImport>;
  /** Whether the last save was to another folder, so that any file here may be out of date. */
  readonly isStale: boolean;
}

export interface PlannedSave {
  readonly before: { readonly folder: Folder; readonly loaded: LoadedFolder };
  readonly checked: CheckedFolder;
  /** The areas that are written as they are now. */
  readonly saving: readonly Candidate[];
  /** The unsaved changes of those areas. */
  readonly changes: readonly Change[];
  readonly held: SaveResult['held'];
  readonly notices: readonly Finding[];
}

export async function planSave(
  inputs: SaveInputs,
  account: Account,
  wanted: readonly number[],
): Promise<PlannedSave> {
  const { context, store, unsaved, reader, disk, pending } = inputs;
  const changes = unsaved.changes();
  const needs = findDependencies(changes);
  const considered = withDependencies(wanted, needs);
  const candidates = candidatesIn(context, unsaved, account, considered);
  const formerNames = new Set(
    [
      ...candidates.flatMap(({ saved }) => (saved ? disk.format.filenames(saved) : [])),
      ...[...pending.values()].flatMap(({ faulty, outdated }) => [...faulty, ...outdated]),
    ].map((name) => name.toLowerCase()),
  );
  const isFormerName = (name: string) => formerNames.has(name.toLowerCase());
  for (const { area, present, reasons } of candidates)
    if (present && considered.has(area.id))
      reasons.push(...(await disk.whyLeftAlone(disk.format.filenames(present), isFormerName)));

  const jobs = new Map(candidates.map((it) => [it, savingJob(it, disk, pending.get(it.area.id))]));
  const asked = candidates
    .filter(({ area }) => wanted.includes(area.id))
    .map(({ area }) => {
      const ids = withDependencies([area.id], needs);
      const together = candidates.filter((it) => ids.has(it.area.id));
      const reasons = together.flatMap((it) =>
        it.area === area || it.reasons.length === 0
          ? it.reasons
          : blockedByReasons(it.area, it.reasons),
      );
      return { area, together, reasons };
    });
  const unblocked = asked.filter(({ reasons }) => reasons.length === 0);
  const upkeep = await upkeepJobs(candidates, {
    ...inputs,
    saving: [...new Set(unblocked.flatMap((it) => it.together))],
  });

  const stager = new Stager(disk, reader, store);
  const before = { folder: disk.folder, loaded: await reader.loadAsync(disk.folder) };
  const imported = await stager.stage(await withImportedFiles(upkeep.jobs, candidates, inputs));
  const baseline = new Baseline(imported.loaded, before.loaded);
  const findArea = areaFinder(
    [
      ...candidates.flatMap(({ saved }) => saved?.area ?? []),
      ...candidates.map(({ area }) => area),
    ],
    disk.format,
  );
  const {
    checked,
    saved: savingIds,
    held,
  } = await selectAreasToSave({
    upkeep: upkeep.jobs,
    saves: new Map(
      unblocked.map(({ area, together }) => [area, together.flatMap((it) => jobs.get(it) ?? [])]),
    ),
    check: (chosen) => stager.stageAndCheck(chosen, baseline),
    findArea,
  });
  if (checked.blocking.length > 0) {
    const faults = explainFaults(checked.blocking, 'error', context, disk.format).map(
      formatFinding,
    );
    refuse(['Nothing was saved, as the folder would not boot.', ...faults].join('\n'));
  }

  const saving = candidates.filter(({ area }) => savingIds.has(area.id));
  const edited = candidates
    .filter(({ present, saved }) => present !== saved)
    .map(({ area }) => area);
  const faulty = [...held].map(([area, faults]) => {
    const companions = asked.find((it) => it.area === area)?.together.map((it) => it.area) ?? [];
    const others = edited.filter(
      (it) => !companions.includes(it) && !savingIds.has(it.id) && !wanted.includes(it.id),
    );
    return {
      area,
      reasons: whyHeldBack(faults, findArea, { area, companions, others }, context, disk),
    };
  });
  return {
    before,
    checked,
    saving,
    changes: changes.filter((it) => [...areasTouched([it])].every((id) => savingIds.has(id))),
    held: [...asked.filter(({ reasons }) => reasons.length > 0), ...faulty]
      .map(({ area, reasons }) => ({ area, reasons }))
      .sort((a, b) => a.area.id - b.area.id),
    notices: [...upkeep.notices].flatMap(([id, notice]) => (savingIds.has(id) ? [] : notice)),
  };
}

/** Adds the files of imports that had faults. They did not count as a save, but their faults are not new. */
async function withImportedFiles(
  upkeep: readonly AreaJob[],
  candidates: readonly Candidate[],
  { store, pending, disk }: SaveInputs,
): Promise<AreaJob[]> {
  const jobs = new Map(upkeep.map((job) => [job.area.id, job]));
  for (const { area, present } of candidates) {
    const faulty = pending.get(area.id)?.faulty ?? [];
    if (!present || faulty.length === 0) continue;
    const originals = folderInMemory(await store.originals(faulty));
    const files = originalFilesNamed(present.area.filename, present, originals, disk.format);
    if (files.length > 0)
      jobs.set(area.id, {
        area,
        contents: present,
        writes: 'all',
        isEdited: false,
        former: [],
        files,
      });
  }
  return [...jobs.values()].sort((a, b) => a.area.id - b.area.id);
}
