import { REPLY_LIMITS } from '../../limits.js';
import {
  ageArea,
  occupiedAreas,
  ownersOfPulseTriggers,
  PULSE_SECONDS,
  runPulse,
} from '../../play/clock.js';
import {
  roomVnumOf,
  type Player,
  type PlayerProfile,
  type ProgramOwner,
} from '../../play/instances.js';
import { LoadedWorld } from '../../play/loaded-world.js';
import { describeRoom } from '../../play/look.js';
import { runTriggers } from '../../play/triggers.js';
import { RunawayProgramError, Turn, type PlayContext } from '../../play/turn.js';
import type { Workshop } from '../../workshop/workshop.js';
import type { Ref } from '../../world/entity.js';
import { noteLine } from '../../world/letter.js';
import { refuse } from '../../world/refusal.js';
import { SavedInventories } from './saved-inventories.js';

const NOT_STORED = 'What you carry is in memory only, as it could not be stored.';
const PULSES_PER_MINUTE = 60 / PULSE_SECONDS;

/** What the play runner needs of a builder's session. */
export interface Participant {
  /** Undefined while there is no room to stand in. */
  profile(): PlayerProfile | undefined;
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
    this.context = { world, dialect, loaded, runTriggers, notesOn };
    this.inventories = new SavedInventories(carried, loaded);
    listeners.add((revision) => {
      loaded.applyRevision(revision);
      this.inventories.storeChanged();
    });
  }

  look(participant: Participant): string {
    return describeRoom(this.context, this.#playerOf(participant, this.#syncPlayers())).join('\n');
  }

  /** Returns what the builder saw, once any change to their inventory is durable. */
  async play(participant: Participant, play: Play): Promise<string> {
    const players = this.#syncPlayers();
    const player = this.#playerOf(participant, players);
    const turn = new Turn(this.context, { initiator: player });
    this.#run(turn, players, [player], () => play(turn, player));
    const warning = (await this.inventories.stored(player.profile.name)) ? [] : [NOT_STORED];
    return [...(turn.output.get(player) ?? []), ...warning].join('\n');
  }

  /** Removes a builder and their inventory from the loaded world, without storing anything. */
  forget(name: string): void {
    const { loaded } = this.context;
    const player = loaded.player(name);
    for (const item of [...player.items]) loaded.remove(item);
    loaded.changedInventories.delete(player);
    loaded.state.players.delete(name);
  }

  /** One pulse of the clock. Each mob, object and room runs its programs with a budget of its own. */
  pulse(): void {
    const players = this.#syncPlayers();
    for (const owner of ownersOfPulseTriggers(this.context)) this.#pulseOne(owner, players);
    if (++this.#pulses % PULSES_PER_MINUTE > 0) return;
    for (const area of occupiedAreas(this.context)) ageArea(new Turn(this.context), area);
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

  #pulseOne(owner: ProgramOwner, players: Map<Player, Participant>): void {
    const turn = new Turn(this.context);
    owner.halted = !this.#run(turn, players, this.context.loaded.playersIn(roomVnumOf(owner)), () =>
      runPulse(turn, owner),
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
      if (!(error instanceof RunawayProgramError)) throw error;
      stopped = error.message;
    } finally {
      this.inventories.storeChanged();
    }
    for (const [player, participant] of players) {
      if (stopped !== undefined && !witnesses.includes(player)) {
        player.room = player.profile.room;
        continue;
      }
      if (stopped !== undefined)
        turn.output.set(player, [
          ...(turn.output.get(player) ?? []).slice(0, REPLY_LIMITS.outputOfRunaway),
          stopped,
        ]);
      if (player.room !== player.profile.room) participant.moveTo(player.room);
      player.profile = { ...player.profile, room: player.room };
      const seen = turn.output.get(player);
      if (seen && player !== turn.options.initiator) participant.notify(seen.join('\n'));
    }
    return stopped === undefined;
  }

  #syncPlayers(): Map<Player, Participant> {
    const present = [...this.participants()].flatMap((participant) => {
      const profile = participant.profile();
      return profile ? { participant, profile } : [];
    });
    const { loaded } = this.context;
    loaded.setOnlinePlayers(present.map(({ profile }) => profile));
    return new Map(
      loaded.onlinePlayers.flatMap((player, at) =>
        present[at] ? [[player, present[at].participant]] : [],
      ),
    );
  }

  #playerOf(participant: Participant, players: Map<Player, Participant>): Player {
    for (const [player, other] of players) if (other === participant) return player;
    return refuse('There are no rooms yet. Type "aedit create", then "redit create".');
  }
}
