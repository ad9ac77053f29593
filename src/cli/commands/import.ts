// `olc import`: reads the files, passes them to the workshop (see workshop/import/importer.ts), and reports.
import { basename, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { ReadResult } from '../../formats/format.js';
import { chooseDialect } from '../../formats/io/dialect-file.js';
import { readInThread } from '../../formats/io/read-in-thread.js';
import { readPaths, type ReadListeners } from '../../formats/io/read-paths.js';
import { otherGameFindings } from '../../formats/translate/index.js';
import { Store } from '../../store/store.js';
import { dryRunImport } from '../../workshop/import/dry-run.js';
import type { ImportOutcome } from '../../workshop/import/importer.js';
import { asImportWarning } from '../../workshop/import/plan.js';
import { withVnumsShifted } from '../../workshop/import/shift-vnums.js';
import { Unsaved } from '../../workshop/save/unsaved.js';
import { storedSettings } from '../../workshop/settings.js';
import { SYSTEM, type Workshop } from '../../workshop/workshop.js';
import { areasTouched } from '../../world/change.js';
import { entitiesOf } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { World } from '../../world/world.js';
import { toWorkshopOptions, type WorkshopFlags } from '../options.js';
import { withProgressBar } from '../progress-bar.js';
import { phaseCallbacks, progressListener } from '../progress.js';
import type { RelayJob } from '../relay.js';
import { report, reportRefusal, warn } from '../report.js';
import { runOrRelay } from '../run-or-relay.js';
import { withStore } from '../stored-world.js';

type ImportJob = Extract<RelayJob, { type: 'import' }>;
export type ImportFlags = WorkshopFlags &
  Omit<ImportJob, 'type' | 'paths'> & { readonly dryRun?: boolean };

/** The workshop, or what takes its place in a dry run. */
interface ImportDestination extends Pick<Workshop, 'world' | 'dialect' | 'import'> {
  readonly accounts: Pick<Workshop['accounts'], 'find'>;
}

/** An import of this many files or areas takes long enough to be worth a status line even in a log. */
const MIN_SIZE_FOR_STATUS = 100;

export function importPaths(paths: string[], flags: ImportFlags): Promise<boolean> {
  // Otherwise V8 treats each SQL statement's values as long-lived, and the heap fills with dead rows.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const work = () => (flags.dryRun ? dryRun(paths, flags) : importOrRelay(paths, flags));
  return flags.json ? work() : withProgressBar(work);
}

function importOrRelay(paths: string[], flags: ImportFlags): Promise<boolean> {
  const job = { ...flags, type: 'import', paths } as const;
  const relayed = { ...job, paths: paths.map((path) => resolve(path)) };
  return runOrRelay(flags, relayed, async (workshop) => {
    const reading = readPaths(paths, workshop.dialect, readListeners());
    const detected = detectedDialect(reading, flags);
    if (detected) await workshop.adoptDialect(detected);
    return importAndReport(workshop, job, reading);
  });
}

/** A new world takes the dialect of the first files that are imported, unless `--dialect` is given. */
function detectedDialect({ dialect, findings }: ReadResult, flags: ImportFlags) {
  return flags.dialect || findings.some(isError) ? undefined : dialect;
}

/** Says what is being done, unless a progress bar shows that. */
function printStatus(text: string, size: number): void {
  if (!progressListener() && (process.stderr.isTTY || size >= MIN_SIZE_FOR_STATUS)) warn(text);
}

function readListeners(): ReadListeners {
  return {
    onFolder: (path, count) => printStatus(`Reading ${plural(count, 'file')} of ${path}...`, count),
    onProgress: phaseCallbacks().reading,
  };
}

/** Runs an import that was sent to this server. A thread reads the files, so that builders do not wait. */
export async function importOnServer(workshop: Workshop, job: ImportJob): Promise<boolean> {
  return importAndReport(
    workshop,
    job,
    await readInThread({ paths: job.paths }, workshop.dialect, readListeners()),
  );
}

/** A dry run only reads the database, so it needs neither the owner lock nor the server that holds it. */
async function dryRun(paths: string[], flags: ImportFlags): Promise<boolean> {
  const chosen = flags.dialect ? await chooseDialect(flags.dialect) : undefined;
  const preview = async (store?: Store) => {
    const { world, saved } = (await store?.load()) ?? { world: new World(), saved: [] };
    const { dialect: own } = store
      ? await storedSettings(store, chosen?.definition)
      : (chosen ?? (await chooseDialect('rom')));
    const reading = readPaths(paths, own, readListeners());
    const dialect = (world.areas().length === 0 && detectedDialect(reading, flags)) || own;
    const { areaDir } = toWorkshopOptions(flags);
    const target = {
      context: { world, dialect },
      unsaved: new Unsaved(world, saved),
      store,
      areaDir,
    };
    const destination: ImportDestination = {
      ...target.context,
      accounts: { find: async (name) => (await store?.accounts.find(name))?.account },
      import: (author, command, reading, mode, progress) =>
        dryRunImport(target, { author, command, reading, mode, progress }),
    };
    return importAndReport(destination, { ...flags, paths }, reading);
  };
  return (await Store.exists(flags.data)) ? withStore(flags.data, preview) : preview();
}

async function importAndReport(
  destination: ImportDestination,
  flags: Omit<ImportJob, 'type'> & Pick<ImportFlags, 'dryRun'>,
  reading: ReadResult,
): Promise<boolean> {
  const found = [...reading.findings, ...otherGameFindings(reading.areas, destination.dialect)];
  if (found.some(isError)) return reportRefusal(found, 'imported', flags.json);
  const command = ['import', ...flags.paths.map((path) => basename(resolve(path)))].join(' ');
  const author = flags.as
    ? ((await destination.accounts.find(flags.as)) ?? refuse(`There is no account "${flags.as}".`))
    : SYSTEM;
  const placed: Pick<ReadResult, 'areas' | 'indexes'> = flags.offset
    ? { areas: await withVnumsShifted(reading.areas, flags.offset, destination) }
    : reading;
  const records = placed.areas.reduce((sum, it) => sum + entitiesOf(it.contents).length, 0);
  const work = flags.dryRun ? 'Checking' : 'Checking and storing';
  printStatus(`${work} ${plural(records, 'record')}...`, placed.areas.length);
  const update = flags.merge ? 'merge' : flags.replace ? 'replace' : undefined;
  const imported = await destination.import(author, command, placed, update, phaseCallbacks());
  const { areas, clashes, faults, notes, changes } = imported;
  if (clashes.length > 0) return reportRefusal(clashes, 'imported', flags.json);

  return report(
    {
      areas,
      findings: [...reading.findings, ...faults.map(asImportWarning), ...notes],
      detected: reading.detected,
      changes: (update ?? flags.dryRun) ? changes : undefined,
      summary: (counts) =>
        flags.dryRun
          ? `Importing ${counts} would make ${plural(changes.length, 'change')}. This was a dry run, so nothing was changed.`
          : `Imported ${counts}.${describeUpdate(imported, flags.as && author.name)}`,
    },
    flags.json,
  );
}

function describeUpdate({ updated, revision }: ImportOutcome, builder: string | undefined): string {
  if (updated.length === 0) return '';
  if (!revision) return ' Nothing was different.';
  const touched = [...areasTouched(revision.changes)];
  const reverts = updated
    .filter(({ id }) => touched.includes(id))
    .map(({ id }) => `"revert area ${id} #${revision.id - 1}"`);
  const made = ` That made ${plural(revision.changes.length, 'change')}, as revision ${revision.id}.`;
  if (builder) return `${made} To go back, ${builder} can type "undo".`;
  if (reverts.length === 0) return made;
  return `${made} To go back, type ${reverts.slice(0, 3).join(', ')}${reverts.length > 3 ? '...' : ''}.`;
}
