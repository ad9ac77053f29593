// The parts of a shop that only the Circle family has.
import type { EditorContext } from '../../src/session/editor.js';
import { SHOP_FIELD_RULES } from '../../src/workshop/rules/mob.js';
import { SHOP_MESSAGES, shopSchema, type Mob, type Shop } from '../../src/world/mob.js';
import { stockAndRoomsOf } from '../../src/world/shop-from-resets.js';
import { capitalise, listInWords } from '../../src/world/wording.js';
import type { Args } from '../toolkit/args.js';
import type { Command, EditingContext } from '../toolkit/command.js';
import { existingEntity } from '../toolkit/current.js';
import { setField } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { flagsType } from '../toolkit/value-types.js';
import { showFlags } from '../toolkit/words.js';

interface ShopSetting {
  readonly name: string;
  readonly syntax: string;
  readonly help: string;
  read(args: Args, shop: Shop, context: EditingContext<Mob>): Partial<Shop>;
  /** Undefined while it is not set. */
  show(shop: Shop, context: EditorContext): string | undefined;
}

const MESSAGES = Object.keys(SHOP_MESSAGES);

function vnumList(name: 'sells' | 'rooms', kind: 'object' | 'room', help: string): ShopSetting {
  return {
    name,
    syntax: `<${kind} vnum>`,
    help: `${help} Naming one again takes it off.`,
    read(args, shop, context) {
      const { vnum: keeper, area } = context.entity;
      const vnums = shop[name] ?? stockAndRoomsOf(keeper, context.world.inArea('room', area))[name];
      const vnum = args.vnum();
      if (shop[name]?.includes(vnum)) return { [name]: vnums.filter((it) => it !== vnum) };
      return { [name]: [...new Set([...vnums, existingEntity(context, kind, vnum).vnum])] };
    },
    show: (shop) => shop[name]?.join(' '),
  };
}

function flagSetOf(name: 'flags' | 'refuses', help: string): ShopSetting {
  const { table } = SHOP_FIELD_RULES[name];
  return {
    name,
    syntax: '<flag>...|none',
    help: `${help} "? ${table}" lists them.`,
    read: (args, shop, context) => ({
      [name]: flagsType(SHOP_FIELD_RULES[name]).read(args, {
        context,
        what: name,
        current: shop[name] ?? [],
      }),
    }),
    show: (shop, context) => shop[name] && showFlags(context, table, shop[name]),
  };
}

const SHOP_SETTINGS: readonly ShopSetting[] = [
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
      reopens: args.within('opening hour', SHOP_FIELD_RULES.reopens),
      recloses: args.within('closing hour', SHOP_FIELD_RULES.recloses),
    }),
    show: ({ reopens = 0, recloses }) => (recloses ? `${reopens} to ${recloses}` : undefined),
  },
  {
    name: 'temper',
    syntax: '<number>',
    help: 'Which gesture it makes at a customer who cannot pay: 0 or 1, or -1 for none.',
    read: (args) => ({ temper: args.within('temper', SHOP_FIELD_RULES.temper) }),
    show: ({ temper }) => temper?.toString(),
  },
  {
    name: 'says',
    syntax: '<occasion> <text>',
    help: `What the keeper says. The occasions are ${listInWords(MESSAGES)}. %s is the customer, and in the last two %d is the price.`,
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

export const circleShopCommands = SHOP_SETTINGS.map((part): Command<EditingContext<Mob>> => ({
  name: part.name,
  usage: [`shop ${part.name} ${part.syntax}`],
  help: `Circle family. ${part.help}`,
  run(context, args) {
    const { entity: mob } = context;
    const shop = mob.shop ?? shopSchema.parse({});
    const after = { ...mob, shop: { ...shop, ...part.read(args, shop, context) } };
    return setField<Mob>(
      mob,
      after,
      `shop ${part.name}`,
      (it) => (it.shop && part.show(it.shop, context)) ?? '',
    );
  },
}));

export function showCircleShop({ shop }: Mob, context: EditorContext): string[] {
  return SHOP_SETTINGS.flatMap((part) => {
    const shown = shop ? part.show(shop, context) : undefined;
    return shown === undefined ? [] : labelled(capitalise(`shop ${part.name}`), shown);
  });
}
