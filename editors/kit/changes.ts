// Changes, in builders' words.
import { diffArrays } from 'diff';
import { subjectOf, type Change } from '../../src/world/change.js';
import {
  differences,
  fieldName,
  formatValue,
  isFlags,
  type Difference,
} from '../../src/world/difference.js';
import { label } from '../../src/world/entity.js';
import { capitalise, linesOf, plural, series } from '../../src/world/wording.js';

/** Comparing two texts that have nothing in common takes time that grows with the square of their length. */
const MOST_LINE_EDITS = 500;
const MOST_LISTED = 5;

const isText = (value: unknown): value is string =>
  typeof value === 'string' && value.trimEnd().includes('\n');

/** `made`, `deleted`, or the fields that differ. */
export function summarise({ before, after }: Change): string {
  if (!before || !after) return after ? 'made' : 'deleted';
  const fields = differences(before, after).map(({ path, after: value }) => {
    const shown = formatValue(value);
    return shown.length <= 50 ? `${fieldName(path)}: ${shown}` : fieldName(path);
  });
  return fields.length > MOST_LISTED ? plural(fields.length, 'field') : fields.join('; ');
}

/** `room 100 and room 101`, or how many. */
export function subjectsOf(changes: readonly Change[]): string {
  return changes.length > MOST_LISTED
    ? plural(changes.length, 'thing')
    : series(changes.map((change) => label(subjectOf(change))));
}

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
