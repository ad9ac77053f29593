// Which text a draft is for. It is named, never numbered, since others edit the entity meanwhile.
import { z } from 'zod';
import type { Entity } from '../../src/world/entity.js';
import { fieldName } from '../../src/world/difference.js';
import { entryOf } from '../../src/world/parts.js';
import { exitOf, withExit } from '../../src/world/room.js';

export const targetSchema = z.union([
  z.object({ field: z.string() }),
  z.object({ exit: z.string() }),
  z.object({ extra: z.string() }),
]);
export type Target = z.infer<typeof targetSchema>;

export function targetName(target: Target): string {
  if ('field' in target) return fieldName([target.field]);
  return 'exit' in target
    ? `${target.exit} exit's description`
    : `extra description "${target.extra}"`;
}

/** Undefined if there is no longer a place for it. An extra description can always be added. */
export function textAt(entity: Entity, target: Target): string | undefined {
  if ('exit' in target)
    return entity.kind === 'room' ? exitOf(entity, target.exit)?.description : undefined;
  if ('extra' in target) {
    if (!('extras' in entity)) return undefined;
    return entity.extras.find(({ keywords }) => keywords === target.extra)?.text ?? '';
  }
  const text = entryOf<unknown>(entity, target.field);
  return typeof text === 'string' ? text : undefined;
}

export function withTextAt(entity: Entity, target: Target, text: string): Entity {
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
