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

/** A builder, as the theatre deals with them. */
export interface Participant {
  /** Undefined while there is no room to stand in. */
  visitor(): Visitor | undefined;
  moveTo(room: number): void;
  notify(text: string): void;
}

export type Play = (turn: Turn, me: Player) => void;

/** Joins the builders to what is loaded: runs a turn, then moves them and tells them what they saw. */
export class PlayRunner {
  readonly setting: PlayContext;
  readonly inventories: SavedInventories;
  #pulses = 0;

  constructor(
    { world, dialect, listeners, mail, carried }: Workshop,
    private readonly audience: () => Iterable<Participant>,
  ) {
    const loaded = new LoadedWorld();
    const notesOn = (ref: Ref) => mail.notesOn(ref).map(noteLine);
    this.setting = { world, dialect, loaded, react, notesOn };
    this.inventories = new SavedInventories(carried, loaded);
    listeners.add((revision) => {
      loaded.follow(revision);
      this.inventories.storeChanged();
    });
  }

  look(spectator: Participant): string {
    return describeRoom(this.setting, this.#playerOf(spectator, this.#seat())).join('\n');
  }

  /** Gives what the builder saw, once any change to what they carry is durable. */
  async play(spectator: Participant, play: Play): Promise<string> {
    const seats = this.#seat();
    const lead = this.#playerOf(spectator, seats);
    const turn = new Turn(this.setting, { lead });
    this.#run(turn, seats, [lead], () => play(turn, lead));
    const warning = (await this.inventories.stored(lead.visitor.name)) ? [] : [NOT_STORED];
    return [...(turn.seen.get(lead) ?? []), ...warning].join('\n');
  }

  /** Unloads a builder, with all that they carry. None of that is stored. */
  forget(name: string): void {
    const { loaded } = this.setting;
    const player = loaded.player(name);
    for (const item of [...player.items]) loaded.remove(item);
    loaded.laden.delete(player);
    loaded.state.players.delete(name);
  }

  /** One beat of the clock. Each performer has a budget of its own. */
  pulse(): void {
    const seats = this.#seat();
    for (const performer of restless(this.setting)) this.#alone(performer, seats);
    if (++this.#pulses % PULSES_IN_A_MINUTE > 0) return;
    for (const area of occupiedAreas(this.setting)) age(new Turn(this.setting), area);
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

  #alone(performer: Performer, seats: Map<Player, Participant>): void {
    const turn = new Turn(this.setting);
    performer.halted = !this.#run(
      turn,
      seats,
      this.setting.loaded.playersIn(roomOf(performer)),
      () => pulse(turn, performer),
    );
  }

  /** False after a runaway, which only the `witnesses` hear of, and which moves nobody else. */
  #run(
    turn: Turn,
    seats: Map<Player, Participant>,
    witnesses: readonly Player[],
    deed: () => void,
  ): boolean {
    let stopped: string | undefined;
    try {
      deed();
    } catch (error) {
      if (!(error instanceof Runaway)) throw error;
      stopped = error.message;
    } finally {
      this.inventories.storeChanged();
    }
    for (const [player, spectator] of seats) {
      if (stopped !== undefined && !witnesses.includes(player)) {
        player.room = player.visitor.room;
        continue;
      }
      if (stopped !== undefined)
        turn.seen.set(player, [
          ...(turn.seen.get(player) ?? []).slice(0, REPLY_LIMITS.outputOfRunaway),
          stopped,
        ]);
      if (player.room !== player.visitor.room) spectator.moveTo(player.room);
      player.visitor = { ...player.visitor, room: player.room };
      const seen = turn.seen.get(player);
      if (seen && player !== turn.options.lead) spectator.notify(seen.join('\n'));
    }
    return stopped === undefined;
  }

  #seat(): Map<Player, Participant> {
    const seated = [...this.audience()].flatMap((spectator) => {
      const visitor = spectator.visitor();
      return visitor ? { spectator, visitor } : [];
    });
    const { loaded } = this.setting;
    loaded.seat(seated.map(({ visitor }) => visitor));
    return new Map(
      loaded.present.flatMap((player, at) => (seated[at] ? [[player, seated[at].spectator]] : [])),
    );
  }

  #playerOf(spectator: Participant, seats: Map<Player, Participant>): Player {
    for (const [player, other] of seats) if (other === spectator) return player;
    return refuse('There are no rooms yet. Type "aedit create", then "redit create".');
  }
}
