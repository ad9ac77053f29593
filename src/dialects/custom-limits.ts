// The schema of the `limits` in a dialect file, and how they are merged into the base dialect's.
import { z } from 'zod';
import { entitySchema, VNUM_KINDS } from '../world/entity.js';
import { vnum } from '../world/schema-parts.js';
import { mergeFieldLimits, START_ROOMS, TABLE_KINDS, type GameLimits } from './game-limits.js';

const size = z.int().min(1);

const fieldLimit = z
  .strictObject({
    min: z.int(),
    max: z.int(),
    maxRoll: z.int(),
    bytes: size,
    lineBytes: size,
    wordBytes: size,
    firstWordLetters: size,
    required: z.boolean(),
    count: z.int().min(0),
    rejects: z.array(z.string()),
    conflicts: z.array(z.array(z.string()).min(2)),
  })
  .partial();

const vnumsByKind = z.partialRecord(z.enum(VNUM_KINDS), z.array(vnum));

export const limitsSchema = z
  .strictObject({
    fields: z.record(z.string(), fieldLimit).superRefine((fields, context) => {
      for (const path of Object.keys(fields).filter((it) => !isField(it)))
        context.addIssue({ code: 'custom', path: [path], message: 'no record has such a field' });
    }),
    wrapBytes: z.int().min(40),
    forbiddenBytes: z.array(z.int().min(0).max(255)),
    socials: z.int().min(0),
    textPool: size.transform((bytes) => ({ bytes, isAssumed: false })),
    diagonals: z.boolean(),
    resetsNeedOrder: z.boolean(),
    crossedExits: z.enum(['warn', 'hold']),
    sorted: z.array(z.enum(TABLE_KINDS)),
    startRooms: z.partialRecord(z.enum(START_ROOMS), vnum),
    notEmpty: z.array(z.enum(VNUM_KINDS)),
    required: vnumsByKind,
    requiredHelps: z.array(z.string().toLowerCase()),
    expected: vnumsByKind,
  })
  .partial();

/**
 * Merges a file's limits into its base's. A list replaces the base's list, and a map changes only the
 * entries that it has.
 */
export function mergeLimits(base: GameLimits, own: z.infer<typeof limitsSchema>): GameLimits {
  return {
    ...base,
    ...own,
    fields: mergeFieldLimits(base.fields, own.fields ?? {}),
    startRooms: { ...base.startRooms, ...own.startRooms },
    required: { ...base.required, ...own.required },
    expected: { ...base.expected, ...own.expected },
  };
}

type JsonSchema = z.core.JSONSchema._JSONSchema;

function isField(path: string): boolean {
  const [kind, ...steps] = path.split('.');
  const schema = entitySchema.options.find((it) => it.shape.kind.value === kind);
  return !!schema && steps.length > 0 && hasPath(z.toJSONSchema(schema, { io: 'input' }), steps);
}

/** Whether the steps of a field's path, in which `*` matches any entry, lead to something in the schema. */
function hasPath(schema: JsonSchema | undefined, steps: readonly string[]): boolean {
  const [step, ...rest] = steps;
  if (typeof schema !== 'object') return false;
  if (step === undefined) return true;
  const { properties = {}, additionalProperties, items, anyOf = [], oneOf = [] } = schema;
  const inner =
    step === '*'
      ? [...Object.values(properties), additionalProperties, items].flat()
      : [Object.hasOwn(properties, step) ? properties[step] : additionalProperties];
  return (
    inner.some((it) => hasPath(it, rest)) || [...anyOf, ...oneOf].some((it) => hasPath(it, steps))
  );
}
