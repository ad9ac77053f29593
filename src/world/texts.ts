// The one declaration of which fields are text that a builder wrote.
import { fieldName } from './difference.js';
import type { Entity, Kind } from './entity.js';
import { entryOf } from './parts.js';
import { SOCIAL_MESSAGES } from './social.js';

/**
 * Control characters but for tab and line feed, those that reorder the text around them, and
 * halves of surrogate pairs, which no file can hold.
 */
export const CONTROLS = /[^\P{Cc}\t\n]|[\p{Cs}\u202a-\u202e\u2066-\u2069\ufeff]/gu;

const PROGRAM = ['name', 'code'];
const FIELDS: Record<Kind, readonly string[]> = {
  area: ['name', 'credits', 'authors'],
  room: ['name', 'description', 'nightDescription'],
  mob: ['keywords', 'short', 'long', 'description'],
  object: ['keywords', 'short', 'long', 'description', 'action'],
  mobprog: PROGRAM,
  objprog: PROGRAM,
  roomprog: PROGRAM,
  help: ['keywords', 'text'],
  social: SOCIAL_MESSAGES,
};

/** `place` says which text it is, in builders' words. */
export function mapTexts<E extends Entity>(
  entity: E,
  change: (text: string, place: string) => string,
): E;
export function mapTexts(entity: Entity, change: (text: string, place: string) => string): Entity {
  const own = FIELDS[entity.kind].map(
    (key) => [key, change(String(entryOf<unknown>(entity, key)), fieldName([key]))] as const,
  );
  const mapped = { ...entity, ...Object.fromEntries(own) };
  if ('extras' in mapped) {
    mapped.extras = mapped.extras.map(({ keywords, text }) => ({
      keywords: change(keywords, 'keywords of an extra description'),
      text: change(text, `extra description "${keywords}"`),
    }));
  }
  if (mapped.kind === 'room') {
    const exits = Object.entries(mapped.exits).map(([name, exit]) => {
      const [keywords, description] = [
        change(exit.keywords, `${name} exit name`),
        change(exit.description, `${name} exit description`),
      ];
      return [name, { ...exit, keywords, description }] as const;
    });
    mapped.exits = Object.fromEntries(exits);
  }
  return mapped;
}

/** Those that are not empty. */
export function textsOf(entity: Entity): { text: string; place: string }[] {
  const texts: { text: string; place: string }[] = [];
  mapTexts(entity, (text, place) => {
    if (text !== '') texts.push({ text, place });
    return text;
  });
  return texts;
}
