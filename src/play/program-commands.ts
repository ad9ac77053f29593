// The program commands that begin with `mob`, `obj` or `room`, such as `mob echo` and `mob transfer`.
import type { CommandName } from '../programs/checks-and-commands.js';
import { DIRECTIONS } from '../world/directions.js';
import { label } from '../world/entity.js';
import { refuse } from '../world/refusal.js';
import type { Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import { currentExits, setDoor } from './exits.js';
import {
  findActorHere,
  findAllByName,
  findByName,
  findItemHere,
  formatSentence,
  roomAt,
  shortNameOf,
} from './instance-queries.js';
import { roomVnumOf, type Actor, type Instance } from './instances.js';
import { equipItem } from './item-actions.js';
import { loadItem, loadMob, purgeRoom } from './load-and-purge.js';
import { showTo, showToRoom } from './messages.js';
import { placeActor, walkThroughExit } from './movement.js';
import { reportUnsimulated } from './player-actions.js';
import { viewpointOf, type ProgramRun } from './program-run.js';
import type { EventRoles } from './turn.js';

/** Callbacks that let a command run more code without importing the interpreter. */
interface InterpreterHooks {
  /** Runs the command that `at` or `force` contains, in another place or as another actor. */
  runInner(executor: ProgramRun | Actor): void;
  /** Runs another program of the same owner. */
  call(vnum: number, roles: EventRoles): void;
}

type ProgramCommand = (run: ProgramRun, args: readonly string[], hooks: InterpreterHooks) => void;

const currentRoomVnum = (run: ProgramRun) => roomVnumOf(viewpointOf(run));
const requireActorHere = (run: ProgramRun, name = '') =>
  findActorHere(run.turn, viewpointOf(run), name) ?? refuse(`There is no "${name}" here.`);
const requireItemHere = (run: ProgramRun, name = '') =>
  findItemHere(run.turn, viewpointOf(run), name) ?? refuse(`There is no "${name}" here.`);

function requireActorAnywhere(run: ProgramRun, name = ''): Actor {
  const { turn, self } = run;
  return (
    findActorHere(turn, viewpointOf(run), name) ??
    findByName(turn, self, [...turn.loaded.onlinePlayers, ...turn.loaded.allMobs()], name) ??
    refuse(`There is no "${name}" anywhere.`)
  );
}

/** The room with a vnum, or the room of the actor or object with a name. */
function requireRoom(run: ProgramRun, name = ''): Room {
  const { turn, self } = run;
  if (/^\d+$/.test(name))
    return turn.world.get('room', Number(name)) ?? refuse(`There is no room ${name}.`);
  const thing =
    findActorHere(turn, viewpointOf(run), name) ??
    findByName(
      turn,
      self,
      [...turn.loaded.onlinePlayers, ...turn.loaded.allMobs(), ...turn.loaded.allItems()],
      name,
    );
  return roomAt(turn, roomVnumOf(thing ?? refuse(`There is no "${name}" anywhere.`)));
}

function echoTo({ turn }: ProgramRun, text: string, isInRange: (room: Room) => boolean): void {
  for (const player of turn.loaded.onlinePlayers)
    if (isInRange(roomAt(turn, player.room))) turn.send(player, formatSentence(turn, text));
}

function purgeAll({ turn }: ProgramRun, things: readonly Instance[]): void {
  for (const thing of things) {
    if (thing.kind === 'player' || thing.kind === 'room') refuse('A builder cannot be purged.');
    turn.trace(`${thing.kind} ${thing.vnum} (${shortNameOf(turn, thing)}) is gone`);
    turn.loaded.remove(thing);
  }
}

const transfer: ProgramCommand = (run, [name, to]) => {
  const room = to ? requireRoom(run, to) : roomAt(run.turn, currentRoomVnum(run));
  for (const actor of name === 'all'
    ? run.turn.loaded.playersIn(currentRoomVnum(run))
    : [requireActorAnywhere(run, name)])
    placeActor(run.turn, actor, room);
};

const force: ProgramCommand = (run, [name], hooks) => {
  const actors =
    name === 'all' ? run.turn.loaded.actorsIn(currentRoomVnum(run)) : [requireActorHere(run, name)];
  for (const actor of actors) if (actor !== run.self) hooks.runInner(actor);
};

const unsimulated =
  (describe: (args: readonly string[]) => string): ProgramCommand =>
  ({ turn, self }, args) =>
    reportUnsimulated(turn, self, describe(args));

export const PROGRAM_COMMANDS: Record<CommandName, ProgramCommand> = {
  echo: (run, [text = '']) => showToRoom(run.turn, run.self, () => text, {}, currentRoomVnum(run)),
  echoat: (run, [name, text = '']) =>
    showTo(run.turn, requireActorHere(run, name), run.self, () => text),
  echoaround: (run, [name, text = '']) =>
    showToRoom(
      run.turn,
      run.self,
      () => text,
      { victim: requireActorHere(run, name) },
      currentRoomVnum(run),
    ),
  asound(run, [text = '']) {
    const adjacent = Object.values(roomAt(run.turn, currentRoomVnum(run)).exits).map(
      ({ to }) => to,
    );
    echoTo(run, text, ({ vnum }) => vnum !== currentRoomVnum(run) && adjacent.includes(vnum));
  },
  zecho: (run, [text = '']) =>
    echoTo(run, text, ({ area }) => area === roomAt(run.turn, currentRoomVnum(run)).area),
  gecho: (run, [text = ''], hooks) => PROGRAM_COMMANDS.zecho(run, [text], hooks),

  mload(run, [vnum]) {
    const mob = run.turn.world.get('mob', Number(vnum)) ?? refuse(`There is no mob ${vnum ?? ''}.`);
    loadMob(run.turn, mob, currentRoomVnum(run));
    run.turn.trace(`loads ${label(mob)}`);
  },
  oload(run, [vnum, , where = '']) {
    const { turn, self } = run;
    const object =
      turn.world.get('object', Number(vnum)) ?? refuse(`There is no object ${vnum ?? ''}.`);
    const carrier =
      self.kind === 'mob' && !/^r/i.test(where) && object.wear.includes('take') ? self : undefined;
    const item = loadItem(turn, object, carrier ?? turn.loaded.room(currentRoomVnum(run)));
    turn.trace(`loads ${label(object)} into ${carrier ? 'its inventory' : 'the room'}`);
    if (carrier && /^w/i.test(where)) equipItem(turn, carrier, item);
  },
  purge(run, [name]) {
    const { turn, self } = run;
    if (name === undefined)
      turn.trace(`purges ${purgeRoom(turn, currentRoomVnum(run), self)} of the things in the room`);
    else
      purgeAll(run, [
        name === 'self'
          ? self
          : (findActorHere(turn, viewpointOf(run), name) ?? requireItemHere(run, name)),
      ]);
  },
  junk: (run, [name = '']) =>
    purgeAll(run, findAllByName(run.turn, run.self, run.self.items, name)),
  remove: (run, [name, vnum]) =>
    purgeAll(
      run,
      requireActorHere(run, name).items.filter(
        (item) => vnum === 'all' || item.vnum === Number(vnum),
      ),
    ),

  goto(run, [to]) {
    const [{ turn, self }, room] = [run, requireRoom(run, to)];
    if (self.kind === 'room') refuse('A room cannot move.');
    if (self.kind === 'mob') placeActor(turn, self, room);
    else turn.loaded.moveItem(self, turn.loaded.room(room.vnum));
  },
  at(run, [where], hooks) {
    const [{ turn, self }, { vnum }, originalRoom] = [
      run,
      requireRoom(run, where),
      roomVnumOf(run.self),
    ];
    if (self.kind === 'mob') turn.loaded.moveActor(self, vnum);
    try {
      hooks.runInner(self.kind === 'mob' ? run : { ...run, actingFrom: turn.loaded.room(vnum) });
    } finally {
      if (self.kind === 'mob') turn.loaded.moveActor(self, originalRoom);
    }
  },
  transfer,
  gtransfer: transfer,
  otransfer(run, [name, to]) {
    const [item, room] = [requireItemHere(run, name), requireRoom(run, to)];
    run.turn.loaded.moveItem(item, run.turn.loaded.room(room.vnum));
    run.turn.trace(`object ${item.vnum} is now in ${label(room)}`);
  },
  flee(run) {
    const { turn, self } = run;
    if (self.kind !== 'mob') refuse('Only a mob can flee.');
    const exits = currentExits(turn, roomAt(turn, self.room)).filter(
      ({ exit, door }) =>
        door === 'open' &&
        turn.world.get('room', exit.to ?? NO_VNUM)?.flags.includes('no_mob') === false,
    );
    walkThroughExit(turn, self, (turn.pick(exits) ?? refuse('There is nowhere to flee to.')).name);
  },

  force,
  gforce: force,
  vforce(run, [vnum], hooks) {
    for (const mob of [...run.turn.loaded.mobsOf(Number(vnum))])
      if (mob !== run.self) hooks.runInner(mob);
  },
  call(run, [vnum, actor, object, other], hooks) {
    const { turn } = run;
    const item = (name: string | undefined) =>
      name ? findItemHere(turn, viewpointOf(run), name) : undefined;
    hooks.call(Number(vnum), {
      actor: actor ? findActorHere(turn, viewpointOf(run), actor) : undefined,
      object: item(object),
      other: item(other),
    });
  },

  remember(run, [name]) {
    run.self.target = requireActorAnywhere(run, name);
    run.turn.trace(`$q is now ${shortNameOf(run.turn, run.self.target)}`);
  },
  forget({ turn, self }) {
    self.target = undefined;
    turn.trace('$q is now nobody');
  },
  delay({ turn, self }, [pulses]) {
    self.delay = Number(pulses) || 0;
    turn.trace(`its delay trigger is due in ${self.delay} pulses`);
  },
  cancel({ turn, self }) {
    self.delay = 0;
    turn.trace('its delay trigger is called off');
  },

  lock(run, [direction = '']) {
    const { turn } = run;
    const [room, name] = [
      roomAt(turn, currentRoomVnum(run)),
      DIRECTIONS[Number(direction)]?.name ?? direction.toLowerCase(),
    ];
    setDoor(
      turn,
      room,
      currentExits(turn, room).find((it) => it.name === name) ??
        refuse(`There is no exit ${name}.`),
      'locked',
    );
    turn.trace(`the way ${name} is now locked`);
  },
  kill: unsimulated(([name = '']) => `attack ${name}`),
  assist: unsimulated(([name = '']) => `help ${name} to fight`),
  cast: unsimulated(([spell = '', target]) => `cast ${spell}${target ? ` at ${target}` : ''}`),
  damage: unsimulated(
    ([name = '', low = '', high = '', lethal]) =>
      `deal ${low} to ${high} damage to ${name}${lethal ? ', which may kill' : ''}`,
  ),
  shift: unsimulated(([colour = '']) => `shift the room's field towards ${colour}`),
};
