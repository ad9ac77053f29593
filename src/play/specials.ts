// The commands that begin with `mob`, `obj` or `room`.
import type { CommandName } from '../programs/language.js';
import { DIRECTIONS } from '../world/directions.js';
import { label } from '../world/entity.js';
import { refuse } from '../world/refusal.js';
import type { Room } from '../world/room.js';
import { NO_VNUM } from '../world/parts.js';
import { wouldDo } from './player-actions.js';
import { vantage, type Frame } from './frame.js';
import { putOn } from './handling.js';
import { loadItem, loadMob, purgeRoom } from './loading.js';
import { place, walk } from './moving.js';
import { showAround, showTo } from './showing.js';
import { roomOf, type Actor, type Holder } from './things.js';
import { actorHere, itemHere, pickAll, pickOut, roomAt, sentence, shortOf } from './traits.js';
import type { Cast } from './turn.js';
import { setDoor, waysOut } from './ways.js';

/** How a command runs more of a program, without knowing how programs run. */
export interface Machine {
  /** Runs what `at` or `force` was given, as someone else or somewhere else. */
  inner(as: Frame | Actor): void;
  call(vnum: number, cast: Cast): void;
}

type Special = (frame: Frame, args: readonly string[], machine: Machine) => void;

const here = (frame: Frame) => roomOf(vantage(frame));
const someone = (frame: Frame, name = '') =>
  actorHere(frame.turn, vantage(frame), name) ?? refuse(`There is no "${name}" here.`);
const something = (frame: Frame, name = '') =>
  itemHere(frame.turn, vantage(frame), name) ?? refuse(`There is no "${name}" here.`);

function anywhere(frame: Frame, name = ''): Actor {
  const { turn, self } = frame;
  return (
    actorHere(turn, vantage(frame), name) ??
    pickOut(turn, self, [...turn.loaded.present, ...turn.loaded.allMobs()], name) ??
    refuse(`There is no "${name}" anywhere.`)
  );
}

/** A vnum, or the name of whoever or whatever is there. */
function location(frame: Frame, name = ''): Room {
  const { turn, self } = frame;
  if (/^\d+$/.test(name))
    return turn.world.get('room', Number(name)) ?? refuse(`There is no room ${name}.`);
  const thing =
    actorHere(turn, vantage(frame), name) ??
    pickOut(
      turn,
      self,
      [...turn.loaded.present, ...turn.loaded.allMobs(), ...turn.loaded.allItems()],
      name,
    );
  return roomAt(turn, roomOf(thing ?? refuse(`There is no "${name}" anywhere.`)));
}

function echoTo({ turn }: Frame, text: string, hears: (room: Room) => boolean): void {
  for (const player of turn.loaded.present)
    if (hears(roomAt(turn, player.room))) turn.tell(player, sentence(turn, text));
}

function discard({ turn }: Frame, things: readonly Holder[]): void {
  for (const thing of things) {
    if (thing.kind === 'player' || thing.kind === 'room') refuse('A builder cannot be purged.');
    turn.note(`${thing.kind} ${thing.vnum} (${shortOf(turn, thing)}) is gone`);
    turn.loaded.remove(thing);
  }
}

const transfer: Special = (frame, [name, to]) => {
  const room = to ? location(frame, to) : roomAt(frame.turn, here(frame));
  for (const actor of name === 'all'
    ? frame.turn.loaded.playersIn(here(frame))
    : [anywhere(frame, name)])
    place(frame.turn, actor, room);
};

const force: Special = (frame, [name], machine) => {
  const actors = name === 'all' ? frame.turn.loaded.actorsIn(here(frame)) : [someone(frame, name)];
  for (const actor of actors) if (actor !== frame.self) machine.inner(actor);
};

const would =
  (describe: (args: readonly string[]) => string): Special =>
  ({ turn, self }, args) =>
    wouldDo(turn, self, describe(args));

export const SPECIALS: Record<CommandName, Special> = {
  echo: (frame, [text = '']) => showAround(frame.turn, frame.self, () => text, {}, here(frame)),
  echoat: (frame, [name, text = '']) =>
    showTo(frame.turn, someone(frame, name), frame.self, () => text),
  echoaround: (frame, [name, text = '']) =>
    showAround(frame.turn, frame.self, () => text, { victim: someone(frame, name) }, here(frame)),
  asound(frame, [text = '']) {
    const beside = Object.values(roomAt(frame.turn, here(frame)).exits).map(({ to }) => to);
    echoTo(frame, text, ({ vnum }) => vnum !== here(frame) && beside.includes(vnum));
  },
  zecho: (frame, [text = '']) =>
    echoTo(frame, text, ({ area }) => area === roomAt(frame.turn, here(frame)).area),
  gecho: (frame, [text = ''], machine) => SPECIALS.zecho(frame, [text], machine),

  mload(frame, [vnum]) {
    const mob =
      frame.turn.world.get('mob', Number(vnum)) ?? refuse(`There is no mob ${vnum ?? ''}.`);
    loadMob(frame.turn, mob, here(frame));
    frame.turn.note(`loads ${label(mob)}`);
  },
  oload(frame, [vnum, , where = '']) {
    const { turn, self } = frame;
    const object =
      turn.world.get('object', Number(vnum)) ?? refuse(`There is no object ${vnum ?? ''}.`);
    const carrier =
      self.kind === 'mob' && !/^r/i.test(where) && object.wear.includes('take') ? self : undefined;
    const item = loadItem(turn, object, carrier ?? turn.loaded.site(here(frame)));
    turn.note(`loads ${label(object)} into ${carrier ? 'its inventory' : 'the room'}`);
    if (carrier && /^w/i.test(where)) putOn(turn, carrier, item);
  },
  purge(frame, [name]) {
    const { turn, self } = frame;
    if (name === undefined)
      turn.note(`purges ${purgeRoom(turn, here(frame), self)} of the things in the room`);
    else
      discard(frame, [
        name === 'self' ? self : (actorHere(turn, vantage(frame), name) ?? something(frame, name)),
      ]);
  },
  junk: (frame, [name = '']) =>
    discard(frame, pickAll(frame.turn, frame.self, frame.self.items, name)),
  remove: (frame, [name, vnum]) =>
    discard(
      frame,
      someone(frame, name).items.filter((item) => vnum === 'all' || item.vnum === Number(vnum)),
    ),

  goto(frame, [to]) {
    const [{ turn, self }, room] = [frame, location(frame, to)];
    if (self.kind === 'room') refuse('A room cannot move.');
    if (self.kind === 'mob') place(turn, self, room);
    else turn.loaded.moveItem(self, turn.loaded.site(room.vnum));
  },
  at(frame, [where], machine) {
    const [{ turn, self }, { vnum }, home] = [frame, location(frame, where), roomOf(frame.self)];
    if (self.kind === 'mob') turn.loaded.moveActor(self, vnum);
    try {
      machine.inner(self.kind === 'mob' ? frame : { ...frame, from: turn.loaded.site(vnum) });
    } finally {
      if (self.kind === 'mob') turn.loaded.moveActor(self, home);
    }
  },
  transfer,
  gtransfer: transfer,
  otransfer(frame, [name, to]) {
    const [item, room] = [something(frame, name), location(frame, to)];
    frame.turn.loaded.moveItem(item, frame.turn.loaded.site(room.vnum));
    frame.turn.note(`object ${item.vnum} is now in ${label(room)}`);
  },
  flee(frame) {
    const { turn, self } = frame;
    if (self.kind !== 'mob') refuse('Only a mob can flee.');
    const ways = waysOut(turn, roomAt(turn, self.room)).filter(
      ({ exit, door }) =>
        door === 'open' &&
        turn.world.get('room', exit.to ?? NO_VNUM)?.flags.includes('no_mob') === false,
    );
    walk(turn, self, (turn.pick(ways) ?? refuse('There is nowhere to flee to.')).name);
  },

  force,
  gforce: force,
  vforce(frame, [vnum], machine) {
    for (const mob of [...frame.turn.loaded.mobsOf(Number(vnum))])
      if (mob !== frame.self) machine.inner(mob);
  },
  call(frame, [vnum, actor, object, other], machine) {
    const { turn } = frame;
    const item = (name: string | undefined) =>
      name ? itemHere(turn, vantage(frame), name) : undefined;
    machine.call(Number(vnum), {
      actor: actor ? actorHere(turn, vantage(frame), actor) : undefined,
      object: item(object),
      other: item(other),
    });
  },

  remember(frame, [name]) {
    frame.self.target = anywhere(frame, name);
    frame.turn.note(`$q is now ${shortOf(frame.turn, frame.self.target)}`);
  },
  forget({ turn, self }) {
    self.target = undefined;
    turn.note('$q is now nobody');
  },
  delay({ turn, self }, [pulses]) {
    self.delay = Number(pulses) || 0;
    turn.note(`its delay trigger is due in ${self.delay} pulses`);
  },
  cancel({ turn, self }) {
    self.delay = 0;
    turn.note('its delay trigger is called off');
  },

  lock(frame, [direction = '']) {
    const { turn } = frame;
    const [room, name] = [
      roomAt(turn, here(frame)),
      DIRECTIONS[Number(direction)]?.name ?? direction.toLowerCase(),
    ];
    setDoor(
      turn,
      room,
      waysOut(turn, room).find((way) => way.name === name) ?? refuse(`There is no exit ${name}.`),
      'locked',
    );
    turn.note(`the way ${name} is now locked`);
  },
  kill: would(([name = '']) => `attack ${name}`),
  assist: would(([name = '']) => `help ${name} to fight`),
  cast: would(([spell = '', target]) => `cast ${spell}${target ? ` at ${target}` : ''}`),
  damage: would(
    ([name = '', low = '', high = '', lethal]) =>
      `deal ${low} to ${high} damage to ${name}${lethal ? ', which may kill' : ''}`,
  ),
  shift: would(([colour = '']) => `shift the room's field towards ${colour}`),
};
