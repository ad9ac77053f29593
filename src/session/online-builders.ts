import type { WorldContext } from '../checks/rule.js';
import { keyOf, type Ref } from '../world/entity.js';
import { notifyListeners } from '../world/listeners.js';
import { announcement, type BuilderEvent } from './announcements.js';
import type { Notice } from './editor.js';
import { OpenEntityIndex } from './open-entity-index.js';
import type { Builder } from './state/builder-state.js';
import { openRef } from './state/editor-stack.js';

/** What the rest of the server can do with a builder's connection. */
export interface BuilderConnection {
  /** Closes the connection, and resolves when its last line has been handled. */
  evict(why: string): Promise<void>;
  /** Shows a text that is not the answer to a line. */
  notify(text: string): void;
}

/** The builders who are connected and what each has open. All notices to builders go through it. */
export class OnlineBuilders {
  /** Called when a builder connects, leaves, or may have changed their state. */
  readonly listeners = new Set<() => void>();
  readonly #byName = new Map<string, { builder: Builder; connection: BuilderConnection }>();
  readonly #openEntities = new OpenEntityIndex<Builder>();

  constructor(
    private readonly context: WorldContext,
    private readonly report: (error: unknown) => void,
  ) {}

  all(): Builder[] {
    return Array.from(this.#byName.values(), ({ builder }) => builder);
  }

  /** Undefined for a builder who is not connected, and for a script's session. */
  connectionOf(builder: Builder): BuilderConnection | undefined {
    const entry = this.#byName.get(builder.account.name);
    return entry?.builder === builder ? entry.connection : undefined;
  }

  /** Replaces any connection that the builder had. */
  add(builder: Builder, connection: BuilderConnection): void {
    this.#byName.set(builder.account.name, { builder, connection });
  }

  remove(builder: Builder): void {
    this.#byName.delete(builder.account.name);
    this.#openEntities.set(builder, undefined);
    this.announce({ type: 'logout', who: builder });
    this.notifyListeners();
  }

  tell({ to, text }: Notice): void {
    this.#byName.get(to)?.connection.notify(text);
  }

  /** Tells each of the `recipients` of the event, if it concerns them. */
  announce(event: BuilderEvent, recipients: Iterable<Builder> = this.all()): void {
    const senders = Array.from(recipients, (builder) => () => {
      const text = announcement(this.context, builder, event);
      if (text) this.connectionOf(builder)?.notify(text);
    });
    notifyListeners(senders, this.report);
  }

  /** The builders who have this entity open. */
  editing(ref: Ref): Iterable<Builder> {
    return this.#openEntities.buildersOf(keyOf(ref));
  }

  /**
   * Call this after a builder's own line. If they have opened an entity that others have open, the
   * others are told, and the lines that tell this builder are returned.
   */
  onStateChanged(builder: Builder): string[] {
    this.notifyListeners();
    const opened = this.updateOpenEntity(builder);
    if (!opened) return [];
    const others = [...this.editing(opened)].filter((other) => other !== builder);
    this.announce({ type: 'joined', who: builder }, others);
    return others.flatMap(
      (who) => announcement(this.context, builder, { type: 'present', who }) ?? [],
    );
  }

  /** Records what the builder has open, without telling anyone. Returns it if it is newly opened. */
  updateOpenEntity(builder: Builder): Ref | undefined {
    const open = this.connectionOf(builder) && openRef(builder.builderState);
    return this.#openEntities.set(builder, open && keyOf(open)) ? open : undefined;
  }

  notifyListeners(): void {
    notifyListeners(this.listeners, this.report);
  }
}
