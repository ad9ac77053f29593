// Chooses the most that can be saved, when all of it together would not boot.
import type { LoadFault } from '../../checks/loader/fault.js';
import type { Area } from '../../world/area.js';
import type { Job, Proof } from './staging.js';

export interface Choices {
  /** A job for each area that has been saved before, which writes no builder's unsaved work. */
  readonly upkeep: readonly Job[];
  /** For each area that was asked for, its job and those of the areas that it needs. */
  readonly saves: ReadonlyMap<Area, readonly Job[]>;
  prove(jobs: readonly Job[]): Promise<Proof>;
  findArea(filename: string | undefined): Area | undefined;
}

export interface Selection {
  /** It has no fault that holds, unless nothing at all can be written. */
  readonly proof: Proof;
  /** The ids of the areas whose unsaved work is in it. */
  readonly saved: ReadonlySet<number>;
  readonly held: ReadonlyMap<Area, readonly LoadFault[]>;
}

export async function select(choices: Choices): Promise<Selection> {
  const asked = [...choices.saves.keys()];
  const held = new Map<Area, readonly LoadFault[]>();
  let { upkeep } = choices;
  const savesOf = (areas: readonly Area[]) => [
    ...new Set(areas.flatMap((it) => choices.saves.get(it) ?? [])),
  ];
  const idsOf = (areas: readonly Area[]) => new Set(savesOf(areas).map(({ area }) => area.id));
  const proofs = new Map<string, Proof>();
  const prove = async (areas: readonly Area[]) => {
    const ids = idsOf(areas);
    const jobs = [...savesOf(areas), ...upkeep.filter(({ area }) => !ids.has(area.id))];
    const key = `${upkeep.length} ${[...ids].sort().join()}`;
    const proof =
      proofs.get(key) ?? (await choices.prove(jobs.sort((a, b) => a.area.id - b.area.id)));
    if (proof.holding.length > 0) proofs.set(key, proof);
    return proof;
  };
  const whole = await prove(asked);
  if (whole.holding.length === 0) return { proof: whole, saved: idsOf(asked), held };

  // An import that the folder does not have yet may clash with what it does have.
  let proof = await prove([]);
  while (proof.holding.length > 0) {
    const faults = proof.holding;
    const involved = upkeep.filter(({ area }) => faults.some((it) => involves(it, area, choices)));
    const written = involved.filter(({ writes }) => writes !== 'none');
    const blamed = written.length > 0 ? written : involved;
    if (blamed.length === 0) return { proof, saved: new Set(), held };
    for (const { area } of blamed)
      held.set(
        area,
        faults.filter((it) => involves(it, area, choices)),
      );
    upkeep = upkeep.filter((job) => !blamed.includes(job));
    proof = await prove([]);
  }

  // Halving finds the few that are at fault without trying each.
  const accepted: Area[] = [];
  const tryAdding = async (areas: readonly Area[]): Promise<void> => {
    const [first] = areas;
    if (!first) return;
    const attempt = await prove([...accepted, ...areas]);
    if (attempt.holding.length === 0) {
      accepted.push(...areas);
      proof = attempt;
    } else if (areas.length === 1) {
      held.set(first, attempt.holding);
    } else {
      await tryAdding(areas.slice(0, areas.length >> 1));
      await tryAdding(areas.slice(areas.length >> 1));
    }
  };
  await tryAdding(asked);
  // An area may have failed only for want of one that was tried after it.
  if (accepted.length > 0)
    for (const area of asked.filter((it) => !accepted.includes(it))) await tryAdding([area]);

  const saved = idsOf(accepted);
  return { proof, saved, held: new Map([...held].filter(([{ id }]) => !saved.has(id))) };
}

function involves(fault: LoadFault, { id }: Area, choices: Choices): boolean {
  return [fault.area, fault.otherArea].some((name) => choices.findArea(name)?.id === id);
}
