import { limitsPassed, readStory, type StoryFiles } from '../../programs/wander/story.js';
import { asComment } from '../../programs/wander/lines.js';
import type { Contents } from '../../world/contents.js';
import { writeMisc } from './misc-writer.js';
import { PREAMBLE } from './reader.js';
import { writeRoom } from './room-writer.js';
import { stageOf } from './stage.js';
import { sevenBit } from './texts.js';

/** Keywords use up words and actions, so an area that has too many is told with fewer. */
const KEYWORD_ALLOWANCES = [3, 2, 1];

/** Any area as a story, with the limits of the original program that it is beyond. */
export function tell(contents: Contents): StoryFiles & { readonly beyond: string[] } {
  const stage = stageOf(contents);
  const { text, ...misc } = writeMisc(contents, stage);
  const own = contents.roomprog.filter(({ language }) => language === 'wander');
  const programs = new Map(own.map((it) => [it.vnum, it]));
  const preamble = asComment((contents.area.kept?.[PREAMBLE] ?? '').replace(/(?<=[^\n])$/, '\n'));
  const told = (keywords: number) => {
    const rooms = contents.room.map((room) =>
      writeRoom(room, { stage, programs, keywords, ...misc }),
    );
    const files = { misc: sevenBit(text), wrld: sevenBit(preamble + rooms.join('')) };
    return { ...files, beyond: limitsPassed(readStory(files)) };
  };
  return KEYWORD_ALLOWANCES.slice(1).reduce(
    (story, keywords) => (story.beyond.length > 0 ? told(keywords) : story),
    told(KEYWORD_ALLOWANCES[0] ?? 1),
  );
}
