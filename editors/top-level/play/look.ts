import { paint } from '../../../src/dialects/colour.js';
import { currentExits } from '../../../src/play/exits.js';
import {
  canSee,
  findActorHere,
  findItemHere,
  formatSentence,
  isDark,
  isNight,
  mobOf,
  objectOf,
  roomAt,
} from '../../../src/play/instance-queries.js';
import type { Player } from '../../../src/play/instances.js';
import {
  describeActor,
  describeContents,
  describeCurrentExit,
  describeRoom,
  listItems,
  visibleExits,
} from '../../../src/play/look.js';
import type { Turn } from '../../../src/play/turn.js';
import { table } from '../../../src/session/terminal/table.js';
import { directionNamed, DIRECTIONS, expandExitName } from '../../../src/world/directions.js';
import { refTo } from '../../../src/world/entity.js';
import { refuse } from '../../../src/world/refusal.js';
import { capitalise, linesOf } from '../../../src/world/wording.js';
import type { Command } from '../../toolkit/command.js';
import { extraNamed } from '../../toolkit/extras.js';
import { showVnum } from '../../toolkit/value-types.js';
import { playRequest } from './play-request.js';

function lookAt(turn: Turn, me: Player, typed: string): string[] {
  const room = roomAt(turn, me.room);
  const exitNamed = (name: string) => currentExits(turn, room).find((it) => it.name === name);
  if (isDark(turn, me)) return describeRoom(turn, me);
  if (directionNamed(expandExitName(typed)) ?? exitNamed(typed))
    return describeCurrentExit(turn, me, exitNamed(expandExitName(typed)));
  const actor = findActorHere(turn, me, typed);
  if (actor) return describeActor(turn, me, actor);

  const objects = [...me.items, ...turn.loaded.room(me.room).items]
    .filter((item) => canSee(turn, me, item))
    .map((item) => objectOf(turn, item));
  const extra = extraNamed([...room.extras, ...objects.flatMap(({ extras }) => extras)], typed);
  const item = findItemHere(turn, me, typed);
  const object = item && objectOf(turn, item);
  const text = extra?.text ?? (object && (object.description || object.long));
  if (text !== undefined)
    return [...linesOf(paint(text, turn.dialect)), ...(object ? turn.notesOn(refTo(object)) : [])];
  const direction =
    DIRECTIONS.find(({ name }) => name.startsWith(typed)) ?? refuse(`You see no "${typed}" here.`);
  return describeCurrentExit(turn, me, exitNamed(direction.name));
}

export const look: Command = {
  name: 'look',
  usage: ['look', 'look <direction>', 'look <mob>|<object>|<keyword>', 'look in <container>'],
  help: 'Shows the room, or something in it, as a player would see it. "2.guard" is the second guard.',
  run(_, args) {
    const inside = args.accept('in', 'at') === 'in';
    const typed = args.done && !inside ? undefined : args.phrase('thing to look at').toLowerCase();
    return playRequest((turn, me) => {
      if (typed === undefined) turn.send(me, ...describeRoom(turn, me));
      else if (inside)
        turn.send(
          me,
          ...describeContents(
            turn,
            me,
            findItemHere(turn, me, typed) ?? refuse(`You see no "${typed}" here.`),
          ),
        );
      else turn.send(me, ...lookAt(turn, me, typed));
    });
  },
};

export const exits: Command = {
  name: 'exits',
  usage: ['exits'],
  help: 'Lists where each exit of this room leads.',
  run: (context) =>
    playRequest((turn, me) => {
      const rows = visibleExits(turn, me, roomAt(turn, me.room)).map(
        ({ name, exit: { to, flags }, door }) => [
          capitalise(name),
          to !== null ? paint(showVnum(context, 'room', to), context.dialect) : 'nowhere',
          flags.includes('door') || door !== 'open' ? `${door} door` : '',
        ],
      );
      turn.send(
        me,
        ...(isDark(turn, me)
          ? describeRoom(turn, me)
          : rows.length > 0
            ? table(rows)
            : ['You see no exits.']),
      );
    }),
};

export const inventory: Command = {
  name: 'inventory',
  aliases: ['equipment'],
  usage: ['inventory'],
  help: 'Lists what you carry and wear, which is kept between logins.',
  run: () =>
    playRequest((turn, me) => turn.send(me, 'You have:', ...listItems(turn, me, me.items))),
};

export const time: Command = {
  name: 'time',
  usage: ['time [day|night|<hour>]'],
  help: 'Sets the time of day, for you alone. At night, night descriptions show, and the open country is dark without a light.',
  run(_, args) {
    const hour = args.done
      ? undefined
      : args.atNumber
        ? args.integer('hour', 0, 23)
        : { day: 12, night: 0 }[args.choice('time', ['day', 'night'])];
    return playRequest((turn, me) => {
      me.hour = hour ?? me.hour;
      turn.send(me, `It is ${me.hour}:00, and ${isNight(me.hour) ? 'night' : 'day'}.`);
    });
  },
};

function petList(turn: Turn, store: number): string[] {
  const pets = turn.loaded.room(store).mobs.map((pet) => mobOf(turn, pet));
  if (pets.length === 0)
    refuse(`No pets are loaded in the storeroom, room ${store}. "repop area" loads them.`);
  return [
    'Pets for sale:',
    ...table([
      ['Level', 'Price', 'Pet'],
      ...pets.map(({ level, short }) => [level, 10 * level * level, paint(short, turn.dialect)]),
    ]),
  ];
}

function shopList(turn: Turn, me: Player): string[] {
  const keeper =
    turn.loaded.room(me.room).mobs.find((mob) => mobOf(turn, mob).shop) ??
    refuse('There is no shopkeeper here. "redit reset" loads what resets here.');
  const { short, shop } = mobOf(turn, keeper);
  if (shop && (me.hour < shop.opens || me.hour > shop.closes))
    return [
      formatSentence(
        turn,
        `${short} is open from ${shop.opens} to ${shop.closes}, and it is ${me.hour}:00.`,
      ),
    ];
  const stock = new Set(
    keeper.items.filter(({ worn }) => !worn).map((item) => objectOf(turn, item)),
  );
  const rows = [...stock].flatMap(({ level, cost, short: name }) => {
    const price = Math.trunc((cost * (shop?.charges ?? 100)) / 100);
    return [
      [level, price > 0 ? price : 'none, so the game will not sell it', paint(name, turn.dialect)],
    ];
  });
  return rows.length > 0
    ? [formatSentence(turn, `${short} sells:`), ...table([['Level', 'Price', 'Item'], ...rows])]
    : [formatSentence(turn, `${short} has nothing to sell.`)];
}

export const list: Command = {
  name: 'list',
  usage: ['list'],
  help: 'Lists what the shop or pet shop here sells, with its prices in silver.',
  run: () =>
    playRequest((turn, me) =>
      turn.send(
        me,
        ...(roomAt(turn, me.room).flags.includes('pet_shop')
          ? petList(turn, me.room + 1)
          : shopList(turn, me)),
      ),
    ),
};
