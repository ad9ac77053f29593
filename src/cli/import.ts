import { basename, resolve } from 'node:path';
import { readPaths } from '../formats/read-paths.js';
import { SYSTEM, Workshop } from '../workshop/workshop.js';
import { isError, type Finding } from '../world/finding.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { report, reportRefusal } from './report.js';

export interface ImportFlags extends WorkshopFlags {
  readonly json?: boolean;
}

export async function importPaths(paths: readonly string[], flags: ImportFlags): Promise<boolean> {
  const workshop = await Workshop.open(toWorkshopOptions(flags));
  try {
    const reading = readPaths(paths, workshop.dialect);
    if (reading.findings.some(isError))
      return reportRefusal(reading.findings, 'imported', flags.json);
    const command = ['import', ...paths.map((path) => basename(resolve(path)))].join(' ');
    const { areas, clashes, faults } = await workshop.import(SYSTEM, command, reading.areas);
    if (clashes.length > 0) return reportRefusal(clashes, 'imported', flags.json);
    const findings = [...reading.findings, ...faults.map(toMend)];
    return report({ areas, findings, summary: (counts) => `Imported ${counts}.` }, flags.json);
  } finally {
    await workshop.close();
  }
}

/** A world that would not boot still comes in, since here is the place to mend it. */
function toMend(finding: Finding): Finding {
  if (!isError(finding)) return finding;
  return {
    ...finding,
    severity: 'warning',
    message: `${finding.message} Its area cannot be saved like that.`,
  };
}
