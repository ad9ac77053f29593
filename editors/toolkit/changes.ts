// Changes, in builders' words.
import { subjectOf, type Change } from '../../src/world/change.js';
import { differences, fieldName, formatValue } from '../../src/world/difference.js';
import { label } from '../../src/world/entity.js';
import { plural, series } from '../../src/world/wording.js';
import { REPLY_LIMITS } from '../../src/limits.js';

/** `made`, `deleted`, or the fields that differ. */
export function summarise({ before, after }: Change): string {
  if (!before || !after) return after ? 'made' : 'deleted';
  const fields = differences(before, after).map(({ path, after: value }) => {
    const shown = formatValue(value);
    return shown.length <= 50 ? `${fieldName(path)}: ${shown}` : fieldName(path);
  });
  return fields.length > REPLY_LIMITS.changesNamed
    ? plural(fields.length, 'field')
    : fields.join('; ');
}

/** `room 100 and room 101`, or how many. */
export function subjectsOf(changes: readonly Change[]): string {
  return changes.length > REPLY_LIMITS.changesNamed
    ? plural(changes.length, 'thing')
    : series(changes.map((change) => label(subjectOf(change))));
}
