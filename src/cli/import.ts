import { basename, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Reading } from '../formats/format.js';
import { readAside } from '../formats/read-aside.js';
import { readPaths } from '../formats/read-paths.js';
import { misfits } from '../formats/translate/index.js';
import { toMend } from '../workshop/import.js';
import { shifted } from '../workshop/offset.js';
import { SYSTEM, type Workshop } from '../workshop/workshop.js';
import { entitiesOf } from '../world/contents.js';
import { isError } from '../world/finding.js';
import { refuse } from '../world/refusal.js';
import { plural } from '../world/wording.js';
import type { WorkshopFlags } from './options.js';
import { hereOrThere } from './owning.js';
import type { Job } from './relay.js';
import { progress, report, reportRefusal } from './report.js';

type ImportJob = Extract<Job, { type: 'import' }>;
export type ImportFlags = WorkshopFlags & Omit<ImportJob, 'type' | 'paths'>;

export async function importPaths(paths: string[], flags: ImportFlags): Promise<boolean> {
  // Or V8 takes each statement's values for long-lived, and the heap fills with dead copies of rows.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const job = { ...flags, type: 'import', paths } as const;
  const elsewhere = { ...job, paths: paths.map((path) => resolve(path)) };
  return hereOrThere(flags, elsewhere, async (workshop) => {
    const reading = readPaths(paths, workshop.dialect, onFolder);
    // A new world is for the game that its first files came from.
    if (reading.dialect && !flags.dialect && !reading.findings.some(isError))
      await workshop.adopt(reading.dialect);
    return bringIn(workshop, job, reading);
  });
}

function onFolder(path: string, files: number): void {
  progress(`Reading ${plural(files, 'file')} of ${path}...`, files);
}

/** For a server, which has builders to serve meanwhile. */
export async function bringInAside(workshop: Workshop, job: ImportJob): Promise<boolean> {
  return bringIn(workshop, job, await readAside({ paths: job.paths }, workshop.dialect, onFolder));
}

async function bringIn(workshop: Workshop, flags: ImportJob, reading: Reading): Promise<boolean> {
  const found = [...reading.findings, ...misfits(reading.areas, workshop.dialect)];
  if (found.some(isError)) return reportRefusal(found, 'imported', flags.json);
  const command = ['import', ...flags.paths.map((path) => basename(resolve(path)))].join(' ');
  const author = flags.as
    ? ((await workshop.accounts.find(flags.as)) ?? refuse(`There is no account "${flags.as}".`))
    : SYSTEM;
  const placed: Pick<Reading, 'areas' | 'indexes'> = flags.offset
    ? { areas: await shifted(reading.areas, flags.offset, workshop) }
    : reading;
  const records = placed.areas.reduce((sum, it) => sum + entitiesOf(it.contents).length, 0);
  progress(`Checking and storing ${plural(records, 'record')}...`, placed.areas.length);
  const update = flags.merge ? 'merge' : flags.replace ? 'replace' : undefined;
  const { areas, clashes, faults, overridden, updated, revision } = await workshop.import(
    author,
    command,
    placed,
    update,
  );
  if (clashes.length > 0) return reportRefusal(clashes, 'imported', flags.json);

  const ways = updated
    .map(({ id }) => `"revert area ${id} #${(revision?.id ?? 0) - 1}"`)
    .slice(0, 3);
  const outcome = revision
    ? ` That made ${plural(revision.changes.length, 'change')}, as revision ${revision.id}. To go back, ${flags.as ? `${author.name} can type "undo"` : `type ${ways.join(', ')}${updated.length > 3 ? '...' : ''}`}.`
    : ' Nothing was different.';
  return report(
    {
      areas,
      findings: [...reading.findings, ...faults.map(toMend), ...overridden],
      detected: reading.detected,
      summary: (counts) => `Imported ${counts}.${updated.length > 0 ? outcome : ''}`,
    },
    flags.json,
  );
}
