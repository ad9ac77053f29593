import { basename, resolve } from 'node:path';
import type { Reading } from '../formats/format.js';
import { readPaths } from '../formats/read-paths.js';
import { shifted } from '../workshop/offset.js';
import { SYSTEM, Workshop } from '../workshop/workshop.js';
import { entitiesOf } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import { refuse } from '../world/refusal.js';
import { plural } from '../world/wording.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { progress, report, reportRefusal } from './report.js';

export interface ImportFlags extends WorkshopFlags {
  readonly json?: boolean;
  readonly replace?: boolean;
  readonly merge?: boolean;
  readonly offset?: number;
  readonly as?: string;
}

export async function importPaths(paths: readonly string[], flags: ImportFlags): Promise<boolean> {
  let workshop = await Workshop.open(toWorkshopOptions(flags));
  try {
    const reading = readPaths(paths, workshop.dialect, (path, files) =>
      progress(`Reading ${plural(files, 'file')} of ${path}...`, files),
    );
    if (reading.findings.some(isError))
      return reportRefusal(reading.findings, 'imported', flags.json);
    // A new world is for the game that its first files came from.
    if (reading.dialect && !flags.dialect && workshop.world.areas().length === 0) {
      await workshop.close();
      workshop = await Workshop.open(
        toWorkshopOptions({ ...flags, dialect: reading.dialect.name }),
      );
    }
    const command = ['import', ...paths.map((path) => basename(resolve(path)))].join(' ');
    return await bringIn(workshop, reading, command, flags);
  } finally {
    await workshop.close();
  }
}

async function bringIn(
  workshop: Workshop,
  reading: Reading,
  command: string,
  flags: ImportFlags,
): Promise<boolean> {
  const author = flags.as
    ? ((await workshop.accounts.find(flags.as)) ?? refuse(`There is no account "${flags.as}".`))
    : SYSTEM;
  const read = flags.offset
    ? { areas: shifted(reading.areas, flags.offset, workshop.world) }
    : reading;
  const records = read.areas.flatMap(({ contents }) => entitiesOf(contents)).length;
  progress(`Checking and storing ${plural(records, 'record')}...`, read.areas.length);
  const update = flags.merge ? 'merge' : flags.replace ? 'replace' : undefined;
  const { areas, clashes, faults, updated, revision } = await workshop.import(
    author,
    command,
    read,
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
      findings: [...reading.findings, ...faults.map(toMend)],
      detected: reading.detected,
      summary: (counts) => `Imported ${counts}.${updated.length > 0 ? outcome : ''}`,
    },
    flags.json,
  );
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
