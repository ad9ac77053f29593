// One-line descriptions of changes, for notices, `history` and `undo`.
import { REPLY_LIMITS } from '../limits.js';
import { changedEntity, type Change } from '../world/change.js';
import { differences, fieldName, formatValue } from '../world/difference.js';
import { label } from '../world/entity.js';
import { listInWords, plural } from '../world/wording.js';

/** `made`, `deleted`, or the fields that differ. */
export function summariseChange({ before, after }: Change): string {
  if (!before || !after) return after ? 'made' : 'deleted';
  const fields = differences(before, after).map(({ path, after: value }) => {
    const shown = formatValue(value);
    return shown.length <= 50 ? `${fieldName(path)}: ${shown}` : fieldName(path);
  });
  return fields.length > REPLY_LIMITS.changesNamed
    ? plural(fields.length, 'field')
    : fields.join('; ');
}

/** `room 100 and room 101`, or a count if there are many. */
export function describeSubjects(changes: readonly Change[]): string {
  return changes.length > REPLY_LIMITS.changesNamed
    ? plural(changes.length, 'thing')
    : listInWords(changes.map((change) => label(changedEntity(change))));
}
