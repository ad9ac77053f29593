// Saying, telling, yelling, emotes and socials.
import { withoutColour } from '../dialects/colour.js';
import { fillSocial } from '../programs/dollar-codes.js';
import { refuse } from '../world/refusal.js';
import type { Social } from '../world/social.js';
import type { ReadonlyWorld } from '../world/world.js';
import {
  findActorHere,
  findByName,
  formatSentence,
  macroNamesOf,
  nameSeenBy,
  roomAt,
} from './instance-queries.js';
import type { Actor } from './instances.js';
import { announceAction, showTo, showToRoom } from './messages.js';
import { programOwnersIn } from './movement.js';
import type { Turn } from './turn.js';

export function sayToRoom(turn: Turn, actor: Actor, words: string): void {
  turn.send(actor, formatSentence(turn, `You say '${words}'`));
  showToRoom(turn, actor, (name) => `${name} says '${words}'`);
  // Only a player's words fire speech triggers, so that mobs cannot keep each other talking.
  for (const owner of actor.kind === 'player' ? programOwnersIn(turn, actor.room) : []) {
    turn.runTriggers(turn, owner, {
      event: 'speech',
      actor,
      text: withoutColour(words, turn.dialect),
    });
  }
}

export function emote(turn: Turn, actor: Actor, text: string): void {
  for (const reader of turn.loaded.playersIn(actor.room))
    showTo(turn, reader, actor, (name) => `${name} ${text}`);
}

export function tellActor(turn: Turn, actor: Actor, name: string, words: string): void {
  const reader =
    findActorHere(turn, actor, name) ??
    findByName(turn, actor, turn.loaded.onlinePlayers, name) ??
    refuse(`There is no "${name}".`);
  showTo(turn, reader, actor, (teller) => `${teller} tells you '${words}'`);
}

/** A yell, shout or gossip reaches only the speaker's area, however far the real game would carry it. */
export function yell(turn: Turn, actor: Actor, verb: string, words: string): void {
  const { area } = roomAt(turn, actor.room);
  for (const reader of turn.loaded.onlinePlayers.filter(
    ({ room }) => roomAt(turn, room).area === area,
  )) {
    showTo(turn, reader, actor, (name) => `${name} ${verb}s '${words}'`);
  }
}

export function talk(turn: Turn, actor: Actor, name: string): void {
  const other = findActorHere(turn, actor, name) ?? refuse(`There is no "${name}" here.`);
  announceAction(turn, actor, 'talk|talks', `to ${nameSeenBy(turn, actor, other)}`, {
    victim: other,
  });
  if (other.kind === 'mob' && !turn.runTriggers(turn, other, { event: 'talk', actor }))
    turn.send(actor, 'There is no answer.');
}

/** The social with exactly this name, or else the first one whose name begins with it. */
export function socialNamed(world: ReadonlyWorld, word: string): Social | undefined {
  const socials = [...world.all('social')]
    .filter(({ name }) => name.toLowerCase().startsWith(word))
    .sort((a, b) => a.id - b.id);
  return socials.find(({ name }) => name.length === word.length) ?? socials[0];
}

export function runSocial(
  turn: Turn,
  actor: Actor,
  social: Social,
  typed: string | undefined,
): void {
  const victim = typed
    ? (findActorHere(turn, actor, typed) ??
      refuse(formatSentence(turn, social.targetMissing) || `There is no "${typed}" here.`))
    : undefined;
  const [toActor, toRoom] =
    victim === actor
      ? [social.actorSelf, social.roomSelf]
      : victim
        ? [social.actorTarget, social.roomTarget]
        : [social.actorAlone, social.roomAlone];
  const fill = (message: string) => (name: string) =>
    fillSocial(
      message,
      { ...macroNamesOf(turn, actor), name },
      victim && macroNamesOf(turn, victim),
    );
  turn.send(
    actor,
    formatSentence(turn, fill(toActor)(macroNamesOf(turn, actor).name) || `You ${social.name}.`),
  );
  showToRoom(turn, actor, fill(toRoom), { victim });
  if (victim && victim !== actor) showTo(turn, victim, actor, fill(social.target), { victim });
}
