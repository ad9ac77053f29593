import fc from 'fast-check';
import { MOB_FLAG_TABLES, tableOf, type TableName } from '../../src/dialects/dialect.js';
import { rom } from '../../src/dialects/rom/index.js';
import { buildContents } from '../../src/world/contents.js';
import { make } from '../../src/world/entity.js';
import { withShopBuys } from '../../src/world/mob.js';
import { withValue, type ObjectValue } from '../../src/world/object.js';
import { SOCIAL_MESSAGES } from '../../src/world/social.js';
import { area, exit, mob, mobprog, object, room } from './entities.js';

const PIECES = [
  'a',
  'Stone',
  ' ',
  '  ',
  '\n',
  '#',
  '#0',
  '$',
  '*',
  "'",
  '"',
  '{r',
  'é',
  '門',
  'S',
  '12',
  '\t',
  '.',
  '\\',
];
const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((it) => it.join(''));

/** Text that a ROM file can hold. */
const holdable = textOf(PIECES).map((text) => text.trimStart());
/** Text that tries to break one. */
export const hostile = textOf([...PIECES, '~', '~\n#$\n', '\r', '\0', 'ÿ', 'x'.repeat(300)]);

const number = fc.integer({ min: -500, max: 500 });
const vnum = fc.integer({ min: 100, max: 199 });
const names = (table: TableName) => tableOf(rom, table).map(({ name }) => name);
const word = (table: TableName) => fc.constantFrom(...names(table));
const flags = (table: TableName) => fc.subarray([...names(table), 'bit31']);
const list = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 3 });
const plain = <T>(fields: { [K in keyof T]: fc.Arbitrary<T[K]> }) =>
  fc.record(fields, { noNullPrototype: true });
const dice = plain({ count: fc.nat(99), sides: fc.nat(99), bonus: number });
const tens = number.map((value) => value * 10);

const values = (type: string) =>
  fc.tuple(
    ...tableOf(rom, 'type')
      .find(({ name }) => name === type)!
      .slots.flatMap((slot) => {
        if (!slot) return [];
        const value: fc.Arbitrary<ObjectValue> =
          slot.type === 'flags'
            ? flags(slot.table).map((it) => it.sort())
            : slot.type === 'word'
              ? word(slot.table).map((it) => (it === slot.empty ? '' : it))
              : number;
        return value.map((it) => [slot.name, it] as const);
      }),
  );

/** An area with every field of every kind set at random, to values that ROM files have room for. */
export function romArea(text = holdable) {
  const oneLine = text === holdable ? text.map((it) => `x${it.replaceAll('\n', ' ')}`) : text;
  const extras = list(plain({ keywords: text, text }));
  const anExit = fc
    .tuple(
      fc.option(vnum),
      plain({
        key: number,
        keywords: text,
        description: text,
        flags: fc.constantFrom(
          [],
          ['door'],
          ['door', 'closed', 'nopass'],
          ['door', 'closed', 'locked', 'pickproof'],
        ),
      }),
    )
    .map(([to, fields]) => exit(to, fields));
  const things = list(
    fc.oneof(
      plain({
        type: fc.constant('mob' as const),
        mob: vnum,
        worldLimit: number,
        roomLimit: number,
      }),
      plain({ type: fc.constant('object' as const), object: vnum }),
      plain({ type: fc.constant('give' as const), object: vnum, limit: number }),
      plain({
        type: fc.constant('equip' as const),
        object: vnum,
        limit: number,
        slot: word('wear-loc'),
      }),
      plain({
        type: fc.constant('put' as const),
        object: vnum,
        limit: number,
        container: vnum,
        count: number,
      }),
      plain({ type: fc.constant('random' as const), exits: fc.nat(6) }),
    ),
  );
  const rooms = list(
    plain({
      name: text,
      description: text,
      sector: word('sector'),
      flags: flags('room'),
      healRate: number,
      manaRate: number,
      clan: fc.constantFrom('', 'loner'),
      owner: text,
      extras,
      exits: fc.dictionary(fc.constantFrom('north', 'east', 'south', 'west', 'up', 'down'), anExit),
      resets: things.map((it) => [
        { type: 'mob' as const, mob: 100, worldLimit: 1, roomLimit: 1 },
        ...it,
      ]),
    }),
  ).map((all) => all.map((fields, at) => room(100 + at, fields)));
  const shop = fc
    .tuple(
      plain({ charges: number, pays: number, opens: fc.nat(23), closes: fc.nat(23) }),
      list(fc.constantFrom('', ...names('type'))),
    )
    .map(([fields, buys]) => withShopBuys({ ...fields, buys: [] }, buys));
  const mobs = list(
    plain({
      ...Object.fromEntries(
        Object.entries(MOB_FLAG_TABLES).map(([field, table]) => [field, flags(table)]),
      ),
      keywords: text,
      short: text,
      long: text,
      description: text,
      material: text === holdable ? fc.constantFrom('', '0', 'old iron', "cat's gut") : text,
      race: word('race'),
      sex: word('sex'),
      size: word('size'),
      attack: word('weapon'),
      startPosition: word('position'),
      defaultPosition: word('position'),
      special: word('spec'),
      level: number,
      alignment: number,
      group: number,
      hitroll: number,
      wealth: number,
      hitDice: dice,
      manaDice: dice,
      damageDice: dice,
      armor: plain({ pierce: tens, bash: tens, slash: tens, exotic: tens }),
      shop: fc.option(shop),
      triggers: list(plain({ event: word('mprog'), program: vnum, argument: text })),
    }),
  ).map((all) => all.map((fields, at) => mob(100 + at, fields)));
  const affect = fc.oneof(
    plain({
      where: fc.constant('object'),
      location: word('apply'),
      modifier: number,
      flags: fc.constant([]),
    }),
    plain({
      where: fc.constant('resist'),
      location: word('apply'),
      modifier: number,
      flags: flags('res'),
    }),
  );
  const objects = list(
    word('type').chain((type) =>
      fc.tuple(
        values(type),
        plain({
          type: fc.constant(type),
          keywords: text,
          short: text,
          long: text,
          material: text,
          level: number,
          weight: number,
          cost: number,
          condition: fc.constantFrom(0, 10, 25, 50, 75, 90, 100),
          wear: flags('wear'),
          extra: flags('extra'),
          affects: list(affect),
          extras,
        }),
      ),
    ),
  ).map((all) =>
    all.map(([slots, fields], at) =>
      slots.reduce((it, [name, value]) => withValue(it, name, value), object(100 + at, fields)),
    ),
  );
  const help = plain({ keywords: oneLine, level: number, text: text.map((it) => `  ${it}`) }).map(
    (fields) => make('help', { id: 1, area: 1, ...fields }),
  );
  const social = plain(
    Object.fromEntries(SOCIAL_MESSAGES.map((name) => [name, fc.oneof(oneLine, fc.constant(''))])),
  ).map((fields) => make('social', { id: 2, area: 1, name: 'wave', ...fields }));
  const header = plain({
    name: text,
    credits: text,
    security: fc.constantFrom(1, 9),
    builders: fc.subarray(['Ann', 'All']),
  });
  return fc
    .tuple(header, rooms, mobs, objects, text, help, social)
    .map(([fields, ...[r, m, o, code, h, s]]) =>
      buildContents(area(1, fields), [...r, ...m, ...o, mobprog(100, code), h, s]),
    );
}
