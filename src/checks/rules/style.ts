// Style rules: what builders' guides commonly ask of an area's writing.
import { missingReset, withoutColour } from '../../dialects/colour.js';
import { isPlaceholder, type Entity } from '../../world/entity.js';
import type { Room } from '../../world/room.js';
import { textsOf } from '../../world/texts.js';
import { capitalise, linesOf, plural } from '../../world/wording.js';
import { commandToSet } from '../field-commands.js';
import type { CheckContext, Fault, Rule } from '../rule.js';

const MIN_DESCRIPTION_LINES = 4;
const MAX_LINE_WIDTH = 79;
const MINOR_WORDS = new Set(
  `a an the and but or nor for of in on at to by with from into onto over under near along among above below
  before behind beside between beneath through within without across around against inside outside as up off`.split(
    /\s+/,
  ),
);
/** These are never capitalised inside a title. Longer prepositions may be. */
const ALWAYS_LOWER_CASE = new Set([
  'a',
  'an',
  'the',
  'and',
  'or',
  'of',
  'in',
  'on',
  'at',
  'to',
  'by',
]);

const styleRule = (
  code: string,
  summary: string,
  faultsOf: (entity: Entity, context: CheckContext) => Fault[],
): Rule => ({
  code,
  severity: 'style',
  summary,
  check: (entity, context, report) => faultsOf(entity, context).forEach(report),
});

const forRooms =
  (faultsOf: (room: Room, context: CheckContext) => Fault[]) =>
  (entity: Entity, context: CheckContext) =>
    entity.kind === 'room' ? faultsOf(entity, context) : [];

function titleCase(name: string): string {
  return name.replace(
    /(?<=^|\s)((?:\{.)*)(\p{L}[\p{L}']*)/gu,
    (_, codes: string, word: string, at: number) => {
      const [lowerCase, startsPhrase] = [
        word.toLowerCase(),
        /(^|[:.!?-])\s*$/.test(name.slice(0, at)),
      ];
      if (startsPhrase || !MINOR_WORDS.has(lowerCase)) return codes + capitalise(word);
      const endsName = name.slice(at).trim() === codes + word;
      return codes + (ALWAYS_LOWER_CASE.has(lowerCase) && !endsName ? lowerCase : word);
    },
  );
}

export const STYLE_RULES: readonly Rule[] = [
  styleRule('no-description', 'A room or mob has no description.', (entity) =>
    (entity.kind === 'room' || entity.kind === 'mob') && entity.description.trim() === ''
      ? [{ what: 'it has no description', mend: 'desc' }]
      : [],
  ),
  styleRule(
    'short-description',
    `A room's description has fewer than ${MIN_DESCRIPTION_LINES} lines.`,
    forRooms(({ description }) => {
      const lines = linesOf(description.trim()).length;
      return lines > 0 && lines < MIN_DESCRIPTION_LINES
        ? [{ what: `its description has only ${plural(lines, 'line')}`, mend: 'desc' }]
        : [];
    }),
  ),
  styleRule(
    'duplicate-description',
    'Two rooms of an area have the same description.',
    forRooms(({ vnum, area, description }, { world, analysis }) => {
      const firstRoomByDescription = analysis.memoize(
        `descriptions ${area}`,
        () =>
          new Map(
            world
              .inArea('room', area)
              .reverse()
              .map((it) => [it.description, it.vnum]),
          ),
      );
      const first = firstRoomByDescription.get(description) ?? vnum;
      return description.trim() && first !== vnum
        ? [{ what: `it has the same description as room ${first}`, mend: 'desc' }]
        : [];
    }),
  ),
  styleRule('default-name', 'Something still has the name that it was made with.', (entity) => {
    if (entity.kind === 'area')
      return /^new area$/i.test(entity.name)
        ? [{ what: 'it has not been named', mend: 'name <text>' }]
        : [];
    if (entity.kind === 'room')
      return entity.name.trim() === '' ? [{ what: 'it has no name', mend: 'name <text>' }] : [];
    const unset =
      'short' in entity ? textsOf(entity).filter(({ text }) => isPlaceholder(text)) : [];
    return unset.map(({ place, path }) => ({
      what: `its ${place} text has not been written`,
      mend: commandToSet(entity, path),
    }));
  }),
  styleRule(
    'title-case',
    "A room's name is not capitalised like the title of a book.",
    forRooms(({ name }) =>
      titleCase(name) === name
        ? []
        : [{ what: 'its name is not in title case', mend: `name ${titleCase(name)}` }],
    ),
  ),
  styleRule(
    'says-you',
    'A room\'s description says "you", and so tells players what they do or feel.',
    forRooms(({ description }, { dialect }) =>
      /\byou(r|rs|rself)?\b/i.test(withoutColour(description, dialect))
        ? [{ what: 'its description says "you"', mend: 'desc' }]
        : [],
    ),
  ),
  styleRule(
    'unended-colour',
    'A text turns a colour on and not off, so it runs into what follows.',
    (entity, { dialect }) =>
      ('code' in entity ? [] : textsOf(entity)).flatMap(({ text, place, path }) => {
        const reset = place !== 'credits' && missingReset(text, dialect);
        if (!reset) return [];
        return {
          what: `its ${place} does not end its colour with ${reset}`,
          mend: commandToSet(entity, path),
        };
      }),
  ),
  styleRule('long-line', `A line is wider than ${MAX_LINE_WIDTH} columns.`, (entity, { dialect }) =>
    (['room', 'mob', 'object', 'help'].includes(entity.kind) ? textsOf(entity) : [])
      .filter(
        ({ text, place }) =>
          !place.startsWith('keywords') &&
          linesOf(withoutColour(text, dialect)).some(
            (line) => line.trimEnd().length > MAX_LINE_WIDTH,
          ),
      )
      .map(({ place, path }) => ({
        what: `its ${place} has a line wider than ${MAX_LINE_WIDTH} columns`,
        mend:
          entity.kind === 'room' && place === 'description' ? 'format' : commandToSet(entity, path),
      })),
  ),
];
