// Describes a change field by field: as lines of text for people, and as JSON for scripts.
import { diffArrays } from 'diff';
import { z } from 'zod';
import { MAX_DIFF_LINE_EDITS } from '../limits.js';
import { changedEntity, type Change } from './change.js';
import { differences, fieldName, formatValue, isFlags, type Difference } from './difference.js';
import { idOf, KINDS, label, nameOf } from './entity.js';
import { capitalise, linesOf } from './wording.js';

const isMultilineText = (value: unknown): value is string =>
  typeof value === 'string' && value.trimEnd().includes('\n');

/** Describes each changed field on a line. Long texts and lists are shown as a line diff. */
export function describeChangeInDetail(change: Change): string[] {
  const { before, after } = change;
  const title = capitalise(label(changedEntity(change)));
  if (!before || !after) return [`${title}: ${after ? 'new' : 'deleted'}`];
  return [
    `${title}:`,
    ...differences(before, after)
      .flatMap(describeDifference)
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

function describeDifference({ path, before, after }: Difference): string[] {
  const field = fieldName(path);
  const isList = [before, after].some((value) => Array.isArray(value) && !isFlags(value));
  const isProse =
    isMultilineText(before) ||
    isMultilineText(after) ||
    /description|code|text/i.test(path.at(-1) ?? '');
  if (!isList && !isProse) return [`${field}: ${formatValue(before)} -> ${formatValue(after)}`];

  const [oldLines, newLines] = [asLines(before), asLines(after)];
  const parts = diffArrays(oldLines, newLines, { maxEditLength: MAX_DIFF_LINE_EDITS }) ?? [
    { removed: true, added: false, value: oldLines },
    { removed: false, added: true, value: newLines },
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

export const changeJsonSchema = z.object({
  action: z.enum(['add', 'change', 'delete']),
  kind: z.enum(KINDS),
  /** For an area, a help or a social, this is its id. */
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

export function changeToJson(change: Change): z.infer<typeof changeJsonSchema> {
  const [{ before, after }, entity] = [change, changedEntity(change)];
  return {
    action: !before ? 'add' : after ? 'change' : 'delete',
    kind: entity.kind,
    vnum: idOf(entity),
    name: nameOf(entity),
    fields: (before && after ? differences(before, after) : []).map((it) => ({
      field: fieldName(it.path),
      path: it.path,
      before: it.before ?? null,
      after: it.after ?? null,
    })),
  };
}
