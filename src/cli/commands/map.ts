import { basename, dirname, extname } from 'node:path';
import { textFile } from '../../formats/format.js';
import { writeFiles } from '../../formats/io/writing.js';
import { svgMap } from '../../maps/svg.js';
import { label } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { printLine } from '../report.js';
import { areaNamed, readStoredWorld } from '../stored-world.js';

export interface MapFlags {
  readonly data: string;
  readonly area: string;
  readonly out: string;
}

export async function drawMap({ data, area: name, out }: MapFlags): Promise<void> {
  if (extname(out).toLowerCase() !== '.svg')
    refuse(`A map is drawn as SVG, so its file's name must end in .svg, and ${out} does not.`);
  const { world, dialect } = await readStoredWorld(data);
  const area = areaNamed(world, name);
  await writeFiles(dirname(out), [textFile(basename(out), svgMap({ world, dialect }, area))]);
  printLine(`Drew ${label(area)} in ${out}.`);
}
