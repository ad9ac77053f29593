import { MAX_RECORD_BYTES, sizeInWords } from '../../limits.js';
import { label, type Entity } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';

/**
 * Each number counts as one digit, so that the numbers of a record that is over the limit can still be
 * edited.
 */
function sizeOf(entity: Entity): number {
  const json = JSON.stringify(entity, (_, it: unknown) => (typeof it === 'number' ? 0 : it));
  return Buffer.byteLength(json);
}

/** A record that was already over the limit when it was imported may stay that large, but not grow. */
export function requireWithinSizeLimit(entity: Entity, earlier: readonly Entity[]): void {
  if (Buffer.byteLength(JSON.stringify(entity)) <= MAX_RECORD_BYTES) return;
  const size = sizeOf(entity);
  if (size <= Math.max(MAX_RECORD_BYTES, ...earlier.map(sizeOf))) return;
  refuse(
    `A record holds at most ${sizeInWords(MAX_RECORD_BYTES)}, and that would make ${label(entity)} ` +
      `${Math.ceil(size / 2 ** 10)} KB. Shorten or remove some of its texts or lists first.`,
  );
}
