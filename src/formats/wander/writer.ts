import {
  limitsPassed,
  readStory,
  type Story,
  type StoryFiles,
} from '../../programs/wander/story.js';
import { asComment, ended } from '../../programs/wander/lines.js';
import { gather, membersOf, type Contents } from '../../world/contents.js';
import type { Entity } from '../../world/entity.js';
import { mapTexts } from '../../world/texts.js';
import { writeMisc } from './misc-writer.js';
import { PREAMBLE } from './reader.js';
import { writeRoom } from './room-writer.js';
import { stageOf } from './stage.js';
import { sevenBit } from './texts.js';

/** Keywords use up words and actions, so an area that has too many is told with fewer. */
const MOST_KEYWORDS = 3;

/** `%3%` is a variable only to someone who is writing a story. */
function withPlainPercents(contents: Contents): Contents {
  if ([...contents.mobprog, ...contents.roomprog].some(({ language }) => language === 'wander'))
    return contents;
  const plain = <E extends Entity>(entity: E) =>
    mapTexts(entity, (text) => text.replaceAll('%', '%%'));
  return gather(plain(contents.area), membersOf(contents).map(plain));
}

/** Any area as a story, with the limits of the original program that it is beyond. */
export function tell(
  given: Contents,
): StoryFiles & { readonly story: Story; readonly beyond: string[] } {
  const contents = withPlainPercents(given);
  const stage = stageOf(contents);
  const { text, ...misc } = writeMisc(contents, stage);
  const own = contents.roomprog.filter(({ language }) => language === 'wander');
  const programs = new Map(own.map((it) => [it.vnum, it]));
  const preamble = asComment(ended(contents.area.kept?.[PREAMBLE] ?? ''));
  const vnumAt = (location: number) =>
    contents.room.find(({ vnum }) => stage.locationOf(vnum) === location)?.vnum ?? location;
  for (let keywords = MOST_KEYWORDS; ; keywords--) {
    const rooms = contents.room.map((room) =>
      writeRoom(room, { stage, programs, keywords, ...misc }),
    );
    const files = { misc: sevenBit(text), wrld: sevenBit(preamble + rooms.join('')) };
    const story = readStory(files);
    const beyond = limitsPassed(story, vnumAt);
    if (beyond.length === 0 || keywords === 1) return { ...files, story, beyond };
  }
}
