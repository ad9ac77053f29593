// Parses a dialect file, in which a MUD extends a built-in dialect with its own words and limits.
import { parseDocument, type Document } from 'yaml';
import { z } from 'zod';
import { DIRECTIONS } from '../world/directions.js';
import { RACE_FIELDS } from '../world/mob.js';
import { errorMessage, refuse } from '../world/refusal.js';
import { MAX_VNUM } from '../world/schema-parts.js';
import { COLOUR_CODES } from './colour.js';
import { limitsSchema, mergeLimits } from './custom-limits.js';
import {
  MOB_FLAG_TABLES,
  PROGRAM_LANGUAGES,
  tableOf,
  TABLES,
  wordIn,
  type Dialect,
  type Slot,
  type TableName,
  type Tables,
  type Word,
} from './dialect.js';
import { extendTables, FLAG_LETTERS } from './notation.js';
import { dialectNamed, DIALECTS } from './vocabulary.js';

const TABLE_NAMES = Object.keys(TABLES) as TableName[];
const FLAG_TABLES: readonly string[] = [
  ...Object.values(MOB_FLAG_TABLES),
  'room',
  'extra',
  'wear',
  'container',
  'wtype',
  'portal',
  'furniture',
];
const NUMBERED_TABLES: readonly string[] = ['sector', 'apply', 'wear-loc'];

const name = z
  .string()
  .regex(/^[a-z][a-z0-9_' -]*$/, 'must be in lower case, and begin with a letter');
const bit = z.union(
  [
    z.int().min(0).max(127),
    z
      .string()
      .regex(/^[A-Za-z]$/)
      .transform((letter) => FLAG_LETTERS.indexOf(letter)),
  ],
  'must be a letter, or the position of a bit from 0 to 127',
);
const slot = z.strictObject({
  name: z.string().regex(/^[a-z]\w*$/i),
  flags: z.enum(TABLE_NAMES).optional(),
  word: z.enum(TABLE_NAMES).optional(),
});

const wordEntry = z.strictObject({
  name,
  bit: bit.optional(),
  number: z.int().optional(),
  aliases: z.array(name).optional(),
  flags: z.partialRecord(z.enum(RACE_FIELDS), z.array(z.string())).optional(),
  values: z.array(slot.nullable()).max(5).optional(),
  takes: z.enum(['percent', 'amount', 'direction', 'text']).optional(),
});
type WordEntry = z.infer<typeof wordEntry>;

const schema = z.strictObject({
  name,
  extends: z.enum(DIALECTS.map((it) => it.name)),
  programLanguage: z.enum(PROGRAM_LANGUAGES).optional(),
  colourCodes: z.enum(COLOUR_CODES).optional(),
  maxVnum: z.int().min(1).max(MAX_VNUM).optional(),
  directions: z
    .array(z.enum(DIRECTIONS.map((it) => it.name)))
    .refine((names) => new Set(names).size === names.length, 'names a direction twice')
    .optional(),
  limits: limitsSchema.default({}),
  words: z
    .partialRecord(
      z.enum(TABLE_NAMES),
      z.array(z.preprocess((it) => (typeof it === 'string' ? { name: it } : it), wordEntry)),
    )
    .default({}),
});

/** Throws a refusal that lists all the faults in the text. `origin` names the file in that message. */
export function parseDialect(text: string, origin: string): Dialect {
  const fail = (faults: readonly string[]) =>
    refuse([`${origin} is not a dialect:`, ...faults.map((fault) => `  ${fault}`)].join('\n'));
  const document = parseDocument(text, { logLevel: 'error' });
  if (document.errors.length > 0)
    fail(document.errors.map(({ message }) => message.replace(/:\n[^]*/, '')));
  const { data, error } = schema.safeParse(valueOf(document, fail));
  if (!data)
    return fail(
      error.issues.map(
        ({ path, message }) => `${z.core.toDotPath(path) || 'the file'}: ${message}`,
      ),
    );

  const base = dialectNamed(data.extends) ?? fail([`there is no dialect ${data.extends}`]);
  const added = TABLE_NAMES.flatMap((table) =>
    data.words[table] ? [[table, data.words[table]] as const] : [],
  );
  const addedTables = Object.fromEntries(
    added.map(([table, entries]) => [table, entries.map((it) => wordOf(table, it))]),
  ) as Tables;
  const withAdditions = (dialect: Dialect): Dialect => ({
    ...dialect,
    name: data.name,
    programLanguage: data.programLanguage ?? dialect.programLanguage,
    colourCodes: data.colourCodes ?? dialect.colourCodes,
    maxVnum: data.maxVnum ?? dialect.maxVnum,
    directions: data.directions ?? dialect.directions,
    // A file that lists its directions says by that which of them the game loads, diagonals included.
    limits: mergeLimits(dialect.limits, {
      ...(data.directions && { diagonals: true }),
      ...data.limits,
    }),
    tables: extendTables(withoutCodesOf(dialect, addedTables), addedTables),
  });
  // If the base writes its files in another dialect's words, that dialect gets the additions too.
  const dialect = {
    ...withAdditions(base),
    fileWords: base.fileWords && withAdditions(base.fileWords),
  };
  const faults = added.flatMap(([table, entries]) =>
    entries.flatMap((it) =>
      faultsOf(dialect, table, it, entries).map((fault) => `words.${table}, ${it.name}: ${fault}`),
    ),
  );
  return faults.length > 0 ? fail(faults) : dialect;
}

/** The YAML library reports an undefined alias, or too many aliases, only when it builds the value. */
function valueOf(document: Document, fail: (faults: readonly string[]) => never): unknown {
  try {
    return document.toJS();
  } catch (error) {
    return fail([errorMessage(error)]);
  }
}

function wordOf(
  table: TableName,
  { name, aliases, bit, number, flags = {}, values = [], takes = 'percent' }: WordEntry,
): Word {
  const slots = values.map((it): Slot | null => {
    if (!it) return null;
    const named = { name: it.name, label: it.name };
    if (it.flags) return { ...named, type: 'flags', table: it.flags };
    return it.word
      ? { ...named, type: 'word', table: it.word, empty: '' }
      : { ...named, type: 'number' };
  });
  const tableFields =
    table === 'race'
      ? { flags }
      : table === 'type'
        ? { slots }
        : table.endsWith('prog')
          ? { takes }
          : {};
  return { name, aliases, code: bit ?? number, ...tableFields };
}

/** Removes the base's words whose bit or number the dialect file has given to a new word. */
function withoutCodesOf(dialect: Dialect, addedTables: Tables): Tables {
  const tables = TABLE_NAMES.filter((table) => table in dialect.tables).map((table) => {
    const taken = (addedTables[table] ?? []).flatMap(({ code }) => code ?? []);
    return [
      table,
      tableOf(dialect, table).filter(({ code }) => code === undefined || !taken.includes(code)),
    ];
  });
  return Object.fromEntries(tables) as Tables;
}

function faultsOf(
  dialect: Dialect,
  table: TableName,
  it: WordEntry,
  all: readonly WordEntry[],
): string[] {
  const code = it.bit ?? it.number;
  const duplicate = all.find((other) => code !== undefined && (other.bit ?? other.number) === code);
  const unknownFlags = RACE_FIELDS.flatMap((field) =>
    (it.flags?.[field] ?? []).filter((flag) => !wordIn(dialect, MOB_FLAG_TABLES[field], flag)),
  );
  return [
    FLAG_TABLES.includes(table) && it.bit === undefined && 'a flag needs its "bit"',
    NUMBERED_TABLES.includes(table) && it.number === undefined && 'it needs its "number"',
    it.flags && table !== 'race' && 'only a race has "flags"',
    it.values && table !== 'type' && 'only an item type has "values"',
    duplicate && duplicate !== it && `${duplicate.name} has that bit or number already`,
    unknownFlags.length > 0 && `there is no flag ${unknownFlags.join(', ')}`,
  ].filter((fault) => typeof fault === 'string');
}
