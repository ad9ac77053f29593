// Which of an entity's texts a draft is for. It is identified by name and not by position, because
// other builders may edit the entity while the draft is open.
import { z } from 'zod';
import { fieldName } from '../../world/difference.js';
import type { Entity } from '../../world/entity.js';
import { exitOf, withExit } from '../../world/room.js';
import { entryOf } from '../../world/schema-parts.js';

export const draftTargetSchema = z.union([
  z.object({ field: z.string() }),
  z.object({ exit: z.string() }),
  z.object({ extra: z.string() }),
]);
export type DraftTarget = z.infer<typeof draftTargetSchema>;

export function targetName(target: DraftTarget): string {
  if ('field' in target) return fieldName([target.field]);
  return 'exit' in target
    ? `${target.exit} exit's description`
    : `extra description "${target.extra}"`;
}

/** Undefined if the entity no longer has that exit or field. A missing extra description is empty. */
export function textAt(entity: Entity, target: DraftTarget): string | undefined {
  if ('exit' in target)
    return entity.kind === 'room' ? exitOf(entity, target.exit)?.description : undefined;
  if ('extra' in target) {
    if (!('extras' in entity)) return undefined;
    return entity.extras.find(({ keywords }) => keywords === target.extra)?.text ?? '';
  }
  const text = entryOf<unknown>(entity, target.field);
  return typeof text === 'string' ? text : undefined;
}

export function withTextAt(entity: Entity, target: DraftTarget, text: string): Entity {
  if ('field' in target) return { ...entity, [target.field]: text };
  if ('exit' in target) {
    const exit = entity.kind === 'room' && exitOf(entity, target.exit);
    return exit ? withExit(entity, target.exit, { ...exit, description: text }) : entity;
  }
  if (!('extras' in entity)) return entity;
  const at = entity.extras.findIndex(({ keywords }) => keywords === target.extra);
  const extra = { keywords: target.extra, text };
  return { ...entity, extras: at < 0 ? [...entity.extras, extra] : entity.extras.with(at, extra) };
}
