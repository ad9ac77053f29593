// The parts of a shop that only the Circle family has.
import type { Scene } from '../../src/session/editor.js';
import { SHOP_MESSAGES, shopSchema, type Mob, type Shop } from '../../src/world/mob.js';
import { tradeOf } from '../../src/world/trade.js';
import { capitalise, series } from '../../src/world/wording.js';
import { SHOP } from '../../src/workshop/rules/mob.js';
import type { Args } from '../kit/args.js';
import type { Command, Editing } from '../kit/command.js';
import { setting } from '../kit/fields.js';
import { labelled } from '../kit/layout.js';
import { existing } from '../kit/place.js';
import { flags } from '../kit/values.js';
import { showFlags } from '../kit/words.js';

interface Part {
  readonly name: string;
  readonly syntax: string;
  readonly help: string;
  read(args: Args, shop: Shop, scene: Editing<Mob>): Partial<Shop>;
  /** Undefined while it is not set. */
  show(shop: Shop, scene: Scene): string | undefined;
}

const MESSAGES = Object.keys(SHOP_MESSAGES);

function vnumList(name: 'sells' | 'rooms', kind: 'object' | 'room', help: string): Part {
  return {
    name,
    syntax: `<${kind} vnum>`,
    help: `${help} Naming one again takes it off.`,
    read(args, shop, scene) {
      const { vnum: keeper, area } = scene.entity;
      const vnums = shop[name] ?? tradeOf(keeper, scene.world.inArea('room', area))[name];
      const vnum = args.vnum();
      if (shop[name]?.includes(vnum)) return { [name]: vnums.filter((it) => it !== vnum) };
      return { [name]: [...new Set([...vnums, existing(scene, kind, vnum).vnum])] };
    },
    show: (shop) => shop[name]?.join(' '),
  };
}

function flagSetOf(name: 'flags' | 'refuses', help: string): Part {
  const { table } = SHOP[name];
  return {
    name,
    syntax: '<flag>...|none',
    help: `${help} "? ${table}" lists them.`,
    read: (args, shop, scene) => ({
      [name]: flags(SHOP[name]).read(args, { scene, what: name, current: shop[name] ?? [] }),
    }),
    show: (shop, scene) => shop[name] && showFlags(scene, table, shop[name]),
  };
}

const PARTS: readonly Part[] = [
  vnumList(
    'sells',
    'object',
    'Adds an object that it never runs out of. Until set, those are what its resets give it.',
  ),
  vnumList(
    'rooms',
    'room',
    'Adds a room in which it trades. Until set, those are where it resets.',
  ),
  flagSetOf('flags', 'Toggles how the keeper behaves.'),
  flagSetOf('refuses', 'Toggles whom it will not trade with.'),
  {
    name: 'reopens',
    syntax: '<opens> <closes>',
    help: 'A second span of hours in which it is open.',
    read: (args) => ({
      reopens: args.within('opening hour', SHOP.reopens),
      recloses: args.within('closing hour', SHOP.recloses),
    }),
    show: ({ reopens = 0, recloses }) => (recloses ? `${reopens} to ${recloses}` : undefined),
  },
  {
    name: 'temper',
    syntax: '<number>',
    help: 'Which gesture it makes at a customer who cannot pay: 0 or 1, or -1 for none.',
    read: (args) => ({ temper: args.within('temper', SHOP.temper) }),
    show: ({ temper }) => temper?.toString(),
  },
  {
    name: 'says',
    syntax: '<occasion> <text>',
    help: `What the keeper says. The occasions are ${series(MESSAGES)}. %s is the customer, and in the last two %d is the price.`,
    read(args, { messages }) {
      const name = args.choice('occasion', MESSAGES);
      return { messages: { ...messages, [name]: args.text('message') } };
    },
    show: ({ messages }) =>
      messages &&
      MESSAGES.flatMap((name) =>
        name in messages ? `\n  ${name}: ${messages[name] ?? ''}` : [],
      ).join(''),
  },
];

export const tradeCommands = PARTS.map((part): Command<Editing<Mob>> => ({
  name: part.name,
  usage: [`shop ${part.name} ${part.syntax}`],
  help: `Circle family. ${part.help}`,
  run(scene, args) {
    const { entity: mob } = scene;
    const shop = mob.shop ?? shopSchema.parse({});
    const after = { ...mob, shop: { ...shop, ...part.read(args, shop, scene) } };
    return setting<Mob>(
      mob,
      after,
      `shop ${part.name}`,
      (it) => (it.shop && part.show(it.shop, scene)) ?? '',
    );
  },
}));

export function showTrade({ shop }: Mob, scene: Scene): string[] {
  return PARTS.flatMap((part) => {
    const shown = shop ? part.show(shop, scene) : undefined;
    return shown === undefined ? [] : labelled(capitalise(`shop ${part.name}`), shown);
  });
}
