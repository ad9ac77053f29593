// Moves mobs and builders between rooms, and fires the triggers for leaving and arriving.
import { paint } from '../dialects/colour.js';
import { directionNamed, DIRECTIONS } from '../world/directions.js';
import { label } from '../world/entity.js';
import { flagsValue, numberValue, vnumValue } from '../world/object.js';
import { refuse } from '../world/refusal.js';
import type { Room } from '../world/room.js';
import { currentExits, doorName, hasHolylight } from './exits.js';
import { canSee, findItemHere, lidStateOf, mobOf, objectOf, roomAt } from './instance-queries.js';
import type { Actor, ProgramOwner } from './instances.js';
import { describeRoom } from './look.js';
import { showTo, type MessageTemplate } from './messages.js';
import type { Turn } from './turn.js';

const IMPASSABLE_FLAGS = ['blocked', 'fake', 'walled'];

/** Everything in a room that may have triggers, with the room itself last. */
export function programOwnersIn({ loaded }: Turn, room: number): ProgramOwner[] {
  const loadedRoom = loaded.room(room);
  const carried = loaded.playersIn(room).flatMap(({ items }) => items);
  return [...loadedRoom.mobs, ...loadedRoom.items, ...carried, loadedRoom];
}

function announceMove(turn: Turn, actor: Actor, message: MessageTemplate | undefined): void {
  for (const reader of message ? turn.loaded.actorsIn(actor.room) : []) {
    if (message && reader !== actor && canSee(turn, reader, actor))
      showTo(turn, reader, actor, message);
  }
}

/** Moves an actor to a room. The only triggers that can fire are act triggers on the two messages. */
export function placeActor(
  turn: Turn,
  actor: Actor,
  to: Room,
  leaving?: MessageTemplate,
  arriving?: MessageTemplate,
): void {
  if (actor.kind === 'player') {
    const { name, confinedTo, isEditingRoom } = actor.profile;
    if (confinedTo && !confinedTo.includes(to.area)) {
      refuse(
        `A trainee stays in their own areas, and ${label(turn.world.areaOf(to))} is not one of yours. Type "myareas" to see them.`,
      );
    }
    if (isEditingRoom && actor !== turn.options.initiator)
      refuse(`${name} is editing this room, and stays in it.`);
  }
  const stays = actor.room === to.vnum;
  announceMove(turn, actor, stays ? undefined : leaving);
  turn.loaded.moveActor(actor, to.vnum);
  announceMove(turn, actor, stays ? undefined : arriving);
  if (actor.kind === 'player') turn.send(actor, ...describeRoom(turn, actor));
  else turn.trace(`mob ${actor.vnum} is now in ${label(to)}`);
}

function arrive(turn: Turn, actor: Actor, to: Room, leaving: MessageTemplate): void {
  placeActor(turn, actor, to, leaving, (name) => `${name} has arrived.`);
  if (actor.kind === 'mob') turn.runTriggers(turn, actor, { event: 'entry' });
  for (const owner of actor.kind === 'player' ? programOwnersIn(turn, to.vnum) : []) {
    if (actor.room === to.vnum && !turn.runTriggers(turn, owner, { event: 'greet', actor }))
      turn.runTriggers(turn, owner, { event: 'grall', actor });
  }
}

export function walkThroughExit(turn: Turn, actor: Actor, name: string): void {
  const room = roomAt(turn, actor.room);
  const directionNumber = DIRECTIONS.findIndex((direction) => direction.name === name);
  // As in the game, an exit trigger that fires keeps a player from leaving.
  const blocksLeaving = (owner: ProgramOwner) =>
    ['exit', 'exall'].some((event) =>
      turn.runTriggers(turn, owner, { event, actor, amount: directionNumber }),
    );
  if (
    actor.kind === 'player' &&
    directionNumber >= 0 &&
    programOwnersIn(turn, room.vnum).some(blocksLeaving)
  )
    return;

  const current = currentExits(turn, room).find((it) => it.name === name);
  const passesAnything = hasHolylight(actor);
  if (
    !current ||
    current.exit.to === null ||
    (!passesAnything && current.exit.flags.some((flag) => IMPASSABLE_FLAGS.includes(flag)))
  )
    refuse(`There is no way ${name} from here.`);
  const passesDoor =
    actor.kind === 'mob' &&
    mobOf(turn, actor).affects.includes('pass_door') &&
    !current.exit.flags.includes('nopass');
  if (current.door !== 'open' && !passesAnything && !passesDoor)
    refuse(`The ${doorName(current)} is closed.`);
  const to =
    turn.world.get('room', current.exit.to) ??
    refuse(`That exit leads to room ${current.exit.to}, which is not in this world.`);
  arrive(
    turn,
    actor,
    to,
    (who) => `${who} leaves ${directionNamed(name) ? '' : 'by the '}${name}.`,
  );
}

export function enterPortal(turn: Turn, actor: Actor, name: string): void {
  const item = findItemHere(turn, actor, name) ?? refuse(`You see no "${name}" here.`);
  const portal = objectOf(turn, item);
  if (portal.type !== 'portal' && portal.type !== 'button') refuse('That is not a portal.');
  if (lidStateOf(turn, item) !== 'open' && !hasHolylight(actor)) refuse('It is closed.');
  const flags = flagsValue(portal, 'portalFlags');
  const isRandom =
    numberValue(portal, 'destination') === -1 ||
    flags.includes('random') ||
    (flags.includes('buggy') && turn.roll(1, 100) <= 5);
  const to =
    (isRandom
      ? turn.pick([...turn.world.all('room')])
      : turn.world.get('room', vnumValue(portal, 'destination'))) ?? refuse('It leads nowhere.');
  turn.send(actor, `You enter ${paint(portal.short, turn.dialect)}.`);
  arrive(turn, actor, to, (who) => `${who} steps into ${portal.short}.`);
  if (flags.includes('go_with') && item.holder.kind === 'room')
    turn.loaded.moveItem(item, turn.loaded.room(to.vnum));
}
