import type { Workshop } from '../workshop/workshop.js';
import type { Account } from '../world/account.js';
import { reasonFor, Refusal, refuse } from '../world/refusal.js';
import { linesOf } from '../world/wording.js';
import type { BuilderState } from './builder-state.js';
import { Displacement } from './displacement.js';
import { usableWidth, type Display } from './terminal/display.js';
import type {
  Editor,
  Editors,
  EditorServices,
  Event,
  DraftText,
  Notice,
  Outcome,
  Presence,
  Request,
  EditorContext,
  Secret,
} from './editor.js';
import type { AccountAdmin } from './accounts/account-admin.js';
import { cleanInput, cleanText } from './terminal/text.js';
import type { Publication } from '../workshop/save/publisher.js';
import { preview, reverse } from '../workshop/undo/undo.js';
import type { Entity } from '../world/entity.js';
import type { Move } from '../world/revision.js';
import { ageOf } from '../play/clock.js';
import type { Visitor } from '../play/things.js';
import type { Participant, PlayRunner } from './play/play-runner.js';

/** What the sessions of one world share. */
export interface Surroundings {
  readonly workshop: Workshop;
  readonly editors: Editors;
  readonly playRunner: PlayRunner;
  readonly accountAdmin: AccountAdmin;
  present(): Iterable<Presence>;
  tell(notice: Notice): void;
  /** Notes what the builder has open now, and gives what to tell them of who else has. */
  settle(session: Session): string[];
  publish(account: Account, areaIds: readonly number[]): Promise<Publication>;
  /** Reports a fault in olc itself. */
  report(error: unknown): void;
}

export type Answer = Pick<Outcome, 'reply' | 'refused' | 'quit'> & { readonly committed?: boolean };

/** How long one builder's burst of lines may run before others get a turn. */
export const TURN_MS = 10;

interface Handled {
  readonly line: string;
  readonly result: Outcome | Request | Failure;
}

/** The editor threw, and so asked for nothing. */
interface Failure {
  readonly error: unknown;
}

/** It changes the world and nothing else, so the next line need not wait for it. */
function isPlainEdit({ result }: Handled): boolean {
  if (typeof result === 'function' || 'error' in result || !result.changes?.length) return false;
  return Object.keys(result).every((key) => key === 'reply' || key === 'changes');
}

/** One builder at work: gives each line to the open editor, and carries out what it returns. */
export class Session implements Presence, Participant {
  display: Display = { colour: false };
  /** As of the last login. */
  unread = 0;
  /** The account has been removed, so nothing more is done or stored for it. */
  banished = false;
  #secret: Secret | undefined;
  #desk: BuilderState;
  #storedDesk: BuilderState;
  #linesInHand = 0;
  readonly #displacement: Displacement;

  /** A script's session is not `lasting`: it leaves the builder's own desk as it was. */
  constructor(
    private readonly around: Surroundings,
    public account: Account,
    builderState: BuilderState,
    private readonly lasting: boolean,
  ) {
    const modes = builderState.modes.filter(({ editor }) => around.editors.byName.has(editor));
    const room =
      builderState.room ??
      around.editors.visitor(around.workshop, { account, builderState })?.room ??
      null;
    this.#storedDesk = this.#desk = { ...builderState, modes, room };
    this.#displacement = new Displacement(around.editors, this, (change) => {
      this.#desk = { ...this.#desk, ...change };
    });
  }

  get builderState(): BuilderState {
    return this.#desk;
  }

  get colour(): boolean {
    return this.#desk.colour ?? this.display.colour;
  }

  prompt(): string {
    return this.#secret?.prompt ?? this.#editor.prompt(this.context());
  }

  get wantsSecret(): boolean {
    return this.#secret !== undefined;
  }

  resume(): string {
    this.#secret = undefined;
    const mail = this.announce({ type: 'mail', unread: this.unread });
    const news = [...this.#displacement.catchUp(true), ...(mail ? [mail] : [])];
    return [this.#editor.resume(this.context()), ...news].join('\n\n');
  }

  announce(event: Event): string | undefined {
    return this.around.editors.announce(this.context(), event);
  }

  follow(moves: readonly Move[]): void {
    this.#desk = this.around.editors.follow(this.#desk, moves);
  }

  /** Gives what to tell the builder now. If their own line did it, the reply will say so instead. */
  followRemovals(removed: readonly Entity[], author: string, isConnected: boolean): string[] {
    if (author !== this.account.name || this.#linesInHand === 0)
      return this.#displacement.follow(removed, isConnected);
    this.#displacement.postpone(removed);
    return [];
  }

  #setDesk(builderState: BuilderState): void {
    if (builderState.room !== this.#desk.room)
      this.#displacement.cameFrom = this.#desk.room ?? undefined;
    this.#desk = builderState;
  }

  visitor(): Visitor | undefined {
    return this.around.editors.visitor(this.around.workshop, this);
  }

  moveTo(room: number): void {
    this.#setDesk({ ...this.#desk, room });
  }

  notify(text: string): void {
    this.around.tell({ to: this.account.name, text });
  }

  unfinished(): string | undefined {
    return this.#editor.unfinished?.(this.context());
  }

  draftText(): DraftText | undefined {
    return this.around.editors.draftText(this.#desk);
  }

  /** Replaces the open draft's text. None of it is read as a command, and the draft stays open. */
  rewrite(text: string): void {
    this.#desk = { ...this.#desk, ...this.around.editors.rewrite(this.#desk, cleanText(text)) };
  }

  /** Keeps a text that has no draft to go into, as if it were a draft that was given up. */
  setAside(text: string): void {
    if (text !== '') this.#desk = { ...this.#desk, abandoned: linesOf(cleanText(text)) };
  }

  /** Resolves once any change is durable. The caller waits for that before the next line. */
  type(typed: string): Promise<Answer> {
    return this.typeAhead(typed, [])[0];
  }

  /**
   * Types a line, and with it as many of those that follow as are plain edits like it. They then
   * share a transaction, where each would have waited for its own.
   */
  typeAhead(first: string, following: readonly string[]): [Promise<Answer>, ...Promise<Answer>[]] {
    const turnEnds = performance.now() + TURN_MS;
    const lead = this.#handle(first);
    const answers: [Promise<Answer>, ...Promise<Answer>[]] = [this.#answer(lead)];
    for (const line of isPlainEdit(lead) ? following : []) {
      const handled = performance.now() < turnEnds && this.#handle(line);
      if (!handled || !isPlainEdit(handled)) break;
      answers.push(this.#answer(handled));
    }
    return answers;
  }

  /** Changes nothing, so a line may be handled again later. */
  #handle(typed: string): Handled {
    const line = cleanInput(typed);
    try {
      if (this.banished) refuse('Your account has been removed.');
      const result = this.#secret?.hear(line) ?? this.#editor.handle(this.context(), line);
      if (typeof result !== 'function') this.#displacement.requireMeantForThisRoom(result);
      return { line, result };
    } catch (error) {
      return { line, result: { error } };
    }
  }

  /** The reply is true whatever throws: it says that nothing changed only if nothing has. */
  async #answer({ line, result }: Handled): Promise<Answer> {
    this.#secret = undefined;
    this.#linesInHand++;
    let answer: Answer;
    try {
      if ('error' in result) throw result.error;
      const outcome = typeof result === 'function' ? await result(this.#errands()) : result;
      answer = await this.#carryOut(outcome, line);
    } catch (error) {
      // A request does its own I/O, so how far it got is not known here.
      const extent =
        typeof result === 'function' ? 'may have been done in part' : 'changed nothing';
      const reply = this.#explain(error, `That failed through a fault in olc, and ${extent}`);
      answer = { reply, refused: true };
    }
    this.#linesInHand--;
    return { ...answer, reply: [answer.reply, ...this.#aftermath()].join('\n') };
  }

  /** What the builder should know of where they now are, and of who else is there. */
  #aftermath(): string[] {
    const lines: string[] = [];
    try {
      lines.push(...this.#displacement.catchUp());
      lines.push(...this.around.settle(this));
    } catch (error) {
      this.around.report(error);
    }
    return lines;
  }

  #explain(error: unknown, fault: string): string {
    if (error instanceof Refusal) return error.message;
    this.around.report(error);
    return `${fault}: ${reasonFor(error)}`;
  }

  /** Stores where the builder is and their draft. If that fails they are still in memory. */
  async storeBuilderState(): Promise<void> {
    const builderState = this.#desk;
    const write = this.#deskWrite(builderState);
    if (!write) return;
    await this.around.workshop.storeBuilderState(write);
    this.#storedDesk = builderState;
  }

  async #carryOut(outcome: Outcome, line: string): Promise<Answer> {
    const {
      changes = [],
      command = line.trim(),
      restores,
      copies,
      moves = [],
      reply,
      refused,
      quit,
    } = outcome;
    if (outcome.secret && !this.lasting) refuse('That needs a terminal, and cannot be scripted.');
    this.#secret = outcome.secret;
    this.#displacement.acknowledge();
    const before = this.#desk;
    const builderState = outcome.builderState ? { ...before, ...outcome.builderState } : before;
    const committed = changes.length > 0;
    const lines = [reply];
    if (committed) {
      const proposal = {
        author: this.account,
        command,
        changes,
        restores,
        copies,
        moves,
        builderState: this.#deskWrite(builderState),
      };
      lines.push(...(await this.around.workshop.commit(proposal)).notes);
      this.#storedDesk = builderState;
    }
    // A renumbering may have moved the desk meanwhile, so only what the outcome names is replaced.
    if (outcome.builderState)
      this.#setDesk(
        this.#desk === before ? builderState : { ...this.#desk, ...outcome.builderState },
      );
    try {
      if (outcome.afterwards)
        lines.push(await this.around.playRunner.play(this, outcome.afterwards));
      for (const notice of outcome.notices ?? []) this.around.tell(notice);
    } catch (error) {
      if (!committed && error instanceof Refusal) throw error;
      lines.push(
        this.#explain(error, 'That was done, but what follows it failed through a fault in olc'),
      );
    }
    return { reply: lines.join('\n'), refused, quit, committed };
  }

  #deskWrite(builderState: BuilderState) {
    return this.lasting && !this.banished && builderState !== this.#storedDesk
      ? { account: this.account.name, data: builderState }
      : undefined;
  }

  get #editor(): Editor {
    const { plain, byName } = this.around.editors;
    return byName.get(this.#desk.modes.at(-1)?.editor ?? '') ?? plain;
  }

  /** All that an editor may read of this builder's world. */
  context(): EditorContext {
    const { world, dialect, unsaved, rulesOff } = this.around.workshop;
    return {
      world,
      dialect,
      unsaved,
      rulesOff,
      me: this.account,
      builderState: this.#desk,
      colour: this.colour,
      width: usableWidth(this.display),
      screenReader: this.#desk.screenReader ?? this.display.screenReader ?? false,
      look: () => this.around.playRunner.look(this),
      notesOn: this.around.playRunner.setting.notesOn,
      ageOf: (area) => ageOf(this.around.playRunner.setting, area),
      others: () => [...this.around.present()].filter((other) => other !== this),
    };
  }

  #errands(): EditorServices {
    const { workshop, accountAdmin } = this.around;
    return {
      publish: (areaIds) => this.around.publish(this.account, areaIds),
      backUpHelps: () => workshop.publisher.backUpHelps(this.account),
      play: (play) => this.around.playRunner.play(this, play),
      journal: workshop.journal,
      reverse: (action, skip) => reverse(workshop, this.account, action, skip),
      preview: (action, count) => preview(workshop, this.account, action, count),
      report: (error) => this.around.report(error),
      setRulesOff: (codes) => workshop.setRulesOff(this.account, codes),
      mail: workshop.mail,
      accounts: () => workshop.accounts.all(),
      manage: (order) => accountAdmin.obey(order, this.account),
      changePassword: (old, password) =>
        accountAdmin.changeOwnPassword(this.account, old, password),
    };
  }
}
