// What mobs and builders do with objects. Each action throws a `Refusal` if it cannot be done.
import { refuse } from '../world/refusal.js';
import {
  canHoldItems,
  findActorHere,
  findAllByName,
  findItemHere,
  formatSentence,
  lidStateOf,
  objectOf,
  shortNameOf,
} from './instance-queries.js';
import type { Actor, Instance, Item } from './instances.js';
import { announceAction, showTo } from './messages.js';
import type { Turn } from './turn.js';

/** The wear locations that each wear flag allows. */
const SLOTS: Readonly<Record<string, readonly string[]>> = {
  finger: ['lfinger', 'rfinger'],
  neck: ['neck1', 'neck2'],
  wrist: ['lwrist', 'rwrist'],
  relic: ['relic1', 'relic2'],
  wield: ['wielded'],
  wearfloat: ['floating'],
  ...Object.fromEntries(
    'body torso head legs feet hands arms shield about waist hold'
      .split(' ')
      .map((flag) => [flag, [flag]]),
  ),
};

function findOrRefuse(
  turn: Turn,
  actor: Actor,
  items: readonly Item[],
  name: string,
  refusal: string,
): Item[] {
  const found = findAllByName(turn, actor, items, name);
  return found.length > 0 ? found : refuse(refusal);
}

const describeMissing = (name: string) =>
  /^all$/i.test(name) ? 'nothing' : `no "${name.replace(/^all\./i, '')}"`;

const findCarried = (turn: Turn, actor: Actor, name: string) =>
  findOrRefuse(
    turn,
    actor,
    actor.items.filter(({ worn }) => !worn),
    name,
    `You are carrying ${describeMissing(name)}.`,
  );

function findOpenContainer(turn: Turn, actor: Actor, name: string): Item {
  const container = findItemHere(turn, actor, name) ?? refuse(`You see no "${name}" here.`);
  if (!canHoldItems(objectOf(turn, container))) refuse('That is not a container.');
  return lidStateOf(turn, container) === 'open'
    ? container
    : refuse(formatSentence(turn, `${shortNameOf(turn, container)} is closed.`));
}

/** Runs the object's own trigger for the event, then the room's. */
function runItemTriggers(turn: Turn, event: string, actor: Actor, object: Item): void {
  turn.runTriggers(turn, object, { event, actor, object });
  turn.runTriggers(turn, turn.loaded.room(actor.room), { event, actor, object });
}

export function getItems(turn: Turn, actor: Actor, name: string, from?: string): void {
  const holder: Instance = from
    ? findOpenContainer(turn, actor, from)
    : turn.loaded.room(actor.room);
  const found = findOrRefuse(
    turn,
    actor,
    holder.items,
    name,
    `You see ${describeMissing(name)} ${from ? 'in it' : 'here'}.`,
  );
  const takeable = found.filter((item) => objectOf(turn, item).wear.includes('take'));
  if (takeable.length === 0) refuse('You cannot take that.');
  for (const item of takeable) {
    turn.loaded.moveItem(item, actor);
    announceAction(
      turn,
      actor,
      'get|gets',
      shortNameOf(turn, item) + (from ? ` from ${shortNameOf(turn, holder)}` : ''),
      { object: item },
    );
    runItemTriggers(turn, 'get', actor, item);
  }
}

export function dropItems(turn: Turn, actor: Actor, name: string): void {
  for (const item of findCarried(turn, actor, name)) {
    turn.loaded.moveItem(item, turn.loaded.room(actor.room));
    announceAction(turn, actor, 'drop|drops', shortNameOf(turn, item), { object: item });
    runItemTriggers(turn, 'drop', actor, item);
  }
}

export function putItems(turn: Turn, actor: Actor, name: string, into: string): void {
  const container = findOpenContainer(turn, actor, into);
  const items = findCarried(turn, actor, name).filter((item) => item !== container);
  if (items.length === 0) refuse('You cannot put it into itself.');
  for (const item of items) {
    turn.loaded.moveItem(item, container);
    announceAction(
      turn,
      actor,
      'put|puts',
      `${shortNameOf(turn, item)} in ${shortNameOf(turn, container)}`,
      {
        object: item,
        other: container,
      },
    );
  }
}

function findRecipient(turn: Turn, actor: Actor, name: string): Actor {
  const victim = findActorHere(turn, actor, name) ?? refuse(`There is no "${name}" here.`);
  return victim === actor ? refuse('You have it already.') : victim;
}

function announceGift(turn: Turn, actor: Actor, victim: Actor, what: string, object?: Item): void {
  announceAction(turn, actor, 'give|gives', `${what} to ${shortNameOf(turn, victim)}`, {
    victim,
    object,
  });
  // In the game a gift does not fire act triggers, because there is a give trigger for it.
  if (victim.kind === 'player') showTo(turn, victim, actor, (name) => `${name} gives you ${what}.`);
}

export function giveItems(turn: Turn, actor: Actor, name: string, to: string): void {
  const victim = findRecipient(turn, actor, to);
  for (const object of findCarried(turn, actor, name)) {
    turn.loaded.moveItem(object, victim);
    announceGift(turn, actor, victim, shortNameOf(turn, object), object);
    if (victim.kind === 'mob') turn.runTriggers(turn, victim, { event: 'give', actor, object });
    runItemTriggers(turn, 'give', actor, object);
  }
}

/** The value of each kind of coin, in silver. */
export const COIN_VALUES: Readonly<Record<string, number>> = {
  silver: 1,
  coin: 1,
  coins: 1,
  gil: 1,
  gold: 100,
};

/** A builder has unlimited money, and a mob does not. */
export function giveCoins(turn: Turn, actor: Actor, count: number, coin: string, to: string): void {
  const [victim, amount] = [findRecipient(turn, actor, to), count * (COIN_VALUES[coin] ?? 1)];
  if (actor.kind === 'mob' && actor.money < amount) refuse('You have not that much.');
  actor.money = Math.max(0, actor.money - amount);
  victim.money += amount;
  announceGift(turn, actor, victim, `${count} ${coin}`);
  if (victim.kind === 'mob') turn.runTriggers(turn, victim, { event: 'bribe', actor, amount });
}

function slotsFor(turn: Turn, item: Item): string[] {
  const { type, wear } = objectOf(turn, item);
  return type === 'light'
    ? ['light']
    : Object.entries(SLOTS).flatMap(([flag, slots]) => (wear.includes(flag) ? slots : []));
}

export function equipItem(turn: Turn, actor: Actor, item: Item): void {
  const slots = slotsFor(turn, item);
  const slot =
    slots.find((it) => !actor.items.some(({ worn }) => worn === it)) ??
    slots[0] ??
    refuse('You cannot wear, wield or hold that.');
  const old = actor.items.find(({ worn }) => worn === slot);
  if (old) takeOff(turn, actor, old);
  turn.loaded.updateItem(item, { worn: slot });
  const verb =
    slot === 'wielded'
      ? 'wield|wields'
      : slot === 'hold' || slot === 'light'
        ? 'hold|holds'
        : 'wear|wears';
  announceAction(turn, actor, verb, shortNameOf(turn, item), { object: item });
  turn.runTriggers(turn, item, { event: 'wear', actor, object: item });
}

export function wearItems(turn: Turn, actor: Actor, name: string): void {
  const items = findCarried(turn, actor, name);
  const wearable = items.filter((item) => slotsFor(turn, item).length > 0);
  for (const item of wearable.length > 0 ? wearable : items) equipItem(turn, actor, item);
}

function takeOff(turn: Turn, actor: Actor, item: Item): void {
  turn.loaded.updateItem(item, { worn: undefined });
  announceAction(turn, actor, 'stop|stops', `using ${shortNameOf(turn, item)}`, { object: item });
  turn.runTriggers(turn, item, { event: 'remove', actor, object: item });
}

export function removeItems(turn: Turn, actor: Actor, name: string): void {
  for (const item of findOrRefuse(
    turn,
    actor,
    actor.items.filter(({ worn }) => worn),
    name,
    `You are using no "${name}".`,
  ))
    takeOff(turn, actor, item);
}
