import { wordNamed } from '../../src/dialects/vocabulary.js';
import type { Outcome } from '../../src/session/editor.js';
import { SHOP_FIELD_RULES, SHOP_SLOTS } from '../../src/workshop/rules/mob.js';
import { label } from '../../src/world/entity.js';
import { shopSchema, withShopBuys, type Mob, type Shop } from '../../src/world/mob.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise } from '../../src/world/wording.js';
import { commandGroup, type EditingContext } from '../toolkit/command.js';
import { setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { choiceType } from '../toolkit/value-types.js';
import { circleShopCommands, showCircleShop } from './circle-shop.js';

function describe({ shop }: Mob): string {
  if (!shop) return 'none';
  const buys =
    shop.buys.flatMap((type, slot) => (type ? `${type} (${slot})` : [])).join(', ') || 'nothing';
  return `charges ${shop.charges}%, pays ${shop.pays}%, open ${shop.opens} to ${shop.closes}, buys ${buys}`;
}

/** As in ROM, setting any part of a shop makes the mob a shopkeeper. */
function changeShop(mob: Mob, change: (shop: Shop) => Shop | null): Outcome {
  return setField(
    mob,
    { ...mob, shop: change(mob.shop ?? shopSchema.parse({})) },
    'shop',
    describe,
  );
}

const shop = commandGroup<EditingContext<Mob>>(
  {
    name: 'shop',
    help: 'Makes the mob a shopkeeper, which sells what its resets put in its inventory.',
  },
  [
    {
      name: 'hours',
      usage: ['shop hours <opens> <closes>'],
      help: 'When the shop is open, in hours from 0 to 23.',
      run: ({ entity }, args) =>
        changeShop(entity, (it) => ({
          ...it,
          opens: args.within('opening hour', SHOP_FIELD_RULES.opens),
          closes: args.within('closing hour', SHOP_FIELD_RULES.closes),
        })),
    },
    {
      name: 'profit',
      usage: ['shop profit <charges> <pays>'],
      help: "What it charges for an object and what it pays for one, as percentages of the object's cost.",
      run: ({ entity }, args) =>
        changeShop(entity, (it) => ({
          ...it,
          charges: args.within('percent charged', SHOP_FIELD_RULES.charges),
          pays: args.within('percent paid', SHOP_FIELD_RULES.pays),
        })),
    },
    {
      name: 'type',
      usage: ['shop type <slot> <item type>|none'],
      help: `One of the ${SHOP_SLOTS} item types that it buys, in slots numbered from 0. "? type" and "? shoptype" list them.`,
      run: (context, args) =>
        changeShop(context.entity, (it) => {
          const slots = Array.from(
            {
              length: Math.max(
                SHOP_SLOTS,
                it.buys.length + Number(context.dialect.shopSlots === undefined),
              ),
            },
            (_, slot) => it.buys[slot] ?? '',
          );
          const slot = args.integer('slot', 0, slots.length - 1);
          const table = wordNamed(context.dialect, 'shoptype', args.peek() ?? '')
            ? 'shoptype'
            : 'type';
          return withShopBuys(
            it,
            slots.with(
              slot,
              choiceType({ table, cleared: '' }).read(args, {
                context,
                what: 'item type',
                current: '',
              }),
            ),
          );
        }),
    },
    {
      name: 'assign',
      usage: ['shop assign'],
      help: 'Gives the mob a shop that is always open, and buys nothing.',
      run: ({ entity }) =>
        entity.shop
          ? refuse(`${capitalise(label(entity))} has a shop already.`)
          : changeShop(entity, (it) => it),
    },
    {
      name: 'remove',
      inFull: true,
      usage: ['shop remove'],
      help: 'Takes its shop away.',
      run: ({ entity }) =>
        entity.shop
          ? changeShop(entity, () => null)
          : refuse(`${capitalise(label(entity))} has no shop.`),
    },
    ...circleShopCommands,
  ],
);

export const shopField: Field<Mob> = {
  commands: [shop],
  show: (mob, context) => [labelled('Shop', describe(mob)), ...showCircleShop(mob, context)],
};
