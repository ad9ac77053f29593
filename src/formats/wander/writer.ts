import { limitsPassed, readStory, type StoryFiles } from '../../programs/wander/story.js';
import { asComment } from '../../programs/wander/lines.js';
import { gather, membersOf, type Contents } from '../../world/contents.js';
import type { Entity } from '../../world/entity.js';
import { mapTexts } from '../../world/texts.js';
import { writeMisc } from './misc-writer.js';
import { PREAMBLE } from './reader.js';
import { writeRoom } from './room-writer.js';
import { stageOf } from './stage.js';
import { sevenBit } from './texts.js';

/** Keywords use up words and actions, so an area that has too many is told with fewer. */
const KEYWORD_ALLOWANCES = [3, 2, 1];

/** `%3%` is a variable only to someone who is writing a story. */
function withPlainPercents(contents: Contents): Contents {
  if ([...contents.mobprog, ...contents.roomprog].some(({ language }) => language === 'wander'))
    return contents;
  const plain = <E extends Entity>(entity: E) =>
    mapTexts(entity, (text) => text.replaceAll('%', '%%'));
  return gather(plain(contents.area), membersOf(contents).map(plain));
}

/** Any area as a story, with the limits of the original program that it is beyond. */
export function tell(given: Contents): StoryFiles & { readonly beyond: string[] } {
  const contents = withPlainPercents(given);
  const stage = stageOf(contents);
  const { text, ...misc } = writeMisc(contents, stage);
  const own = contents.roomprog.filter(({ language }) => language === 'wander');
  const programs = new Map(own.map((it) => [it.vnum, it]));
  const preamble = asComment((contents.area.kept?.[PREAMBLE] ?? '').replace(/(?<=[^\n])$/, '\n'));
  const vnumAt = (location: number) =>
    contents.room.find(({ vnum }) => stage.locationOf(vnum) === location)?.vnum ?? location;
  const told = (keywords: number) => {
    const rooms = contents.room.map((room) =>
      writeRoom(room, { stage, programs, keywords, ...misc }),
    );
    const files = { misc: sevenBit(text), wrld: sevenBit(preamble + rooms.join('')) };
    return { ...files, beyond: limitsPassed(readStory(files), vnumAt) };
  };
  return KEYWORD_ALLOWANCES.slice(1).reduce(
    (story, keywords) => (story.beyond.length > 0 ? told(keywords) : story),
    told(KEYWORD_ALLOWANCES[0] ?? 1),
  );
}
