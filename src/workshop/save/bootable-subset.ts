// Chooses as many areas as can be saved, when saving all of them would leave a folder that does not boot.
import type { LoadFault } from '../../checks/loader/load-fault.js';
import type { Area } from '../../world/area.js';
import type { AreaJob, CheckedFolder } from './staging.js';

interface SelectionInputs {
  /** A job for each area that has been saved before. These write no unsaved edits. */
  readonly upkeep: readonly AreaJob[];
  /** For each area that was asked for, its job and those of the areas that it needs. */
  readonly saves: ReadonlyMap<Area, readonly AreaJob[]>;
  check(jobs: readonly AreaJob[]): Promise<CheckedFolder>;
  findArea(filename: string | undefined): Area | undefined;
}

interface Selection {
  /** It has no blocking fault, unless nothing at all can be written. */
  readonly checked: CheckedFolder;
  /** The ids of the areas whose unsaved edits are in that folder. */
  readonly saved: ReadonlySet<number>;
  readonly held: ReadonlyMap<Area, readonly LoadFault[]>;
}

export async function selectAreasToSave(inputs: SelectionInputs): Promise<Selection> {
  const asked = [...inputs.saves.keys()];
  const held = new Map<Area, readonly LoadFault[]>();
  let { upkeep } = inputs;
  const savesOf = (areas: readonly Area[]) => [
    ...new Set(areas.flatMap((it) => inputs.saves.get(it) ?? [])),
  ];
  const idsOf = (areas: readonly Area[]) => new Set(savesOf(areas).map(({ area }) => area.id));
  const failedChecks = new Map<string, CheckedFolder>();
  const check = async (areas: readonly Area[]) => {
    const ids = idsOf(areas);
    const jobs = [...savesOf(areas), ...upkeep.filter(({ area }) => !ids.has(area.id))];
    const key = `${upkeep.length} ${[...ids].sort().join()}`;
    const checked =
      failedChecks.get(key) ?? (await inputs.check(jobs.sort((a, b) => a.area.id - b.area.id)));
    if (checked.blocking.length > 0) failedChecks.set(key, checked);
    return checked;
  };
  const whole = await check(asked);
  if (whole.blocking.length === 0) return { checked: whole, saved: idsOf(asked), held };

  // Even with no edits saved, an import that is not in the folder yet may clash with what is there.
  let checked = await check([]);
  while (checked.blocking.length > 0) {
    const faults = checked.blocking;
    const involved = upkeep.filter(({ area }) => faults.some((it) => involves(it, area, inputs)));
    const written = involved.filter(({ writes }) => writes !== 'none');
    const blamed = written.length > 0 ? written : involved;
    if (blamed.length === 0) return { checked, saved: new Set(), held };
    for (const { area } of blamed)
      held.set(
        area,
        faults.filter((it) => involves(it, area, inputs)),
      );
    upkeep = upkeep.filter((job) => !blamed.includes(job));
    checked = await check([]);
  }

  // Bisection finds the few areas that are at fault without trying each one.
  const accepted: Area[] = [];
  const tryAdding = async (areas: readonly Area[]): Promise<void> => {
    const [first] = areas;
    if (!first) return;
    const attempt = await check([...accepted, ...areas]);
    if (attempt.blocking.length === 0) {
      accepted.push(...areas);
      checked = attempt;
    } else if (areas.length === 1) {
      held.set(first, attempt.blocking);
    } else {
      await tryAdding(areas.slice(0, areas.length >> 1));
      await tryAdding(areas.slice(areas.length >> 1));
    }
  };
  await tryAdding(asked);
  // An area may have failed only because it needs one that was tried after it.
  if (accepted.length > 0)
    for (const area of asked.filter((it) => !accepted.includes(it))) await tryAdding([area]);

  const saved = idsOf(accepted);
  return { checked, saved, held: new Map([...held].filter(([{ id }]) => !saved.has(id))) };
}

function involves(fault: LoadFault, { id }: Area, inputs: SelectionInputs): boolean {
  return [fault.area, fault.otherArea].some((name) => inputs.findArea(name)?.id === id);
}
