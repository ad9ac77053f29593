import type { Dialect } from '../dialects/dialect.js';
import type { Folder } from '../formats/format.js';
import { chooseDialect } from '../formats/io/dialect-file.js';
import { folderInMemory } from '../formats/io/folder.js';
import type { Availability } from '../store/availability.js';
import { Store, type Snapshot } from '../store/store.js';
import type { Journal } from '../store/tables/journal.js';
import type { Writes } from '../store/writes.js';
import type { Account } from '../world/account.js';
import type { Change } from '../world/change.js';
import { formatFinding } from '../world/finding.js';
import { notifyListeners, type ErrorReporter } from '../world/listeners.js';
import { errorMessage, refuse } from '../world/refusal.js';
import type { Revision } from '../world/revision.js';
import type { ReadonlyWorld, World } from '../world/world.js';
import { Accounts } from './accounts/accounts.js';
import { Mail } from './accounts/mail.js';
import { Tokens } from './accounts/tokens.js';
import { runAtOnce, type AppliedChanges } from './apply-changes.js';
import { CommitQueue, refuseAsNotStored } from './commit-queue.js';
import { Importer, type ImportOutcome } from './import/importer.js';
import type { ImportPlan } from './import/plan.js';
import type { ImportProgress, ImportRequest, UpdateMode } from './import/request.js';
import { newFaults, requireTargetsKept } from './invariants.js';
import { LossNotes } from './loss-notes.js';
import { applyProposal, originOf, SYSTEM, type Proposal } from './proposal.js';
import { Saver, type SaveOptions } from './save/saver.js';
import { Unsaved, type ReadonlyUnsaved } from './save/unsaved.js';
import { storedSettings, type StoredSettings } from './settings.js';
import { Lockouts } from './undo/lockouts.js';

export { SYSTEM, type Proposal };

export interface WorkshopOptions extends SaveOptions {
  readonly dataDir: string;
  /** Overrides `DATABASE_URL`. */
  readonly databaseUrl?: string;
  /** The name of a dialect, or the path of a dialect file. The default is the world's stored dialect. */
  readonly dialect?: string;
  /** True if no builder will connect, as in a subcommand. */
  readonly isAlone?: boolean;
}

interface Receipt {
  /** Undefined if the proposal changed nothing. */
  readonly revision?: Revision;
  /** Warnings for the author, such as a value that the game's files cannot hold. */
  readonly notes: readonly string[];
}

/** Every change to the world goes through here, from telnet, the page, the API or an import. */
export class Workshop {
  readonly world: ReadonlyWorld;
  readonly unsaved: ReadonlyUnsaved;
  readonly accounts: Accounts;
  readonly tokens: Tokens;
  readonly mail: Mail;
  readonly carried: Store['carried'];
  readonly saver: Saver;
  readonly journal: Journal;
  readonly lockouts: Lockouts;
  readonly availability: Availability;
  /** Called with an internal error that happened too late to stop a commit. */
  report: ErrorReporter = (error) => process.emitWarning(errorMessage(error));
  /** Called with each revision once it is durable. An import's revision comes a few changes at a time. */
  readonly listeners = new Set<(revision: Revision) => void>();
  readonly #world: World;
  readonly #unsaved: Unsaved;
  readonly #queue: CommitQueue;
  readonly #notes: LossNotes;
  readonly #importer: Importer;
  #dialect: Dialect;
  #chosenDialect: string | undefined;
  #lastRevision: number;
  #rulesOff: readonly string[];

  private constructor(
    private readonly store: Store,
    snapshot: Snapshot,
    { dialect, rulesOff }: StoredSettings,
    options: WorkshopOptions,
  ) {
    this.world = this.#world = snapshot.world;
    this.unsaved = this.#unsaved = new Unsaved(this.world, snapshot.saved);
    this.#dialect = dialect;
    this.#rulesOff = rulesOff;
    this.journal = store.journal;
    this.lockouts = new Lockouts(store);
    this.#lastRevision = snapshot.lastRevision;
    this.#queue = new CommitQueue((batch) => store.write(batch));
    this.availability = store.availability;
    this.availability.listeners.add(() => this.#queue.refuseWith(this.availability.outage));
    this.#notes = new LossNotes(this);
    this.#importer = new Importer({
      context: this,
      world: this.#world,
      unsaved: this.#unsaved,
      store,
      queue: this.#queue,
      areaDir: options.areaDir,
      isAlone: options.isAlone ?? false,
      newRevision: (author, command, changes) => this.#newRevision({ author, command, changes }),
      announce: (revision) => this.#announce(revision),
    });
    this.accounts = new Accounts(store.accounts);
    this.tokens = new Tokens(store);
    this.mail = new Mail(store, this.world);
    this.carried = store.carried;
    this.listeners.add((revision) => this.mail.followMoves(revision));
    this.saver = new Saver(this, this.#unsaved, store, this.#queue, options);
  }

  /** Opens the world and takes its owner lock. Refuses if another process has the lock. */
  static async open(options: WorkshopOptions): Promise<Workshop> {
    const store = await Store.open(options.dataDir, {
      owner: true,
      databaseUrl: options.databaseUrl,
    });
    try {
      const chosen = options.dialect ? await chooseDialect(options.dialect) : undefined;
      const settings = await storedSettings(store, chosen?.definition);
      const workshop = new Workshop(store, await store.load(), settings, options);
      workshop.#chosenDialect = chosen?.definition;
      if (workshop.world.areas().length === 0) await workshop.storeChosenDialect();
      await workshop.saver.recover();
      return workshop;
    } catch (error) {
      await store.close();
      throw error;
    }
  }

  /**
   * Applies the changes to memory at once, so that the next command sees them, and resolves when
   * they are durable. If it rejects, nothing has changed.
   */
  async commit(proposal: Proposal): Promise<Receipt> {
    if (proposal.restores) await requireTargetsKept(this.world, this.journal, proposal.changes);
    const target = { world: this.#world, unsaved: this.#unsaved, dialect: this.#dialect };
    const applied = applyProposal(target, proposal, this.#importer.importLock);
    const notes = this.#notesOn(proposal, applied.changes);
    const revision = await this.#store(proposal, applied);
    if (revision) this.#announce(revision);
    return { revision, notes };
  }

  get dialect(): Dialect {
    return this.#dialect;
  }

  /** Stores the dialect that was given to `open`, if one was, as the world's own. */
  async storeChosenDialect(): Promise<void> {
    if (this.#chosenDialect !== undefined)
      await this.store.setSetting('dialect', this.#chosenDialect);
  }

  /** Switches the world to a built-in dialect, if the world is still empty. */
  async adoptDialect(dialect: Dialect): Promise<void> {
    if (this.world.areas().length > 0) return;
    await this.store.setSetting('dialect', dialect.name);
    this.#dialect = dialect;
  }

  /** The codes of the rules that `check` leaves out everywhere. */
  get rulesOff(): readonly string[] {
    return this.#rulesOff;
  }

  async setRulesOff(author: Account, codes: readonly string[]): Promise<void> {
    if (author.rank !== 'implementor')
      refuse('Only an implementor may turn a rule on or off for the whole world.');
    await this.store.setSetting('rulesOff', codes.join(' '));
    this.#rulesOff = codes;
  }

  /** Imports all of the areas, or none if the plan has clashes. */
  import(
    author: Account,
    command: string,
    reading: ImportRequest['reading'],
    mode?: UpdateMode,
    progress?: ImportProgress,
  ): Promise<ImportOutcome> {
    const request = { author, command, reading, mode, progress };
    return this.saver.runExclusive(() => this.#importer.import(request));
  }

  /** Returns what `import` would do, and changes nothing. */
  dryRunImport(
    author: Account,
    command: string,
    reading: ImportRequest['reading'],
    mode?: UpdateMode,
  ): Promise<ImportPlan> {
    return this.saver.runExclusive(() => this.#importer.dryRun({ author, command, reading, mode }));
  }

  /** The files as they were last imported. */
  async originals(): Promise<Folder> {
    return folderInMemory(await this.store.originals());
  }

  loadBuilderState(account: string): Promise<unknown> {
    return this.store.builderState(account);
  }

  storeBuilderState(builderState: Writes['builderState']): Promise<void> {
    return this.#queue.add({ builderState });
  }

  async close(): Promise<void> {
    await this.saver.idle();
    await this.#queue.idle();
    await this.store.close();
  }

  /** Never throws, because the changes are already applied and are valid with or without their notes. */
  #notesOn(proposal: Proposal, changes: readonly Change[]): string[] {
    try {
      if (originOf(proposal) === 'new') return this.#notes.noteOn(changes);
      // A restored state got its notes when it was first made. Only a fault that comes back is noted again.
      return changes
        .flatMap(({ before, after }) => (after ? newFaults(this, before, after) : []))
        .map(formatFinding);
    } catch (error) {
      this.report(error);
      return ["Note: a fault in olc kept it from checking whether the game's files can hold that."];
    }
  }

  /** Makes the applied changes durable, or else rolls them back. */
  async #store(proposal: Proposal, applied: AppliedChanges): Promise<Revision | undefined> {
    const [{ author, reversal, builderState }, { changes }] = [proposal, applied];
    const rollBack = () => runAtOnce(applied.rollBack());
    try {
      const revision =
        changes.length > 0 || reversal ? this.#newRevision({ ...proposal, changes }) : undefined;
      const settings = revision && this.lockouts.settingsFor(author, revision);
      const writes = { revision, saved: applied.saved.flat(), builderState, settings };
      // If the write fails, the queue rolls back this commit and the later ones, newest first.
      await this.#queue.add(writes, rollBack).catch(refuseAsNotStored);
      return revision;
    } catch (error) {
      rollBack();
      throw error;
    }
  }

  #newRevision({ author, command, changes, moves = [], reversal }: Proposal): Revision {
    return {
      id: ++this.#lastRevision,
      author: author.name,
      at: new Date(),
      command,
      action: reversal?.action ?? 'edit',
      reverses: reversal?.reverses ?? null,
      changes,
      moves,
    };
  }

  #announce(revision: Revision): void {
    notifyListeners(this.listeners, this.report, revision);
  }
}
