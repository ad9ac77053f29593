import { basename, resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { chooseDialect } from '../../formats/io/dialect-file.js';
import type { Reading } from '../../formats/format.js';
import { readAside } from '../../formats/io/read-aside.js';
import { readPaths } from '../../formats/io/read-paths.js';
import { misfits } from '../../formats/translate/index.js';
import { Store } from '../../store/store.js';
import { dryRunImport } from '../../workshop/import/dry-run.js';
import { toMend } from '../../workshop/import/plan.js';
import type { ImportResult } from '../../workshop/import/importer.js';
import { shifted } from '../../workshop/import/offset.js';
import { storedSettings } from '../../workshop/settings.js';
import { Unsaved } from '../../workshop/save/unsaved.js';
import { SYSTEM, type Workshop } from '../../workshop/workshop.js';
import { areasTouched } from '../../world/change.js';
import { entitiesOf } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { World } from '../../world/world.js';
import { toWorkshopOptions, type WorkshopFlags } from '../options.js';
import { hereOrThere } from '../owning.js';
import type { Job } from '../relay.js';
import { progress, report, reportRefusal } from '../report.js';
import { withStore } from '../stored-world.js';

type ImportJob = Extract<Job, { type: 'import' }>;
export type ImportFlags = WorkshopFlags &
  Omit<ImportJob, 'type' | 'paths'> & { readonly dryRun?: boolean };

/** The workshop, or what stands in for it in a dry run. */
interface Importer extends Pick<Workshop, 'world' | 'dialect' | 'import'> {
  readonly accounts: Pick<Workshop['accounts'], 'find'>;
}

export async function importPaths(paths: string[], flags: ImportFlags): Promise<boolean> {
  // Or V8 takes each statement's values for long-lived, and the heap fills with dead copies of rows.
  setFlagsFromString('--no-allocation-site-pretenuring');
  if (flags.dryRun) return dryRun(paths, flags);
  const job = { ...flags, type: 'import', paths } as const;
  const elsewhere = { ...job, paths: paths.map((path) => resolve(path)) };
  return hereOrThere(flags, elsewhere, async (workshop) => {
    const reading = readPaths(paths, workshop.dialect, onFolder);
    const detected = detectedDialect(reading, flags);
    if (detected) await workshop.adopt(detected);
    return bringIn(workshop, job, reading);
  });
}

/** A new world is for the game that its first files came from. */
function detectedDialect({ dialect, findings }: Reading, flags: ImportFlags) {
  return flags.dialect || findings.some(isError) ? undefined : dialect;
}

function onFolder(path: string, files: number): void {
  progress(`Reading ${plural(files, 'file')} of ${path}...`, files);
}

/** For a server, which has builders to serve meanwhile. */
export async function bringInAside(workshop: Workshop, job: ImportJob): Promise<boolean> {
  return bringIn(workshop, job, await readAside({ paths: job.paths }, workshop.dialect, onFolder));
}

/** It only reads the database, so it needs neither the lock nor the server that has it. */
async function dryRun(paths: string[], flags: ImportFlags): Promise<boolean> {
  const chosen = flags.dialect ? await chooseDialect(flags.dialect) : undefined;
  const preview = async (store?: Store) => {
    const { world, saved } = (await store?.load()) ?? { world: new World(), saved: [] };
    const { dialect: own } = store
      ? await storedSettings(store, chosen?.definition)
      : (chosen ?? (await chooseDialect('rom')));
    const reading = readPaths(paths, own, onFolder);
    const dialect = (world.areas().length === 0 && detectedDialect(reading, flags)) || own;
    const { areaDir } = toWorkshopOptions(flags);
    const target = {
      context: { world, dialect },
      unsaved: new Unsaved(world, saved),
      store,
      areaDir,
    };
    const importer: Importer = {
      ...target.context,
      accounts: { find: async (name) => (await store?.accounts.find(name))?.account },
      import: (author, command, reading, mode, progress) =>
        dryRunImport(target, { author, command, reading, mode, progress }),
    };
    return bringIn(importer, { ...flags, paths }, reading);
  };
  return (await Store.exists(flags.data)) ? withStore(flags.data, preview) : preview();
}

async function bringIn(
  importer: Importer,
  flags: Omit<ImportJob, 'type'> & Pick<ImportFlags, 'dryRun'>,
  reading: Reading,
): Promise<boolean> {
  const found = [...reading.findings, ...misfits(reading.areas, importer.dialect)];
  if (found.some(isError)) return reportRefusal(found, 'imported', flags.json);
  const command = ['import', ...flags.paths.map((path) => basename(resolve(path)))].join(' ');
  const author = flags.as
    ? ((await importer.accounts.find(flags.as)) ?? refuse(`There is no account "${flags.as}".`))
    : SYSTEM;
  const placed: Pick<Reading, 'areas' | 'indexes'> = flags.offset
    ? { areas: await shifted(reading.areas, flags.offset, importer) }
    : reading;
  const records = placed.areas.reduce((sum, it) => sum + entitiesOf(it.contents).length, 0);
  const work = flags.dryRun ? 'Checking' : 'Checking and storing';
  progress(`${work} ${plural(records, 'record')}...`, placed.areas.length);
  const update = flags.merge ? 'merge' : flags.replace ? 'replace' : undefined;
  const imported = await importer.import(author, command, placed, update);
  const { areas, clashes, faults, notes, changes } = imported;
  if (clashes.length > 0) return reportRefusal(clashes, 'imported', flags.json);

  return report(
    {
      areas,
      findings: [...reading.findings, ...faults.map(toMend), ...notes],
      detected: reading.detected,
      changes: (update ?? flags.dryRun) ? changes : undefined,
      summary: (counts) =>
        flags.dryRun
          ? `Importing ${counts} would make ${plural(changes.length, 'change')}. This was a dry run, so nothing was changed.`
          : `Imported ${counts}.${outcomeOf(imported, flags.as && author.name)}`,
    },
    flags.json,
  );
}

function outcomeOf({ updated, revision }: ImportResult, builder: string | undefined): string {
  if (updated.length === 0) return '';
  if (!revision) return ' Nothing was different.';
  const touched = [...areasTouched(revision.changes)];
  const ways = updated
    .filter(({ id }) => touched.includes(id))
    .map(({ id }) => `"revert area ${id} #${revision.id - 1}"`);
  const made = ` That made ${plural(revision.changes.length, 'change')}, as revision ${revision.id}.`;
  if (builder) return `${made} To go back, ${builder} can type "undo".`;
  if (ways.length === 0) return made;
  return `${made} To go back, type ${ways.slice(0, 3).join(', ')}${ways.length > 3 ? '...' : ''}.`;
}
