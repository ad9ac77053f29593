import { ageOf } from '../play/clock.js';
import type { PlayerProfile } from '../play/instances.js';
import type { Account } from '../world/account.js';
import type { Entity } from '../world/entity.js';
import { errorMessage, Refusal, refuse } from '../world/refusal.js';
import type { VnumMove } from '../world/revision.js';
import { linesOf, plural } from '../world/wording.js';
import { builderView } from './builder-view.js';
import { editorServicesFor, type ServiceProviders } from './editor-services.js';
import type {
  Editor,
  EditorContext,
  Editors,
  Outcome,
  SecretPrompt,
  ServiceRequest,
} from './editor.js';
import type { OnlineBuilders } from './online-builders.js';
import type { Participant } from './play/play-runner.js';
import type { Builder, BuilderState } from './state/builder-state.js';
import { DeletionTracker } from './state/deletion-tracker.js';
import { draftText, withDraftText, type DraftText } from './state/draft.js';
import { topEditor } from './state/editor-stack.js';
import { playerProfileOf, roomOfBuilder } from './state/location.js';
import { withNewVnums } from './state/renumbering.js';
import { usableWidth, type Display } from './terminal/display.js';
import { cleanInput, cleanText } from './terminal/text.js';
import type { BuilderView } from './views.js';

export interface SessionDependencies extends ServiceProviders {
  readonly editors: Editors;
  readonly online: OnlineBuilders;
}

export type Answer = Pick<Outcome, 'reply' | 'refused' | 'quit'> & { readonly committed?: boolean };

/** How long one builder's pasted lines may run before other builders get a turn. */
export const PASTE_TURN_MS = 10;

/** A line that the editor has read, and whose result has not been carried out yet. */
interface HandledLine {
  readonly line: string;
  readonly result: Outcome | ServiceRequest | { readonly error: unknown };
}

/** Whether it changes the world and nothing else, so that the next line need not wait for it. */
function isPlainEdit({ result }: HandledLine): boolean {
  if (typeof result === 'function' || 'error' in result || !result.changes?.length) return false;
  return Object.keys(result).every((key) => key === 'reply' || key === 'changes');
}

/** One builder at work. It gives each line to the open editor, and carries out what the editor returns. */
export class Session implements Builder, Participant {
  display: Display = { colour: false };
  /** Counted at the last login. */
  unreadLetters = 0;
  /** Set once the account has been removed. Nothing more is then done or stored for it. */
  isRemoved = false;
  #secret: SecretPrompt | undefined;
  #state: BuilderState;
  #storedState: BuilderState;
  #linesInProgress = 0;
  readonly #deletions: DeletionTracker;

  constructor(
    private readonly dependencies: SessionDependencies,
    public account: Account,
    builderState: BuilderState,
    /** False for a script's session, which must leave the builder's stored state as it was. */
    private readonly isInteractive: boolean,
  ) {
    const { editors, workshop } = dependencies;
    const modes = builderState.modes.filter(({ editor }) => editors.byName.has(editor));
    const room =
      builderState.room ?? roomOfBuilder(workshop.world, { account, builderState })?.vnum ?? null;
    this.#storedState = this.#state = { ...builderState, modes, room };
    this.#deletions = new DeletionTracker(workshop.world, this, (change) => {
      this.#state = { ...this.#state, ...change };
    });
  }

  get builderState(): BuilderState {
    return this.#state;
  }

  get colour(): boolean {
    return this.#state.colour ?? this.display.colour;
  }

  get wantsSecret(): boolean {
    return this.#secret !== undefined;
  }

  get #editor(): Editor {
    const { topLevel, byName } = this.dependencies.editors;
    return byName.get(topEditor(this.#state)?.editor ?? '') ?? topLevel;
  }

  /** Resolves once any change is durable. The caller must wait for that before it sends the next line. */
  type(line: string): Promise<Answer> {
    return this.typeAhead(line, [])[0];
  }

  /**
   * Handles a line. If it is a plain edit, this also handles the plain edits that directly follow it,
   * so that they share one transaction. Returns an answer for each line that it took.
   */
  typeAhead(first: string, following: readonly string[]): [Promise<Answer>, ...Promise<Answer>[]] {
    const turnEnds = performance.now() + PASTE_TURN_MS;
    const handledFirst = this.#handle(first);
    const answers: [Promise<Answer>, ...Promise<Answer>[]] = [this.#answer(handledFirst)];
    for (const line of isPlainEdit(handledFirst) ? following : []) {
      const handled = performance.now() < turnEnds && this.#handle(line);
      if (!handled || !isPlainEdit(handled)) break;
      answers.push(this.#answer(handled));
    }
    return answers;
  }

  /** Asks the editor what the line means. That changes nothing, so the line may be handled again later. */
  #handle(typed: string): HandledLine {
    const line = cleanInput(typed);
    try {
      if (this.isRemoved) refuse('Your account has been removed.');
      const result = this.#secret?.answer(line) ?? this.#editor.handle(this.context(), line);
      if (typeof result !== 'function') this.#deletions.refuseEditOfWrongRoom(result);
      return { line, result };
    } catch (error) {
      return { line, result: { error } };
    }
  }

  /** Never rejects. After an error, the reply says that nothing changed only if that is certain. */
  async #answer({ line, result }: HandledLine): Promise<Answer> {
    this.#secret = undefined;
    this.#linesInProgress++;
    let answer: Answer;
    try {
      if ('error' in result) throw result.error;
      const outcome =
        typeof result === 'function'
          ? await result(editorServicesFor(this, this.dependencies))
          : result;
      answer = await this.#carryOut(outcome, line);
    } catch (error) {
      // A service request does its own I/O, so how far it got is not known here.
      const extent =
        typeof result === 'function' ? 'may have been done in part' : 'changed nothing';
      const reply = this.#explain(error, `That failed through a fault in olc, and ${extent}`);
      answer = { reply, refused: true };
    }
    this.#linesInProgress--;
    return { ...answer, reply: [answer.reply, ...this.#followUpNotices()].join('\n') };
  }

  /** Commits the changes together with the new state, and then does whatever else the outcome asks. */
  async #carryOut(outcome: Outcome, line: string): Promise<Answer> {
    const { workshop, playRunner, online } = this.dependencies;
    const { changes = [], command = line.trim(), restores, copies, moves = [] } = outcome;
    if (outcome.secret && !this.isInteractive)
      refuse('That needs a terminal, and cannot be scripted.');
    this.#secret = outcome.secret;
    this.#deletions.clearLostRoom();
    const before = this.#state;
    const after = outcome.builderState ? { ...before, ...outcome.builderState } : before;
    const committed = changes.length > 0;
    const lines = [outcome.reply];
    if (committed) {
      const { notes } = await workshop.commit({
        author: this.account,
        command,
        changes,
        restores,
        copies,
        moves,
        builderState: this.#stateWrite(after),
      });
      lines.push(...notes);
      this.#storedState = after;
    }
    // A renumbering may have changed the state meanwhile, so only what the outcome names is replaced.
    if (outcome.builderState)
      this.#setState(this.#state === before ? after : { ...this.#state, ...outcome.builderState });
    try {
      if (outcome.playAfterCommit) lines.push(await playRunner.play(this, outcome.playAfterCommit));
      for (const notice of outcome.notices ?? []) online.tell(notice);
    } catch (error) {
      if (!committed && error instanceof Refusal) throw error;
      lines.push(
        this.#explain(error, 'That was done, but what follows it failed through a fault in olc'),
      );
    }
    return { reply: lines.join('\n'), refused: outcome.refused, quit: outcome.quit, committed };
  }

  /** Tells the builder if a deletion has moved them, and who else has the same entity open. */
  #followUpNotices(): string[] {
    const lines: string[] = [];
    try {
      lines.push(...this.#deletions.takePendingNotices());
      lines.push(...this.dependencies.online.onStateChanged(this));
    } catch (error) {
      this.dependencies.report(error);
    }
    return lines;
  }

  /** A refusal explains itself. Any other error is a bug, which is logged and introduced by `prefix`. */
  #explain(error: unknown, prefix: string): string {
    if (error instanceof Refusal) return error.message;
    this.dependencies.report(error);
    return `${prefix}: ${errorMessage(error)}`;
  }

  context(): EditorContext {
    const { workshop, playRunner, online } = this.dependencies;
    const { world, dialect, unsaved, rulesOff } = workshop;
    return {
      world,
      dialect,
      unsaved,
      rulesOff,
      me: this.account,
      builderState: this.#state,
      colour: this.colour,
      width: usableWidth(this.display),
      screenReader: this.#state.screenReader ?? this.display.screenReader ?? false,
      look: () => playRunner.look(this),
      notesOn: playRunner.context.notesOn,
      ageOf: (area) => ageOf(playRunner.context, area),
      others: () => online.all().filter((other) => other !== this),
    };
  }

  prompt(): string {
    return this.#secret?.prompt ?? this.#editor.prompt(this.context());
  }

  /** What the builder is shown on logging in. */
  welcome(): string {
    this.#secret = undefined;
    const notices = this.#deletions.takePendingNotices(true);
    if (this.unreadLetters > 0)
      notices.push(`You have ${plural(this.unreadLetters, 'unread letter')}. Type "mail read".`);
    return [this.#editor.resume(this.context()), ...notices].join('\n\n');
  }

  /** Says what would be lost if no more lines came. */
  unfinished(): string | undefined {
    return this.#editor.unfinished?.(this.context());
  }

  view(): BuilderView {
    return builderView(this.context(), this.#editor, this.dependencies.editors.topLevel);
  }

  draftText(): DraftText | undefined {
    return draftText(this.#state);
  }

  /** Replaces the open draft's text. None of it is read as a command, and the draft stays open. */
  setDraftText(text: string): void {
    this.#state = { ...this.#state, ...withDraftText(this.#state, cleanText(text)) };
  }

  /** Keeps a text that arrived with no draft open, so that `.recover` can bring it back. */
  keepAsAbandoned(text: string): void {
    if (text !== '') this.#state = { ...this.#state, abandoned: linesOf(cleanText(text)) };
  }

  onRenumbered(moves: readonly VnumMove[]): void {
    this.#state = withNewVnums(this.#state, moves);
  }

  /** Returns what to tell the builder now. If their own line deleted the entities, its reply tells them. */
  onDeleted(removed: readonly Entity[], author: string): string[] {
    if (author === this.account.name && this.#linesInProgress > 0) {
      this.#deletions.onOwnDeletion(removed);
      return [];
    }
    const isConnected = this.dependencies.online.connectionOf(this) !== undefined;
    return this.#deletions.onOtherDeletion(removed, isConnected);
  }

  profile(): PlayerProfile | undefined {
    return playerProfileOf(this.dependencies.workshop, this);
  }

  moveTo(room: number): void {
    this.#setState({ ...this.#state, room });
  }

  notify(text: string): void {
    this.dependencies.online.tell({ to: this.account.name, text });
  }

  /** Stores the builder's room, editors, draft and settings. If that fails, they are still in memory. */
  async storeBuilderState(): Promise<void> {
    const state = this.#state;
    const write = this.#stateWrite(state);
    if (!write) return;
    await this.dependencies.workshop.storeBuilderState(write);
    this.#storedState = state;
  }

  #setState(state: BuilderState): void {
    if (state.room !== this.#state.room) this.#deletions.cameFrom = this.#state.room ?? undefined;
    this.#state = state;
  }

  /** Undefined if this state need not be stored. */
  #stateWrite(state: BuilderState) {
    return this.isInteractive && !this.isRemoved && state !== this.#storedState
      ? { account: this.account.name, data: state }
      : undefined;
  }
}
