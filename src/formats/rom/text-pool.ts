// ROM loads all text into one pool of a fixed size, and stops if it fills up. This module works out
// how large a pool a world needs.
import { hash } from 'node:crypto';
import type { Entity } from '../../world/entity.js';
import { SOCIAL_MESSAGES } from '../../world/social.js';

/** The game keeps 4,608 bytes free. The rest covers the few texts that we do not store. */
const HEADROOM = 4608 + 256;

/** The bytes that each distinct text takes in ROM's pool, by a hash of the text. */
export type PooledTexts = ReadonlyMap<number, number>;

/** ROM keeps a text with an 8-byte link, a closing NUL, and two bytes for a line break. */
export function pooledTexts(entities: Iterable<Entity>): PooledTexts {
  const sizes = new Map<number, number>();
  for (const entity of entities) {
    for (const text of pooledTextsOf(entity).map((it) => it.trimStart()))
      if (text !== '')
        sizes.set(hashOf(text), Buffer.byteLength(text) + text.split('\n').length + 8);
  }
  return sizes;
}

/** The hash is cut to 48 bits, so that it fits in a number. */
const hashOf = (text: string) => parseInt(hash('sha1', text).slice(0, 12), 16);

/** The pool size that these areas need together. The pool holds each distinct text once. */
export function textPoolNeeded(areas: readonly PooledTexts[]): number {
  const seen = new Set<number>();
  let needed = HEADROOM;
  for (const texts of areas)
    for (const [text, size] of texts) {
      if (!seen.has(text)) needed += size;
      seen.add(text);
    }
  return needed;
}

function pooledTextsOf(entity: Entity): string[] {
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
