import type { Entity } from '../../world/entity.js';
import { SOCIAL_MESSAGES } from '../../world/social.js';

/** `MAX_STRING` in stock ROM's db.c. The stock world fills 99% of it. */
export const STOCK_TEXT_POOL = 1_413_120;

/** The game keeps 4,608 bytes free. The rest covers the few texts that we do not store. */
const HEADROOM = 4608 + 256;

/**
 * The size of text pool that ROM needs to load these entities. It keeps each different text once,
 * with an 8-byte link, a closing NUL, and two bytes for a line break.
 */
export function textPoolNeeded(entities: Iterable<Entity>): number {
  const texts = new Set<string>();
  for (const entity of entities) {
    for (const text of textsOf(entity)) texts.add(text.trimStart());
  }
  texts.delete('');
  let size = HEADROOM;
  for (const text of texts) size += Buffer.byteLength(text) + text.split('\n').length + 8;
  return size;
}

function textsOf(entity: Entity): string[] {
  const extras = 'extras' in entity ? entity.extras.flatMap((it) => [it.keywords, it.text]) : [];
  switch (entity.kind) {
    case 'area':
      return entity.vnums
        ? [entity.filename, entity.name, entity.credits, entity.builders.join(' ')]
        : [];
    case 'room': {
      const exits = Object.values(entity.exits).flatMap((it) => [it.description, it.keywords]);
      return [entity.name, entity.description, entity.clan, entity.owner, ...exits, ...extras];
    }
    case 'mob': {
      const phrases = entity.triggers.map((trigger) => trigger.argument);
      return [
        entity.keywords,
        entity.short,
        entity.long,
        entity.description,
        entity.race,
        ...phrases,
      ];
    }
    case 'object':
      return [entity.keywords, entity.short, entity.long, entity.material, ...extras];
    case 'help':
      return [entity.keywords, entity.text];
    case 'social':
      return SOCIAL_MESSAGES.map((message) => entity[message]);
    default:
      return entity.kind === 'mobprog' ? [entity.code] : [];
  }
}
