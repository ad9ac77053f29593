import { areaNamed, readStoredWorld } from '../stored-world.js';
import { writeOutput, type OutputFlags } from '../write-output.js';

export interface ExportFlags extends OutputFlags {
  readonly data: string;
  readonly area?: string;
}

export async function exportWorld(flags: ExportFlags): Promise<boolean> {
  const context = await readStoredWorld(flags.data, { withOriginals: true });
  const { world } = context;
  const areas = flags.area === undefined ? world.areas() : [areaNamed(world, flags.area)];
  return writeOutput(
    areas.map((area) => world.contents(area)),
    context,
    flags,
  );
}
