import { setFlagsFromString } from 'node:v8';
import { runChecks } from '../../checks/check.js';
import { chooseDialect } from '../../formats/io/dialect-file.js';
import { readPaths } from '../../formats/io/read-paths.js';
import { placeAreas } from '../../workshop/import/place-areas.js';
import { entitiesOf } from '../../world/contents.js';
import { formatFindingCounts, isError } from '../../world/finding.js';
import { World } from '../../world/world.js';
import { report, type CommandReport } from '../report.js';

export interface CheckFlags {
  readonly data: string;
  readonly dialect?: string;
  readonly style?: boolean;
  readonly off?: readonly string[];
  readonly json?: boolean;
}

export async function checkWorld(paths: readonly string[], flags: CheckFlags): Promise<boolean> {
  // In a run of a second or two, inlining costs V8's compiler more time than it saves.
  setFlagsFromString('--no-turbo-inlining');
  const checked = await (paths.length > 0 ? checkFiles(paths, flags) : checkStoredWorld(flags));
  return report(
    {
      ...checked,
      summary: (counts) => `Checked ${counts}: ${formatFindingCounts(checked.findings)}.`,
    },
    flags.json,
    true,
  );
}

type Checked = Omit<CommandReport, 'summary'>;

async function checkFiles(paths: readonly string[], flags: CheckFlags): Promise<Checked> {
  const chosen = await chooseDialect(flags.dialect);
  const reading = readPaths(paths, chosen.dialect);
  const { dialect = chosen.dialect, detected } = reading;
  const { areas, clashes, locate } = await placeAreas(new World(), reading.areas);
  // The rules are skipped, because they would report every reference to a record that could not be read.
  if (reading.findings.some(isError)) return { areas, findings: [...reading.findings] };
  if (clashes.length > 0) return { areas, findings: [...clashes] };
  const world = new World(areas.flatMap(entitiesOf));
  // The reader has already reported a story's faults with better locations, so the rule for programs is off.
  const isStory = reading.areas.some(({ format }) => format?.areaAsStory?.programLanguage);
  const off = [...(flags.off ?? []), ...(isStory ? ['program-fault'] : [])];
  const findings = (await runChecks({ world, dialect }, world.areas(), { ...flags, off })).map(
    locate,
  );
  return {
    areas,
    detected,
    findings: [...findings, ...reading.findings.filter(({ code }) => !off.includes(code))],
  };
}

async function checkStoredWorld(flags: CheckFlags): Promise<Checked> {
  const { readStoredWorld } = await import('../stored-world.js');
  const stored = await readStoredWorld(flags.data);
  const { world } = stored;
  const findings = await runChecks(stored, world.areas(), {
    ...flags,
    off: [...stored.rulesOff, ...(flags.off ?? [])],
  });
  return { areas: world.areas().map((area) => world.contents(area)), findings };
}
