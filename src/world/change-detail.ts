// A change, field by field: as lines for people, and as JSON for scripts.
import { diffArrays } from 'diff';
import { z } from 'zod';
import { subjectOf, type Change } from './change.js';
import { differences, fieldName, formatValue, isFlags, type Difference } from './difference.js';
import { idOf, KINDS, label, nameOf } from './entity.js';
import { capitalise, linesOf } from './wording.js';

/** Comparing two texts that have nothing in common takes time that grows with the square of their length. */
const MOST_LINE_EDITS = 500;

const isText = (value: unknown): value is string =>
  typeof value === 'string' && value.trimEnd().includes('\n');

/** Field by field, with texts and lists line by line. */
export function detail(change: Change): string[] {
  const { before, after } = change;
  const title = capitalise(label(subjectOf(change)));
  if (!before || !after) return [`${title}: ${after ? 'new' : 'deleted'}`];
  return [
    `${title}:`,
    ...differences(before, after)
      .flatMap(detailField)
      .map((line) => `  ${line}`),
  ];
}

function asLines(value: unknown): string[] {
  if (typeof value === 'string') return linesOf(value);
  const items: unknown[] = Array.isArray(value) ? value : [];
  return items.flatMap((item) => {
    const { keywords, text } = item as { keywords?: string; text?: string };
    return text === undefined ? formatValue(item) : [`[${keywords ?? ''}]`, ...linesOf(text)];
  });
}

function detailField({ path, before, after }: Difference): string[] {
  const field = fieldName(path);
  const isList = [before, after].some((value) => Array.isArray(value) && !isFlags(value));
  const isProse =
    isText(before) || isText(after) || /description|code|text/i.test(path.at(-1) ?? '');
  if (!isList && !isProse) return [`${field}: ${formatValue(before)} -> ${formatValue(after)}`];

  const [old, now] = [asLines(before), asLines(after)];
  const parts = diffArrays(old, now, { maxEditLength: MOST_LINE_EDITS }) ?? [
    { removed: true, added: false, value: old },
    { removed: false, added: true, value: now },
  ];
  const lines = parts.flatMap(({ added, removed, value }) => {
    const shown =
      added || removed || value.length <= 4
        ? value
        : [...value.slice(0, 1), '...', ...value.slice(-1)];
    return shown.map((line) => `  ${added ? '+' : removed ? '-' : ' '} ${line}`);
  });
  return [`${field}:`, ...lines];
}

export const listedChangeSchema = z.object({
  action: z.enum(['add', 'change', 'delete']),
  kind: z.enum(KINDS),
  /** The number of an area, a help or a social. */
  vnum: z.int(),
  name: z.string(),
  /** Empty unless the action is `change`. Null stands for an absent value. */
  fields: z.array(
    z.object({
      field: z.string(),
      path: z.array(z.string()).readonly(),
      before: z.unknown(),
      after: z.unknown(),
    }),
  ),
});

export function listedChange(change: Change): z.infer<typeof listedChangeSchema> {
  const [{ before, after }, subject] = [change, subjectOf(change)];
  return {
    action: !before ? 'add' : after ? 'change' : 'delete',
    kind: subject.kind,
    vnum: idOf(subject),
    name: nameOf(subject),
    fields: (before && after ? differences(before, after) : []).map((it) => ({
      field: fieldName(it.path),
      path: it.path,
      before: it.before ?? null,
      after: it.after ?? null,
    })),
  };
}
