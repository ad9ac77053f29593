// What a session and an editor know of each other.
import type { Dialect } from '../dialects/dialect.js';
import type { Publication } from '../workshop/save/publisher.js';
import type { ReadonlyUnsaved } from '../workshop/save/unsaved.js';
import type { Mail } from '../workshop/accounts/mail.js';
import type { Account } from '../world/account.js';
import type { Change } from '../world/change.js';
import type { ReadonlyWorld } from '../world/world.js';
import type { BuilderState } from './builder-state.js';
import type { Journal } from '../store/journal.js';
import type { Preview, Reversed } from '../workshop/undo/undo.js';
import type { Entity, Ref } from '../world/entity.js';
import type { Move, Revision } from '../world/revision.js';
import type { Visitor } from '../play/things.js';
import type { Area } from '../world/area.js';
import type { AccountAction } from './accounts/account-admin.js';
import type { Play } from './play/play-runner.js';
import type { BuilderView, Form } from './views.js';

/** A builder who is connected. */
export interface Presence {
  readonly account: Account;
  readonly builderState: BuilderState;
}

/** All that an editor may read. */
export interface EditorContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
  readonly unsaved: ReadonlyUnsaved;
  /** The rules that `check` leaves out everywhere. */
  readonly rulesOff: readonly string[];
  readonly me: Account;
  readonly builderState: BuilderState;
  /** Whether the builder sees colour at present. */
  readonly colour: boolean;
  /** The columns that a reply may fill. */
  readonly width: number;
  /** Replies are read aloud, so they should hold no drawings. */
  readonly screenReader: boolean;
  others(): Presence[];
  /** The builder's room, with what is loaded in it. */
  look(): string;
  /** A line for each review note that is pinned to it. */
  notesOn(ref: Ref): string[];
  /** Minutes since an area last reset. */
  ageOf(area: Area): number;
}

/** What a session will do on an editor's behalf, with the builder's own permissions. */
export interface EditorServices {
  publish(areaIds: readonly number[]): Promise<Publication>;
  /** Gives the path of the copy. */
  backUpHelps(): Promise<string>;
  /** Acts among what is loaded, and gives what the builder saw. */
  play(play: Play): Promise<string>;
  readonly journal: Journal;
  /** Undoes or redoes one of the builder's commands. With `skip`, passes over it. */
  reverse(action: 'undo' | 'redo', skip?: boolean): Promise<Reversed>;
  /** What the next of those would do. It changes nothing. */
  preview(action: 'undo' | 'redo', count: number): AsyncIterable<Preview>;
  /** Reports a fault in olc that the reply speaks of. */
  report(error: unknown): void;
  setRulesOff(codes: readonly string[]): Promise<void>;
  readonly mail: Mail;
  accounts(): Promise<readonly Account[]>;
  /** Gives what to say of it. */
  manage(order: AccountAction): Promise<string[]>;
  changePassword(old: string, password: string): Promise<void>;
}

/** What should happen in answer to a line. If the changes are refused, none of it does. */
export interface Outcome {
  readonly reply: string;
  /** The command did not do all that was asked. A script stops here. */
  readonly refused?: boolean;
  readonly changes?: readonly Change[];
  /** The changes bring back an earlier state. */
  readonly restores?: boolean;
  /** The entity whose values the changes copy. */
  readonly copies?: Entity;
  readonly moves?: readonly Move[];
  /** What the journal says was done, if not the line itself. */
  readonly command?: string;
  readonly builderState?: Partial<BuilderState>;
  /** What follows among loaded things, once the changes are durable. */
  readonly afterwards?: Play;
  readonly notices?: readonly Notice[];
  readonly quit?: boolean;
  readonly secret?: Secret;
}

/** A question whose answer is not echoed. It is never on the desk, and a dropped link ends it. */
export interface Secret {
  readonly prompt: string;
  readonly hear: (line: string) => Outcome | Request;
}

/** Something that another builder is told at once. */
export interface Notice {
  readonly to: string;
  readonly text: string;
}

/** An outcome that cannot be known without I/O. */
export type Request = (services: EditorServices) => Promise<Outcome>;

/** A state machine with no I/O of its own. Its state is in the last of the desk's modes. */
export interface Editor {
  /** May throw a `Refusal`, which changes nothing. */
  handle(context: EditorContext, line: string): Outcome | Request;
  prompt(context: EditorContext): string;
  /** What a builder sees on logging in. */
  resume(context: EditorContext): string;
  /** What would be lost if no more lines came. */
  unfinished?(context: EditorContext): string;
}

/** Something that a builder may be told of, unasked. */
export type Event =
  | { readonly type: 'login' | 'logout'; readonly who: Presence }
  /** These three are about the entity that the listener has open. */
  | { readonly type: 'joined' | 'present'; readonly who: Presence }
  | { readonly type: 'changed'; readonly revision: Revision; readonly change: Change }
  /** What is waiting, at login. */
  | { readonly type: 'mail'; readonly unread: number }
  | { readonly type: 'save'; readonly by: string; readonly publication: Publication };

/** A draft, for a client that has a text editor of its own. */
export interface DraftText {
  /** A letter is part of no entity. */
  readonly ref?: Ref;
  readonly title: string;
  readonly text: string;
}

/** How a desk changes once something on it is gone, and what the builder is told of that. */
export interface Recovery {
  readonly builderState: Partial<BuilderState>;
  readonly notice: string;
}

export interface Editors {
  /** Where the builder is and what they have open, for a client that draws it. */
  view(context: EditorContext): BuilderView;
  /** An entity's fields, as its editor's tables have them. */
  form(context: EditorContext, entity: Entity): Form;
  /** The draft that is open, if one is. */
  draftText(builderState: BuilderState): DraftText | undefined;
  /** The change to a desk that gives its open draft this text. Refuses if there is none. */
  rewrite(builderState: BuilderState, text: string): Partial<BuilderState>;
  /** The builder as play sees them. Undefined while there is no room to stand in. */
  visitor(
    setting: Pick<EditorContext, 'world' | 'dialect'>,
    builder: Presence,
  ): Visitor | undefined;
  /** The entity that is open on a desk. */
  subject(builderState: BuilderState): Ref | undefined;
  /** The desk once the things on it have been renumbered. */
  follow(builderState: BuilderState, moves: readonly Move[]): BuilderState;
  /** Undefined if the builder's room and what they have open are both still there. */
  recover(
    context: EditorContext,
    removed: readonly Entity[],
    cameFrom?: number,
  ): Recovery | undefined;
  /** What this builder is told of an event, if anything. */
  announce(context: EditorContext, event: Event): string | undefined;
  /** What a builder types to when no editor is open. */
  readonly plain: Editor;
  readonly byName: ReadonlyMap<string, Editor>;
}
