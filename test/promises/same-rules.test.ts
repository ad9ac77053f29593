// The prompt and the API are given the same edits, and must accept and refuse alike.
import isEqual from 'fast-deep-equal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editors } from '../../editors/index.js';
import { tableOf, type Dialect, type TableName } from '../../src/dialects/dialect.js';
import { DIALECTS, foreignWords, slotsOf } from '../../src/dialects/vocabulary.js';
import { FIELD_RULES } from '../../src/workshop/rules/index.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { changeBetween, update } from '../../src/world/change.js';
import { valueAt, withValueAt } from '../../src/world/difference.js';
import { EDITOR_OF, idOf, make, type Entity } from '../../src/world/entity.js';
import { shopSchema } from '../../src/world/mob.js';
import { apiOf } from '../support/api.js';
import { area, exit, mob, mobprog, object, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

/** One edit, as lines to type and as the value to give a field through the API. */
interface Edit {
  readonly lines: string[];
  readonly path: string[];
  readonly value: unknown;
}
const edit = (line: string, path: string, value: unknown): Edit => ({
  lines: [line],
  path: path.split('.'),
  value,
});

/** Those on each side of every bound that a rule has. */
const EDGES = [0, 1, 2, 6, 9, 23, 28, 34, 100, 101, 200, 1000, 10_000, 32_000, 32_767, 2 ** 31 - 1];
const number = fc.constantFrom(...new Set(EDGES.flatMap((it) => [it, it + 1, 0 - it, -it - 1])));
const text = fc.constantFrom(
  'Xyzz',
  'Xyzzy',
  'X'.repeat(19),
  'X'.repeat(20),
  '$X',
  "X Y'S",
  'É~{R',
);
const vnum = fc.constantFrom(100, 101, 102, 150, 5000);

/** The dialect's own, other dialects', those that only the game sets, and one that nobody has. */
function wordOf(dialect: Dialect, table: TableName) {
  const [own, foreign] = [tableOf(dialect, table), foreignWords(dialect, table)];
  const groups = [
    own,
    foreign,
    [...own, ...foreign].filter((it) => it.reserved),
    [{ name: 'xyzzy' }],
  ]
    .map((words) => words.map(({ name }) => name).filter((name) => !/^(none|all)$/.test(name)))
    .filter((names) => names.length > 0);
  return fc.oneof(...groups.map((names) => fc.constantFrom(...names)));
}

const toggled = (flags: unknown, flag: string) =>
  [...((flags as string[]) ?? []), flag]
    .filter((it, _, all) => all.indexOf(it) === all.lastIndexOf(it))
    .sort();

const FURNITURE = [
  area(1, { builders: ['Tam'], security: 1 }),
  area(2),
  room(100, { exits: { north: exit(101, { flags: ['door'] }) } }),
  room(101),
  room(200),
  mob(100, { shop: shopSchema.parse({}) }),
  mob(200, { shop: shopSchema.parse({}) }),
  object(100, { type: 'container' }),
  object(101, { type: 'key' }),
  object(102, { type: 'wand' }),
  mobprog(100),
  make('help', { id: 1, area: 1, keywords: 'MILL' }),
  make('social', { id: 1, area: 1, name: 'grind' }),
];

/** For a field that is one row of an editor's table, all that is needed comes from that row and its rule. */
function plainEdits(entity: Entity, field: string, command: string, dialect: Dialect) {
  const rule = FIELD_RULES[entity.kind][field];
  const current = entity[field];
  const typed = (value: string | number) => edit(`${command} ${value}`, field, value);
  if (typeof current === 'number' || 'min' in rule) return number.map(typed);
  if (rule.table && Array.isArray(current))
    return wordOf(dialect, rule.table).map((it) =>
      edit(`${command} '${it}'`, field, toggled(current, it)),
    );
  if (rule.table) return wordOf(dialect, rule.table).map(typed);
  if (typeof current === 'string' && field !== 'resetMode') return text.map(typed);
  if (field.endsWith('Dice'))
    return fc
      .record({ count: number, sides: number, bonus: number })
      .map((it) => edit(`${command} ${it.count} ${it.sides} ${it.bonus}`, field, it));
  return undefined;
}

function otherEdits(entity: Entity, dialect: Dialect): fc.Arbitrary<Edit>[] {
  const word = (table: TableName) => wordOf(dialect, table);
  const pair = <A, B>(a: fc.Arbitrary<A>, b: fc.Arbitrary<B>, to: (a: A, b: B) => Edit) =>
    fc.tuple(a, b).map(([x, y]) => to(x, y));
  switch (entity.kind) {
    case 'area':
      return [
        fc
          .constantFrom('mill', 'con', 'LPT1', 'console', 'a2', 'x'.repeat(33), 'a+b', 'a.b')
          .map((it) =>
            edit(
              `filename ${it}`,
              'filename',
              `${it.toLowerCase()}.${dialect.tables.shop ? 'zon' : 'are'}`,
            ),
          ),
        fc
          .constantFrom('Zed', 'All', 'None', 'X', 'Z~d')
          .map((it) => edit(`builder ${it}`, 'builders', [...entity.builders, it])),
        number.map((x) => edit(`coords ${x} 1`, 'coords', { x, y: 1 })),
        number.map((it) => edit(`uvnum ${it}`, 'vnums.high', it)),
        text.map((it) => edit(`floors "${it}"`, 'symbols.floors', it)),
      ];
    case 'room':
      return [
        vnum.map((to) => edit(`east room ${to}`, 'exits.east', exit(to))),
        text.map((it) => edit(`exit "${it}" room 101`, `exits.${it.toLowerCase()}`, exit(101))),
        ...(entity.exits.north
          ? [vnum.map((it) => edit(`north key ${it}`, 'exits.north.key', it))]
          : []),
        pair(vnum, number, (mob, limit) =>
          edit(`reset 0 mob ${mob} ${limit} 1`, 'resets', [
            { type: 'mob', mob, worldLimit: limit, roomLimit: 1 },
          ]),
        ),
        number.map((exits) =>
          edit(`reset 0 random ${exits}`, 'resets', [{ type: 'random', exits }]),
        ),
        vnum.map((object) =>
          edit(`reset 0 obj ${object} none`, 'resets', [{ type: 'give', object, limit: -1 }]),
        ),
        pair(word('fount'), number, (frequency, order) =>
          edit(`fount ${frequency} ${order} 1`, 'fount', { frequency, order, positive: 1 }),
        ),
      ];
    case 'mob':
      return [
        number.map((it) => edit(`armor 0 0 0 ${it}`, 'armor.exotic', it)),
        number.map((it) => edit(`group ${it}`, 'group', it)),
        word('position').map((it) => edit(`position start ${it}`, 'startPosition', it)),
        number.map((it) => edit(`shop hours ${it} 23`, 'shop.opens', it)),
        number.map((it) => edit(`shop profit ${it} 100`, 'shop.charges', it)),
        number.map((it) => edit(`shop temper ${it}`, 'shop.temper', it)),
        word('type').map((it) => edit(`shop type 0 ${it}`, 'shop.buys', [it])),
        fc
          .constantFrom('%s Hi', '%d', '%s %d', '%n')
          .map((it) => edit(`shop says sold ${it}`, 'shop.messages', { sold: it })),
        pair(word('score'), number, (key, it) =>
          edit(`score ${key} ${it}`, `abilities.${key}`, it),
        ),
        vnum.map((it) => edit(`torso ${it}`, 'equipment.torso', it)),
      ];
    case 'object':
      return [
        pair(word('apply'), number, (location, modifier) =>
          edit(`addapply object ${location} ${modifier} none`, 'affects', [
            { where: 'object', location, modifier, flags: [] },
          ]),
        ),
        ...slotsOf(dialect, entity.type).flatMap((slot, at) => {
          if (!slot) return [];
          const set = (typed: unknown, value = typed) =>
            edit(`v${at} ${typed}`, `values.${slot.name}`, value);
          if (slot.type === 'flags') return word(slot.table).map((it) => set(it, [it]));
          const values = slot.type === 'word' ? word(slot.table) : number.filter((it) => it !== 0);
          return fc.oneof(values, ...(slot.type === 'vnum' ? [vnum] : [])).map((it) => set(it));
        }),
      ];
    default:
      return [];
  }
}

test.each(DIALECTS.map(({ name }) => name))(
  'in %s, for every rank',
  async (name) => {
    const server = await TestServer.start(FURNITURE, { dialect: name });
    const { workshop, world, registry } = server;
    const builders = [];
    for (const who of ['Ann', 'Zed', 'Tam']) {
      const [prompt, account] = [await server.builder(who), (await workshop.accounts.find(who))!];
      builders.push({ prompt, account, api: await apiOf(server, who) });
    }
    const context = registry.sessionOf(builders[0].account)!.context();
    const cases = FURNITURE.flatMap((entity) => {
      const plain = editors.form(context, entity).parts.flatMap((part) => {
        if (part.type === 'section' || part.field === 'filename') return [];
        if (part.type !== 'text')
          return plainEdits(entity, part.field, part.command, workshop.dialect) ?? [];
        return text.map((it) => ({
          lines: [part.command, it, '@'],
          path: [part.field],
          value: `${it}\n`,
        }));
      });
      return [...plain, ...otherEdits(entity, workshop.dialect)].map((it) =>
        fc.tuple(fc.constant(entity), it),
      );
    });

    const tally = { accepted: 0, refused: 0 };
    await fc.assert(
      fc.asyncProperty(
        fc.nat(2),
        fc.oneof(...cases),
        async (who, [entity, { lines, path, value }]) => {
          const { prompt, api, account } = builders[who];
          const [{ kind }, id] = [entity, idOf(entity)];
          fc.pre(!isEqual(valueAt(entity, path), value));
          const wanted = withValueAt(entity, path, value) as Entity;
          /** Whether the entity changed. It is then put back. */
          const changes = async (attempt: Promise<unknown>) => {
            await attempt;
            const back = changeBetween(world.get(kind, id)!, entity);
            if (back)
              await workshop.commit({ author: SYSTEM, command: 'put back', changes: [back] });
            return back !== undefined;
          };
          const typing = prompt.pastes([`${EDITOR_OF[kind]} ${id}`, ...lines, 'done']);
          const byPrompt = await changes(typing);
          const request = api('PUT', `/${kind}s/${id}`, wanted);
          const byApi = await changes(request);
          const proposal = { author: account, command: 'x', changes: [update(entity, wanted)] };
          const byWorkshop = await changes(workshop.commit(proposal).catch(() => undefined));
          const story = `${account.name}, ${kind} ${id}: ${lines}\n${(await typing).at(-2)}\n${(await request).body.detail}`;
          expect({ byApi, byWorkshop }, story).toEqual({ byApi: byPrompt, byWorkshop: byPrompt });
          expect((await request).status, story).toBeLessThan(500);
          tally[byPrompt ? 'accepted' : 'refused']++;
        },
      ),
      { numRuns: Number(process.env.OLC_RUNS ?? 150), endOnFailure: true },
    );
    expect(Math.min(tally.accepted, tally.refused)).toBeGreaterThan(20);
  },
  600_000,
);
