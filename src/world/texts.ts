// The only place that knows which fields of an entity hold text written by a builder.
import { fieldName } from './difference.js';
import type { Entity, EntityOf, Kind } from './entity.js';
import { entryOf } from './schema-parts.js';
import { SOCIAL_MESSAGES } from './social.js';

/**
 * Characters that text may not contain: control characters other than tab and line feed, bidirectional
 * controls that reorder the text around them, the byte-order mark, and lone surrogates, which no file can
 * hold.
 */
export const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]|[\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu;

const PROGRAM_FIELDS = ['name', 'code'] as const;
const TEXT_FIELDS: { readonly [K in Kind]: readonly (keyof EntityOf<K> & string)[] } = {
  area: ['name', 'credits', 'authors'],
  room: ['name', 'description', 'nightDescription'],
  mob: ['keywords', 'short', 'long', 'description'],
  object: ['keywords', 'short', 'long', 'description', 'action'],
  mobprog: PROGRAM_FIELDS,
  objprog: PROGRAM_FIELDS,
  roomprog: PROGRAM_FIELDS,
  help: ['keywords', 'text'],
  social: SOCIAL_MESSAGES,
};

interface EntityText {
  readonly text: string;
  /** What builders call it, such as `north exit description`. */
  readonly place: string;
  /** Where it is in the entity, such as `['exits', 'north', 'description']`. */
  readonly path: readonly (string | number)[];
}

type Transform = (text: string, place: EntityText['place'], path: EntityText['path']) => string;

/** Returns the entity with each text replaced. */
export function mapTexts<E extends Entity>(entity: E, transform: Transform): E;
export function mapTexts(entity: Entity, transform: Transform): Entity {
  const ownFields = TEXT_FIELDS[entity.kind].map(
    (key) => [key, transform(textOfField(entity, key), fieldName([key]), [key])] as const,
  );
  const mapped = { ...entity, ...Object.fromEntries(ownFields) };
  if ('extras' in mapped) {
    mapped.extras = mapped.extras.map(({ keywords, text }, at) => ({
      keywords: transform(keywords, 'keywords of an extra description', ['extras', at, 'keywords']),
      text: transform(text, `extra description "${keywords}"`, ['extras', at, 'text']),
    }));
  }
  if (mapped.kind === 'room') {
    const exits = Object.entries(mapped.exits).map(([name, exit]) => {
      const [keywords, description] = [
        transform(exit.keywords, `${name} exit name`, ['exits', name, 'keywords']),
        transform(exit.description, `${name} exit description`, ['exits', name, 'description']),
      ];
      return [name, { ...exit, keywords, description }] as const;
    });
    mapped.exits = Object.fromEntries(exits);
  }
  return mapped;
}

const textOfField = (entity: Entity, key: string) => String(entryOf<unknown>(entity, key));

/** An entity's texts, except the empty ones. */
export function textsOf(entity: Entity): EntityText[] {
  const texts: EntityText[] = [];
  mapTexts(entity, (text, place, path) => {
    if (text !== '') texts.push({ text, place, path });
    return text;
  });
  return texts;
}

/** The length of the entity's longest text. This is much faster than `textsOf`, which copies the entity. */
export function longestTextLength(entity: Entity): number {
  let longest = 0;
  for (const key of TEXT_FIELDS[entity.kind])
    longest = Math.max(longest, textOfField(entity, key).length);
  for (const { keywords, text } of 'extras' in entity ? entity.extras : [])
    longest = Math.max(longest, keywords.length, text.length);
  for (const { keywords, description } of entity.kind === 'room' ? Object.values(entity.exits) : [])
    longest = Math.max(longest, keywords.length, description.length);
  return longest;
}
