import { check } from '../checks/check.js';
import { rom } from '../dialects/rom/index.js';
import { dialectNamed } from '../dialects/vocabulary.js';
import { readPaths } from '../formats/read-paths.js';
import { placeAreas } from '../workshop/import.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { isError, tally, type Finding } from '../world/finding.js';
import { World } from '../world/world.js';
import { report } from './report.js';

export interface CheckFlags {
  readonly data: string;
  readonly dialect?: string;
  readonly style?: boolean;
  readonly off?: readonly string[];
  readonly json?: boolean;
}

export async function checkWorld(paths: readonly string[], flags: CheckFlags): Promise<boolean> {
  const { areas, findings } = paths.length > 0 ? inFiles(paths, flags) : await inStore(flags);
  return report(
    { areas, findings, summary: (counts) => `Checked ${counts}: ${tally(findings)}.` },
    flags.json,
    true,
  );
}

function inFiles(
  paths: readonly string[],
  flags: CheckFlags,
): { areas: readonly Contents[]; findings: Finding[] } {
  const dialect = dialectNamed(flags.dialect ?? '') ?? rom;
  const reading = readPaths(paths, dialect);
  const { areas, clashes, locate } = placeAreas(new World(), reading.areas);
  // Rules would find a fault wherever a record could not be read.
  if (reading.findings.some(isError)) return { areas, findings: [...reading.findings] };
  if (clashes.length > 0) return { areas, findings: [...clashes] };
  const world = new World(areas.flatMap(entitiesOf));
  const off = flags.off ?? [];
  const findings = check({ world, dialect }, world.areas(), flags).map(locate);
  return {
    areas,
    findings: [...findings, ...reading.findings.filter(({ code }) => !off.includes(code))],
  };
}

async function inStore(
  flags: CheckFlags,
): Promise<{ areas: readonly Contents[]; findings: Finding[] }> {
  const { readStoredWorld } = await import('./stored-world.js');
  const stored = await readStoredWorld(flags.data);
  const { world } = stored;
  const findings = check(stored, world.areas(), {
    ...flags,
    off: [...stored.rulesOff, ...(flags.off ?? [])],
  });
  return { areas: world.areas().map((area) => world.contents(area)), findings };
}
