// What a save did, and what it held back.
import type { LoadFault } from '../../checks/loader/load-fault.js';
import type { WorldContext } from '../../checks/rule.js';
import { topLevelNames } from '../../formats/io/tree.js';
import type { Area } from '../../world/area.js';
import { label } from '../../world/entity.js';
import { formatFinding, type Finding } from '../../world/finding.js';
import { listFirstFew } from '../../world/wording.js';
import type { AreaFolder } from './area-folder.js';
import { explainFaults } from './explain.js';
import type { Candidate } from './area-jobs.js';
import type { StagedFolder } from './staging.js';

export interface SaveResult {
  readonly folder: string;
  /** `needed` marks an area that was not asked for, but that another could not boot without. */
  readonly saved: readonly {
    area: Area;
    deleted: boolean;
    needed: boolean;
    /** The area's files that changed, or all of them if none did. */
    files: readonly string[];
  }[];
  readonly held: readonly { area: Area; reasons: readonly string[] }[];
  /** Files that were missing, and were written again as last saved. */
  readonly restored: readonly string[];
  /** Files that were older than an import or a save elsewhere, and now match it. */
  readonly renewed: readonly string[];
  /** Files of other areas that had to be written differently for the saved ones to load. */
  readonly adjusted: readonly string[];
  readonly warnings: readonly Finding[];
}

export function filesWritten(
  staged: StagedFolder,
  saving: readonly Candidate[],
  wanted: readonly number[],
  isOutdated: (area: Area) => boolean,
  disk: AreaFolder,
): Pick<SaveResult, 'saved' | 'restored' | 'renewed' | 'adjusted'> {
  const { format } = disk;
  const changed = new Set(staged.changed.map(({ name }) => name));
  const pathsOf = (names: readonly string[]) =>
    names.map((it) => staged.paths.get(it) ?? disk.pathOf(it));
  const others = staged.jobs
    .filter((job) => !saving.some(({ area }) => area === job.area))
    .flatMap(({ area, contents }) =>
      pathsOf(contents ? format.filenames(contents) : []).flatMap((path) =>
        changed.has(path)
          ? {
              path,
              how: !disk.folder.has(path) ? 'restored' : isOutdated(area) ? 'renewed' : 'adjusted',
            }
          : [],
      ),
    );
  const written = (how: string) =>
    topLevelNames(
      format,
      others.flatMap((it) => (it.how === how ? it.path : [])),
    );
  return {
    saved: saving.map(({ area, present, saved }) => {
      const paths = pathsOf([present ?? saved ?? []].flat().flatMap((it) => format.filenames(it)));
      const files = paths.filter((path) => changed.has(path));
      const needed = !wanted.includes(area.id);
      return {
        area,
        deleted: !present,
        needed,
        files: topLevelNames(format, files.length > 0 ? files : paths),
      };
    }),
    restored: written('restored'),
    renewed: written('renewed'),
    adjusted: written('adjusted'),
  };
}

export function blockedByReasons(blocker: Area, reasons: readonly string[]): string[] {
  return [`It can only be saved together with ${label(blocker)}, which cannot be:`, ...reasons];
}

/**
 * Explains why an area is held back. `companions` would be saved with it, and `others` have unsaved changes
 * too.
 */
export function whyHeldBack(
  faults: readonly LoadFault[],
  findArea: (filename: string | undefined) => Area | undefined,
  {
    area,
    companions,
    others,
  }: { area: Area; companions: readonly Area[]; others: readonly Area[] },
  context: WorldContext,
  { format }: AreaFolder,
): string[] {
  const lines = explainFaults(faults, 'error', context, format).map(formatFinding);
  const owners = faults.map((it) => findArea(it.area)?.id);
  const blocker = owners.includes(area.id)
    ? undefined
    : companions.find(({ id }) => owners.includes(id));
  const involved = faults.flatMap((it) => [it.area, it.otherArea]).map((it) => findArea(it)?.id);
  const unsavedInvolved = others.filter(({ id }) => involved.includes(id)).map(label);
  return [
    ...(blocker ? blockedByReasons(blocker, lines) : lines),
    ...(unsavedInvolved.length > 0
      ? [
          `That goes by ${listFirstFew(unsavedInvolved)} as last saved. If it is mended there, save both: "asave changed".`,
        ]
      : []),
  ];
}
