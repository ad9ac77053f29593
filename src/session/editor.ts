// The interface between a session and an editor. The session gives an editor a line and a read-only
// context, and the editor returns an outcome for the session to carry out.
import type { Dialect } from '../dialects/dialect.js';
import type { Journal } from '../store/tables/journal.js';
import type { Mail } from '../workshop/accounts/mail.js';
import type { SaveResult } from '../workshop/save/saver.js';
import type { ReadonlyUnsaved } from '../workshop/save/unsaved.js';
import type { UndoPreview, UndoResult } from '../workshop/undo/undo.js';
import type { Account } from '../world/account.js';
import type { Area } from '../world/area.js';
import type { Change } from '../world/change.js';
import type { Entity, Ref } from '../world/entity.js';
import type { VnumMove } from '../world/revision.js';
import type { ReadonlyWorld } from '../world/world.js';
import type { AccountAction } from './accounts/account-admin.js';
import type { Play } from './play/play-runner.js';
import type { Builder, BuilderState } from './state/builder-state.js';
import type { BuilderView, Form } from './views.js';

/** The editors that a server is started with. `editors/index.ts` provides them. */
export interface Editors {
  /** Takes the builder's lines while no other editor is open. */
  readonly topLevel: Editor;
  readonly byName: ReadonlyMap<string, Editor>;
  /** An entity's fields, for a client that draws its own forms. */
  form(context: EditorContext, entity: Entity): Form;
}

/** A state machine that does no I/O. Its state is the top entry of the builder's editor stack. */
export interface Editor {
  /** May throw a `Refusal`, and then nothing changes. */
  handle(context: EditorContext, line: string): Outcome | ServiceRequest;
  prompt(context: EditorContext): string;
  /** What a builder sees on logging in with this editor open. */
  resume(context: EditorContext): string;
  /** Says what would be lost if no more lines came. A script that ends here reports it. */
  unfinished?(context: EditorContext): string;
  /** Only for an editor that takes commands. One that takes text or an answer has none. */
  completions?(context: EditorContext): BuilderView['completions'];
}

/** Everything that an editor may read. */
export interface EditorContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly unsaved: ReadonlyUnsaved;
  /** The codes of the rules that `check` skips in the whole world. */
  readonly rulesOff: readonly string[];
  readonly me: Account;
  readonly builderState: BuilderState;
  /** Whether the builder's terminal shows colour. */
  readonly colour: boolean;
  /** The number of columns that a reply may fill. */
  readonly width: number;
  /** Whether replies are read aloud, and so should contain no drawings. */
  readonly screenReader: boolean;
  /** The other connected builders, including those who are invisible to this one. */
  others(): Builder[];
  /** Describes the builder's room, with the mobs and objects that are loaded in it. */
  look(): string;
  /** One line for each review note that is pinned to the entity. */
  notesOn(ref: Ref): string[];
  /** Minutes since the area last reset. */
  ageOf(area: Area): number;
}

/** What should happen in answer to a line. If the workshop refuses the changes, none of it happens. */
export interface Outcome {
  readonly reply: string;
  /** Set if the command did not do all that was asked. A script stops at such a line. */
  readonly refused?: boolean;
  readonly changes?: readonly Change[];
  /** Set if the changes bring back an earlier state. Values that were allowed then are allowed again. */
  readonly restores?: boolean;
  /** The entity whose values the changes copy. Its values are allowed in the copy. */
  readonly copies?: Entity;
  /** The vnums that the changes renumber. */
  readonly moves?: readonly VnumMove[];
  /** The command that the journal records. By default it is the line itself. */
  readonly command?: string;
  /** The parts of the builder's state to replace. */
  readonly builderState?: Partial<BuilderState>;
  /** Runs in the loaded world once the changes are durable. */
  readonly playAfterCommit?: Play;
  readonly notices?: readonly Notice[];
  readonly quit?: boolean;
  readonly secret?: SecretPrompt;
}

/** A question whose answer is not echoed. It is never stored, so a dropped connection cancels it. */
export interface SecretPrompt {
  readonly prompt: string;
  readonly answer: (line: string) => Outcome | ServiceRequest;
}

/** A text that another builder is shown at once, if they are connected. */
export interface Notice {
  /** The name of their account. */
  readonly to: string;
  readonly text: string;
}

/** What an editor returns when it needs I/O to know the outcome. The session calls it. */
export type ServiceRequest = (services: EditorServices) => Promise<Outcome>;

/** The I/O that a session does for an editor, with the builder's own permissions. */
export interface EditorServices {
  /** Writes the areas to the game's files. */
  save(areaIds: readonly number[]): Promise<SaveResult>;
  /** Copies every help to a file, and returns its path. */
  backUpHelps(): Promise<string>;
  /** Acts in the loaded world, and returns what the builder saw. */
  play(play: Play): Promise<string>;
  readonly journal: Journal;
  /** Undoes or redoes one of the builder's commands. With `skip`, passes over that command instead. */
  reverse(action: 'undo' | 'redo', skip?: boolean): Promise<UndoResult>;
  /** What the next `count` undos or redos would do. It changes nothing. */
  preview(action: 'undo' | 'redo', count: number): AsyncIterable<UndoPreview>;
  /** Logs a bug in olc that the editor has caught and explained in its reply. */
  report(error: unknown): void;
  setRulesOff(codes: readonly string[]): Promise<void>;
  readonly mail: Mail;
  accounts(): Promise<readonly Account[]>;
  /** Returns the lines of the reply. */
  manageAccounts(action: AccountAction): Promise<string[]>;
  changePassword(old: string, password: string): Promise<void>;
}
