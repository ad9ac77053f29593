// Declares which fields are exported to a nadvsh tree, and describes what is left out of them.
import type { Area } from '../../world/area.js';
import { exitsOf } from '../../world/directions.js';
import type { Entity } from '../../world/entity.js';
import type { Room } from '../../world/room.js';
import type { StoryTraits } from '../format.js';
import { storyOmissionsOfRoom } from '../story-omissions.js';
import { objectTextOf, writeSceneryText } from './descriptions.js';
import { isWritableFlag, ROOM_KEPT_KEYS } from './location.js';
import { MAX_OBJECT_BYTES } from './object-text.js';
import { exitLinkName, printableText } from './text.js';

const TEXT_FIELDS = ['keywords', 'short', 'long', 'description'];
const TOO_LONG = `a text's end beyond ${MAX_OBJECT_BYTES} bytes`;

export const storyTraits: StoryTraits = {
  supportedFields: {
    area: ['name', 'vnums'],
    room: ['name', 'description', 'flags', 'exits', 'extras', 'resets'],
    mob: [...TEXT_FIELDS, 'sex', 'level'],
    object: [...TEXT_FIELDS, 'extras', 'type', 'wear', 'cost', 'values'],
  },
  omissionsOf: (entity, area) =>
    [
      exportedTextsOf(entity).some((text) => printableText(text) !== text) &&
        'colour codes or control characters',
      ...(entity.kind === 'room' ? roomOmissions(entity, area) : []),
      entity.kind === 'object' && objectTextOf(entity).isCut && TOO_LONG,
      entity.kind === 'mob' &&
        !['male', 'female', 'neutral'].includes(entity.sex) &&
        `the sex "${entity.sex}"`,
      entity.kind === 'area' && entity.elsewhere.length > 0 && 'resets elsewhere',
    ].filter((phrase) => phrase !== false),
};

const sceneryTextsOf = ({ extras, exits }: Room) => [
  ...extras.map(({ text }) => text),
  ...Object.values(exits).map(({ description }) => description),
];

function exportedTextsOf(entity: Entity): string[] {
  if (entity.kind === 'room') return [entity.name, entity.description, ...sceneryTextsOf(entity)];
  if (!('long' in entity)) return [];
  const extras = 'extras' in entity ? entity.extras.map(({ text }) => text) : [];
  return [entity.long, entity.description, ...extras];
}

function roomOmissions(room: Room, area: Area): (string | false)[] {
  const { kept = {} } = room;
  const exits = exitsOf(room);
  return [
    ...room.flags.map((flag) => !isWritableFlag(flag, area) && `the flag "${flag}"`),
    exits.some(([, it]) => it.flags.length > 0 || it.key > 0 || it.keywords !== '') && 'doors',
    ...storyOmissionsOfRoom(room, area),
    exits.some(([, it]) => it.to === null && !it.description) && 'exits that lead nowhere',
    exits.some(([name]) => exitLinkName(name) !== name) && "an exit's exact keyword",
    sceneryTextsOf(room).some((text) => text !== '' && writeSceneryText(text).isCut) && TOO_LONG,
    ROOM_KEPT_KEYS.shell in kept && 'the shell code (e: and r: lines, which olc never writes)',
    ROOM_KEPT_KEYS.unmarked in kept && 'the imported lines that had no marker',
    ROOM_KEPT_KEYS.pattern in kept && 'the loc: pattern',
  ];
}
