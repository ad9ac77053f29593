import { age, occupiedAreas, pulse, PULSE_SECONDS, restless } from '../../play/clock.js';
import { describeRoom } from '../../play/sight.js';
import { LoadedWorld } from '../../play/loaded-world.js';
import { roomOf, type Performer, type Player, type Visitor } from '../../play/things.js';
import { react } from '../../play/triggers.js';
import { Runaway, Turn, type PlayContext } from '../../play/turn.js';
import type { Workshop } from '../../workshop/workshop.js';
import type { Ref } from '../../world/entity.js';
import { noteLine } from '../../world/letter.js';
import { refuse } from '../../world/refusal.js';
import { SavedInventories } from './saved-inventories.js';
import { REPLY_LIMITS } from '../../limits.js';

const NOT_STORED = 'What you carry is in memory only, as it could not be stored.';
const PULSES_IN_A_MINUTE = 60 / PULSE_SECONDS;

/** What the play runner needs of a builder's session. */
export interface Participant {
  /** Undefined while there is no room to stand in. */
  visitor(): Visitor | undefined;
  moveTo(room: number): void;
  notify(text: string): void;
}

export type Play = (turn: Turn, me: Player) => void;

/**
 * Connects sessions to the loaded world. It runs an action, then moves the builders and tells them what they
 * saw.
 */
export class PlayRunner {
  readonly context: PlayContext;
  readonly inventories: SavedInventories;
  #pulses = 0;

  constructor(
    { world, dialect, listeners, mail, carried }: Workshop,
    private readonly participants: () => Iterable<Participant>,
  ) {
    const loaded = new LoadedWorld();
    const notesOn = (ref: Ref) => mail.notesOn(ref).map(noteLine);
    this.context = { world, dialect, loaded, react, notesOn };
    this.inventories = new SavedInventories(carried, loaded);
    listeners.add((revision) => {
      loaded.follow(revision);
      this.inventories.storeChanged();
    });
  }

  look(participant: Participant): string {
    return describeRoom(this.context, this.#playerOf(participant, this.#syncPlayers())).join('\n');
  }

  /** Returns what the builder saw, once any change to their inventory is durable. */
  async play(participant: Participant, play: Play): Promise<string> {
    const players = this.#syncPlayers();
    const lead = this.#playerOf(participant, players);
    const turn = new Turn(this.context, { lead });
    this.#run(turn, players, [lead], () => play(turn, lead));
    const warning = (await this.inventories.stored(lead.visitor.name)) ? [] : [NOT_STORED];
    return [...(turn.seen.get(lead) ?? []), ...warning].join('\n');
  }

  /** Removes a builder and their inventory from the loaded world, without storing anything. */
  forget(name: string): void {
    const { loaded } = this.context;
    const player = loaded.player(name);
    for (const item of [...player.items]) loaded.remove(item);
    loaded.laden.delete(player);
    loaded.state.players.delete(name);
  }

  /** One pulse of the clock. Each mob, object and room runs its programs with a budget of its own. */
  pulse(): void {
    const players = this.#syncPlayers();
    for (const performer of restless(this.context)) this.#pulseOne(performer, players);
    if (++this.#pulses % PULSES_IN_A_MINUTE > 0) return;
    for (const area of occupiedAreas(this.context)) age(new Turn(this.context), area);
    this.inventories.storeChanged();
  }

  /** Runs the clock until the returned function is called. */
  start(report: (error: unknown) => void): () => void {
    const timer = setInterval(() => {
      try {
        this.pulse();
      } catch (error) {
        report(error);
      }
    }, PULSE_SECONDS * 1000);
    return () => clearInterval(timer);
  }

  #pulseOne(performer: Performer, players: Map<Player, Participant>): void {
    const turn = new Turn(this.context);
    performer.halted = !this.#run(
      turn,
      players,
      this.context.loaded.playersIn(roomOf(performer)),
      () => pulse(turn, performer),
    );
  }

  /** Returns false if a program used up its budget. Then only the `witnesses` are told or moved. */
  #run(
    turn: Turn,
    players: Map<Player, Participant>,
    witnesses: readonly Player[],
    action: () => void,
  ): boolean {
    let stopped: string | undefined;
    try {
      action();
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      stopped = error.message;
    } finally {
      this.inventories.storeChanged();
    }
    for (const [player, participant] of players) {
      if (stopped !== undefined && !witnesses.includes(player)) {
        player.room = player.visitor.room;
        continue;
      }
      if (stopped !== undefined)
        turn.seen.set(player, [
          ...(turn.seen.get(player) ?? []).slice(0, REPLY_LIMITS.outputOfRunaway),
          stopped,
        ]);
      if (player.room !== player.visitor.room) participant.moveTo(player.room);
      player.visitor = { ...player.visitor, room: player.room };
      const seen = turn.seen.get(player);
      if (seen && player !== turn.options.lead) participant.notify(seen.join('\n'));
    }
    return stopped === undefined;
  }

  #syncPlayers(): Map<Player, Participant> {
    const present = [...this.participants()].flatMap((participant) => {
      const visitor = participant.visitor();
      return visitor ? { participant, visitor } : [];
    });
    const { loaded } = this.context;
    loaded.seat(present.map(({ visitor }) => visitor));
    return new Map(
      loaded.present.flatMap((player, at) =>
        present[at] ? [[player, present[at].participant]] : [],
      ),
    );
  }

  #playerOf(participant: Participant, players: Map<Player, Participant>): Player {
    for (const [player, other] of players) if (other === participant) return player;
    return refuse('There are no rooms yet. Type "aedit create", then "redit create".');
  }
}
