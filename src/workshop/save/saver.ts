// `asave`. The steps of a save are:
//
//   1. planning.ts           Decides what to write, without touching the disk. It uses:
//        area-jobs.ts          to list what each area needs, and dependencies.ts for what goes together;
//        staging.ts            to build the new folder in memory and load it as the game would;
//        fault-baseline.ts     to tell new faults, which block a save, from those that were imported;
//        bootable-subset.ts    to find the areas that can be saved, if not all can.
//   2. boot-check.ts         Runs the admin's own game on a copy of the new folder, if that is set up.
//   3. replacement-order.ts  Orders the files so that the folder boots after each one is replaced.
//   4. replace-files.ts      Writes temporary files, and renames them once the database has the save.
//   5. save-result.ts        Describes the outcome for the builder.
import { hash } from 'node:crypto';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { FolderReader } from '../../checks/loader/folder-reader.js';
import { findingsIn, type WorldContext } from '../../checks/rule.js';
import { outsideReference } from '../../checks/rules/references.js';
import { zoneFileName } from '../../checks/rules/zones.js';
import type { Format } from '../../formats/format.js';
import { FORMATS } from '../../formats/formats.js';
import { readWholeFile } from '../../formats/io/whole-file.js';
import { clearTemporaries, writeFiles } from '../../formats/io/writing.js';
import { lossFindings } from '../../formats/losses.js';
import type { Store } from '../../store/store.js';
import type { Writes } from '../../store/writes.js';
import type { Account } from '../../world/account.js';
import { freeFilename } from '../../world/area.js';
import { buildContents, entitiesOf, type Contents } from '../../world/contents.js';
import { make } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { errorMessage, refuse } from '../../world/refusal.js';
import { SerialQueue } from '../../world/serial-queue.js';
import { listInWords } from '../../world/wording.js';
import type { CommitQueue } from '../commit-queue.js';
import { pendingImports, pendingWrites } from '../import/pending-imports.js';
import { requireEditable } from '../permission.js';
import { AreaFolder } from './area-folder.js';
import { bootCheckFailure, clearStagedCopies, type BootCheck } from './boot-check.js';
import { explainFaults } from './explain.js';
import { versionOf } from './file-versions.js';
import { planSave, type PlannedSave } from './planning.js';
import { filesWritten, type SaveResult } from './save-result.js';
import { orderReplacements } from './replacement-order.js';
import { FileReplacement } from './replace-files.js';
import type { Unsaved } from './unsaved.js';

export type { SaveResult };

/** The key of the setting that identifies the folder that was last saved to. */
const LAST_FOLDER = 'lastFolder';

export interface SaveOptions {
  readonly areaDir: string;
  /** The game's `MAX_STRING`, if the admin has given it. */
  readonly textPool?: number;
  readonly bootCheck?: BootCheck;
}

/** Writes the game's files, once it has checked that they would boot. */
export class Saver {
  readonly #turns = new SerialQueue();
  /**
   * Kept from one save to the next, because it caches what it has read. It is replaced if the dialect
   * changes.
   */
  #reader: { dialect: WorldContext['dialect']; reader: FolderReader } | undefined;
  /** Warnings from finishing an interrupted save, which go into the reply to the next save. */
  #notices: Finding[] = [];

  constructor(
    private readonly context: WorldContext,
    private readonly unsaved: Unsaved,
    private readonly store: Store,
    private readonly queue: CommitQueue,
    private readonly options: SaveOptions,
  ) {}

  get #format(): Format {
    return FORMATS[this.context.dialect.format];
  }

  /** Distinguishes this area folder from that of another server of the same world. */
  get #folderId(): string {
    return hash('sha256', `${hostname()} ${resolve(this.options.areaDir)}`);
  }

  get #folderReader(): FolderReader {
    const [{ dialect }, bytes] = [this.context, this.options.textPool];
    if (this.#reader?.dialect !== dialect) {
      const { limits } = dialect;
      const textPool = limits.textPool && bytes ? { bytes, isAssumed: false } : limits.textPool;
      const reader = new FolderReader(this.#format, {
        ...dialect,
        limits: { ...limits, textPool },
      });
      this.#reader = { dialect, reader };
    }
    return this.#reader.reader;
  }

  /** Saves those of the areas that can be saved, and writes any other files that the folder lacks. */
  save(account: Account, areaIds: readonly number[]): Promise<SaveResult> {
    return this.runExclusive(() => this.#save(account, areaIds)).catch((error: unknown) =>
      this.#refuseAsFailed(error),
    );
  }

  /** Runs work that reads or changes the saved state, while no save or other such work is under way. */
  runExclusive<T>(work: () => Promise<T>): Promise<T> {
    return this.#turns.run(work);
  }

  /** Finishes a save that a crash cut short. If that fails, the next save tries again and says why. */
  async recover(): Promise<void> {
    try {
      await this.#finishInterrupted();
    } catch {
      return;
    }
    await clearTemporaries(this.options.areaDir, { depth: 2 });
    if (this.options.bootCheck) await clearStagedCopies(this.options.areaDir);
  }

  /** Copies every help into one file that the game does not load, and returns its path. */
  async backUpHelps(account: Account): Promise<string> {
    const { world } = this.context;
    const helps = [...world.all('help')];
    if (helps.length === 0) refuse('There are no helps to back up.');
    for (const help of helps) requireEditable(account, world.areaOf(help));
    return this.runExclusive(async () => {
      const disk = await AreaFolder.open(this.options.areaDir, FORMATS.rom, this.store);
      const taken = world.areas().map((area) => area.filename);
      let filename = freeFilename('help.bak', taken);
      while (disk.entryOf(filename) ?? (disk.has(filename) && !(await disk.isOurs(filename)))) {
        taken.push(filename);
        filename = freeFilename('help.bak', taken);
      }
      const contents = buildContents(make('area', { id: 1, filename }), helps);
      const files = FORMATS.rom.write(contents, this.context.dialect);
      await this.queue.add({ files: files.map(versionOf) });
      await writeFiles(this.options.areaDir, files);
      return join(this.options.areaDir, filename);
    }).catch((error: unknown) => this.#refuseAsFailed(error));
  }

  async idle(): Promise<void> {
    await this.#turns.idle();
  }

  async #save(account: Account, wanted: readonly number[]): Promise<SaveResult> {
    const { context, store, unsaved, options } = this;
    await this.#finishInterrupted();
    const reader = this.#folderReader;
    reader.forgetUnused();
    const disk = await AreaFolder.open(options.areaDir, this.#format, store);
    const pending = await pendingImports(store);
    const lastFolder = await store.setting(LAST_FOLDER);
    const isStale = lastFolder !== undefined && lastFolder !== this.#folderId;
    const planned = await planSave(
      { context, store, unsaved, reader, disk, pending, isStale },
      account,
      wanted,
    );
    const { checked, saving, held, notices, before } = planned;

    const isDifferent = checked.changed.length + checked.removed.length > 0;
    const failure =
      options.bootCheck && isDifferent
        ? await bootCheckFailure(options.bootCheck, options.areaDir, checked, this.#format)
        : [];
    if (failure.length > 0) {
      const asked = saving.filter(({ area }) => wanted.includes(area.id));
      if (asked.length === 0) refuse(failure.join('\n'));
      const failed = asked.map(({ area }) => ({ area, reasons: failure }));
      const nothing = { saved: [], restored: [], renewed: [], adjusted: [], warnings: [] };
      return { folder: options.areaDir, ...nothing, held: [...held, ...failed] };
    }

    const written = filesWritten(
      checked,
      saving,
      wanted,
      ({ id }) => isStale || !!pending.get(id)?.outdated.length,
      disk,
    );
    const stillPending = new Map(pending);
    for (const { area, writes } of checked.jobs) {
      const own = pending.get(area.id);
      if (own && writes === 'all') stillPending.set(area.id, { ...own, outdated: [] });
    }
    for (const { area } of saving) stillPending.delete(area.id);
    const settings = [
      ...(lastFolder === this.#folderId ? [] : [{ key: LAST_FOLDER, value: this.#folderId }]),
      ...(pending.size > 0 ? (pendingWrites(stillPending).settings ?? []) : []),
    ];
    const plan = isDifferent
      ? await FileReplacement.prepare(
          disk,
          orderReplacements(before, checked, this.#format),
          checked.formerPaths,
        )
      : undefined;
    await this.#commit(planned, { files: checked.files.map(versionOf), settings }, plan);

    return {
      folder: options.areaDir,
      ...written,
      held,
      warnings: [
        ...this.#notices.splice(0),
        ...saving.flatMap(({ present }) => (present ? this.#warnings(present) : [])),
        ...explainFaults(checked.tolerated, 'warning', context, this.#format),
        ...notices,
      ],
    };
  }

  /** The save takes effect in one transaction. Its files are renamed after that, now or at the next start. */
  async #commit({ changes }: PlannedSave, writes: Writes, plan?: FileReplacement): Promise<void> {
    // The game may have saved a file of its own since the folder was read.
    const changedPaths = plan?.changedSince() ?? [];
    if (changedPaths.length > 0) {
      await plan?.discard();
      refuse(`${listInWords(changedPaths)} changed while the save was being prepared.`);
    }
    const { saved, rollBack } = this.unsaved.markSaved(changes);
    const files = [...(writes.files ?? []), ...(plan ? [versionOf(plan.file)] : [])];
    await this.queue.add({ ...writes, saved, files }, rollBack);
    await plan?.carryOut();
  }

  async #finishInterrupted(): Promise<void> {
    const plan = FileReplacement.find(this.options.areaDir, this.#format);
    if (!plan) return;
    if (!(await this.store.knowsFile(versionOf(plan.file)))) return plan.discard();
    for (const path of plan.changedSince()) {
      const copy = `${path}.${Date.now()}.kept`;
      await writeFiles(this.options.areaDir, [{ name: copy, bytes: readWholeFile(path) }]);
      const message = `${path} was changed while a save was unfinished. That version is now in ${copy}.`;
      this.#notices.push({ severity: 'warning', code: 'changed-file', message });
    }
    await plan.carryOut();
  }

  #refuseAsFailed(error: unknown): never {
    return refuse(
      `Could not save to ${this.options.areaDir}: ${errorMessage(error)}\nYour edits are safe. Try again once that is mended.`,
    );
  }

  #warnings(contents: Contents): Finding[] {
    return [
      ...findingsIn(entitiesOf(contents), [outsideReference, zoneFileName], this.context),
      ...lossFindings(contents, this.#format, this.context.dialect),
    ];
  }
}
