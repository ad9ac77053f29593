import { tableOf } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { SHOP_MESSAGES, type Shop } from '../../world/mob.js';
import { entryOf, NO_VNUM } from '../../world/schema-parts.js';
import { stockAndRoomsOf } from '../../world/shop-from-resets.js';
import { wordsOf } from '../../world/wording.js';
import { originalSpellingOf, SpellingRecorder } from '../spelling.js';
import {
  joinFields,
  keptAsLines,
  keptField,
  keptIn,
  RECORD_START,
  type CircleInput,
  type Codec,
} from './codec.js';
import type { CircleScanner } from './scanner.js';

export const SHOP_FILE_TAG = 'CircleMUD v3.0 Shop File~';
/** The number of item types that a shop has in a file without the version tag. */
const OLD_TYPE_COUNT = 5;

export interface KeeperAndShop {
  readonly mob: number;
  readonly shop: Shop & { readonly number: number };
}

/** `hasLists` is false in a file without the version tag, where each list has a fixed length. */
export function readCircleShop(
  input: CircleInput,
  number: number,
  hasLists: boolean,
): KeeperAndShop {
  const { scan, words, reportUnknown } = input;
  const list = (what: string, length: number) => {
    if (!hasLists) return Array.from({ length }, () => scan.number(what)).filter((it) => it >= 0);
    const numbers: number[] = [];
    for (let next; (next = scan.number(`${what}, or -1 to end them`)) >= 0;) numbers.push(next);
    return numbers;
  };
  const multiplier = (what: string) =>
    scan
      .fields(`the ${what}`, 1)
      .matching(/^\+?(\d{1,9}\.?\d*|\.\d+)$/, `a number such as 1.25 for the ${what}`);
  const flags = (table: 'shop' | 'customer', what: string) =>
    words.takeFlags(scan.fields(`the ${what}`, 1), table, what);

  const sells = list("product's vnum", hasLists ? 0 : countOldProducts(scan));
  const [charged, paid] = [
    multiplier('multiplier when selling'),
    multiplier('multiplier when buying'),
  ];
  const spellings = new SpellingRecorder(words);
  const types = hasLists
    ? readTypes(input, spellings)
    : list('item type', OLD_TYPE_COUNT)
        .filter(Boolean)
        .map((code) => [words.readCode('type', code), ''] as const);
  const messages = Object.keys(SHOP_MESSAGES).map(
    (name) => [name, scan.text(`"${name}" message`)] as const,
  );
  const [temper, shopFlags] = [scan.number('temper'), flags('shop', 'shop flags')];
  const mob = Math.max(NO_VNUM, words.vnum(scan.number("keeper's vnum")));
  const shop = {
    number,
    sells,
    charges: percentOf(charged),
    pays: percentOf(paid),
    buys: types.map(([type]) => type),
    ...(types.some(([, keywords]) => keywords) && {
      buyWords: types.map(([, keywords]) => keywords),
    }),
    messages: Object.fromEntries(messages),
    temper,
    flags: shopFlags,
    refuses: flags('customer', 'customers refused'),
    rooms: list("room's vnum", 1),
    opens: scan.number('opening hour'),
    closes: scan.number('closing hour'),
    reopens: scan.number('second opening hour'),
    recloses: scan.number('second closing hour'),
  };
  const lines: string[] = [];
  while (scan.peek() !== '' && !RECORD_START.test(scan.peek())) lines.push(scan.data('a line'));
  if (lines.length > 0) reportUnknown('line in a record', 'more lines after a shop');
  const exact = (text: string) => (percentOf(text) / 100 === Number(text) ? '' : text);
  return {
    mob,
    shop: spellings.addTo({
      ...shop,
      ...keptField({ charges: exact(charged), pays: exact(paid), lines: lines.join('\n') }),
    }),
  };
}

/**
 * The number of products of a shop in a file without the version tag. Games differ in this, so it is
 * worked out from how many numbers come before the first message.
 */
function countOldProducts(scan: CircleScanner): number {
  const start = scan.line;
  let count = 0;
  while (/^[-+\d.\s]+$/.test(scan.peek())) count += wordsOf(scan.data('a number')).length;
  scan.line = start;
  return Math.max(1, count - 2 - OLD_TYPE_COUNT);
}

const percentOf = (multiplier: string) => Math.round(Number(multiplier) * 100);

/** Each type is a number or a name, and keywords may follow it with no space between. */
function readTypes(
  { scan, words }: CircleInput,
  spellings: SpellingRecorder,
): (readonly [type: string, keywords: string])[] {
  const expected = 'an item type that the shop buys, or -1 to end them';
  const types = [];
  for (let next; !(next = scan.peek().replace(/;.*/, '')).startsWith('-'); scan.data(expected)) {
    const code = /^\d{1,9}/.exec(next)?.[0];
    const [type, spelling] = code
      ? [words.readCode('type', Number(code)), code]
      : (typeNamed(next, words) ?? scan.expected(expected));
    if (!code) spellings.note('buys', type, next.slice(0, spelling.length), undefined);
    types.push([type, next.slice(spelling.length).trim()] as const);
  }
  scan.data('-1');
  return types;
}

function typeNamed(text: string, words: Codec): [name: string, spelling: string] | undefined {
  const typed = text.toLowerCase().replaceAll(' ', '_');
  return tableOf(words.dialect, 'type')
    .flatMap(({ name, aliases = [] }) =>
      [...aliases, name].map((spelling): [string, string] => [name, spelling]),
    )
    .find(([, spelling]) => typed.startsWith(spelling));
}

/** An area's shops in the order of their numbers. A new shop gets the area's lowest free number. */
export function shopsOf({ area, mob: mobs, room: rooms }: Contents): KeeperAndShop[] {
  const all = [
    ...mobs.flatMap(({ vnum, shop }) => (shop ? { mob: vnum, shop } : [])),
    ...area.elsewhere.flatMap((entry) => (entry.type === 'shop' ? entry : [])),
  ];
  const taken = new Set(all.map(({ shop }) => shop.number));
  let free = area.vnums?.low ?? 0;
  const nextNumber = () => {
    while (taken.has(free)) free++;
    return free++;
  };
  return all
    .map(({ mob, shop }) => ({
      mob,
      shop: {
        ...(!(shop.sells && shop.rooms) && stockAndRoomsOf(mob, rooms)),
        ...shop,
        number: shop.number ?? nextNumber(),
      },
    }))
    .sort((a, b) => a.shop.number - b.shop.number);
}

export function writeShop({ mob, shop }: KeeperAndShop, words: Codec): string[] {
  const multiplier = (field: 'charges' | 'pays') => {
    const exact = keptIn(shop, field);
    return exact && percentOf(exact) === shop[field] ? exact : (shop[field] / 100).toFixed(2);
  };
  const types = shop.buys.flatMap((type, slot) => {
    const code = words.writeCode('type', type);
    const spelling = originalSpellingOf(shop, 'buys', type, words);
    return code === undefined ? [] : joinFields(spelling ?? code, shop.buyWords?.[slot] ?? '');
  });
  return [
    `#${shop.number}~`,
    ...(shop.sells ?? []),
    -1,
    multiplier('charges'),
    multiplier('pays'),
    ...types,
    -1,
    ...Object.entries(SHOP_MESSAGES).map(([name, usual]) =>
      words.text(entryOf(shop.messages ?? {}, name) ?? usual),
    ),
    shop.temper ?? 0,
    words.writeFlags('shop', shop.flags ?? []),
    mob,
    words.writeFlags('customer', shop.refuses ?? []),
    ...(shop.rooms ?? []),
    -1,
    shop.opens,
    shop.closes,
    shop.reopens ?? 0,
    shop.recloses ?? 0,
    ...keptAsLines(shop, 'lines'),
  ].map(String);
}
