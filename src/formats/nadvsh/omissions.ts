// What does not get into a tree.
import type { Area } from '../../world/area.js';
import { exitsOf } from '../../world/directions.js';
import type { Entity } from '../../world/entity.js';
import type { Room } from '../../world/room.js';
import { beyondAStory } from '../story-omissions.js';
import type { StoryTraits } from '../format.js';
import { holdsFlag, KEPT } from './location.js';
import { exitWord, printable } from './text.js';
import { objectText, sightText } from './things.js';
import { MAX_OBJECT_BYTES } from './object-text.js';

const TEXTS = ['keywords', 'short', 'long', 'description'];
const TOO_LONG = `a text's end beyond ${MAX_OBJECT_BYTES} bytes`;

export const story: StoryTraits = {
  tells: {
    area: ['name', 'vnums'],
    room: ['name', 'description', 'flags', 'exits', 'extras', 'resets'],
    mob: [...TEXTS, 'sex', 'level'],
    object: [...TEXTS, 'extras', 'type', 'wear', 'cost', 'values'],
  },
  omits: (entity, area) =>
    [
      textsOf(entity).some((text) => printable(text) !== text) &&
        'colour codes or control characters',
      ...(entity.kind === 'room' ? fromRoom(entity, area) : []),
      entity.kind === 'object' && objectText(entity).isCut && TOO_LONG,
      entity.kind === 'mob' &&
        !['male', 'female', 'neutral'].includes(entity.sex) &&
        `the sex "${entity.sex}"`,
      entity.kind === 'area' && entity.elsewhere.length > 0 && 'resets elsewhere',
    ].filter((phrase) => phrase !== false),
};

const sightsOf = ({ extras, exits }: Room) => [
  ...extras.map(({ text }) => text),
  ...Object.values(exits).map(({ description }) => description),
];

function textsOf(entity: Entity): string[] {
  if (entity.kind === 'room') return [entity.name, entity.description, ...sightsOf(entity)];
  if (!('long' in entity)) return [];
  const extras = 'extras' in entity ? entity.extras.map(({ text }) => text) : [];
  return [entity.long, entity.description, ...extras];
}

function fromRoom(room: Room, area: Area): (string | false)[] {
  const { kept = {} } = room;
  const exits = exitsOf(room);
  return [
    ...room.flags.map((flag) => !holdsFlag(flag, area) && `the flag "${flag}"`),
    exits.some(([, it]) => it.flags.length > 0 || it.key > 0 || it.keywords !== '') && 'doors',
    ...beyondAStory(room, area),
    exits.some(([, it]) => it.to === null && !it.description) && 'exits that lead nowhere',
    exits.some(([name]) => exitWord(name) !== name) && "an exit's exact keyword",
    sightsOf(room).some((text) => text !== '' && sightText(text).isCut) && TOO_LONG,
    KEPT.shell in kept && 'the shell code (e: and r: lines, which olc never writes)',
    KEPT.unmarked in kept && 'the imported lines that had no marker',
    KEPT.pattern in kept && 'the loc: pattern',
  ];
}
