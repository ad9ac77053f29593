// The only place that knows which fields of an entity hold text written by a builder.
import { fieldName } from './difference.js';
import type { Entity, Kind } from './entity.js';
import { entryOf } from './schema-parts.js';
import { SOCIAL_MESSAGES } from './social.js';

/**
 * Characters that text may not contain: control characters other than tab and line feed, bidirectional
 * controls that reorder the text around them, the byte-order mark, and lone surrogates, which no file can
 * hold.
 */
export const CONTROL_CHARACTERS = /[^\P{Cc}\t\n]|[\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu;

const PROGRAM_FIELDS = ['name', 'code'];
const TEXT_FIELDS: Record<Kind, readonly string[]> = {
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

/** Returns the entity with each text replaced. `place` is the name that builders see for that text. */
export function mapTexts<E extends Entity>(
  entity: E,
  transform: (text: string, place: string) => string,
): E;
export function mapTexts(
  entity: Entity,
  transform: (text: string, place: string) => string,
): Entity {
  const ownFields = TEXT_FIELDS[entity.kind].map(
    (key) => [key, transform(String(entryOf<unknown>(entity, key)), fieldName([key]))] as const,
  );
  const mapped = { ...entity, ...Object.fromEntries(ownFields) };
  if ('extras' in mapped) {
    mapped.extras = mapped.extras.map(({ keywords, text }) => ({
      keywords: transform(keywords, 'keywords of an extra description'),
      text: transform(text, `extra description "${keywords}"`),
    }));
  }
  if (mapped.kind === 'room') {
    const exits = Object.entries(mapped.exits).map(([name, exit]) => {
      const [keywords, description] = [
        transform(exit.keywords, `${name} exit name`),
        transform(exit.description, `${name} exit description`),
      ];
      return [name, { ...exit, keywords, description }] as const;
    });
    mapped.exits = Object.fromEntries(exits);
  }
  return mapped;
}

/** An entity's texts, except the empty ones. */
export function textsOf(entity: Entity): { text: string; place: string }[] {
  const texts: { text: string; place: string }[] = [];
  mapTexts(entity, (text, place) => {
    if (text !== '') texts.push({ text, place });
    return text;
  });
  return texts;
}
