// Converts any area to a Wander story, for export, for the checks and for the story player.
import { asComment, withLineEnd } from '../../programs/wander/lines.js';
import {
  findExceededLimits,
  readStory,
  type Story,
  type StoryFiles,
} from '../../programs/wander/story.js';
import { buildContents, membersOf, type Contents } from '../../world/contents.js';
import type { Entity } from '../../world/entity.js';
import { mapTexts } from '../../world/texts.js';
import { writeMisc } from './misc-writer.js';
import { KEPT_PREAMBLE } from './reader.js';
import { writeLocationEntries } from './room-writer.js';
import { storyLayoutOf } from './story-layout.js';
import { toAscii } from './texts.js';

/**
 * How many keywords each thing can be looked at by. Keywords use up Wander's words and actions, so an
 * area that exceeds its limits is converted again with fewer.
 */
const MAX_LOOK_KEYWORDS = 3;

/** Escapes every `%` in an area that was not built as a story, where `%3%` is not meant as a variable. */
function withEscapedPercents(contents: Contents): Contents {
  if ([...contents.mobprog, ...contents.roomprog].some(({ language }) => language === 'wander'))
    return contents;
  const escapePercents = <E extends Entity>(entity: E) =>
    mapTexts(entity, (text) => text.replaceAll('%', '%%'));
  return buildContents(escapePercents(contents.area), membersOf(contents).map(escapePercents));
}

interface ConvertedStory extends StoryFiles {
  /** The two files, parsed. */
  readonly story: Story;
  /** A phrase for each limit of the original Wander that the story exceeds. */
  readonly exceededLimits: string[];
}

export function convertToStory(given: Contents): ConvertedStory {
  const contents = withEscapedPercents(given);
  const layout = storyLayoutOf(contents);
  const { text, ...misc } = writeMisc(contents, layout);
  const storyPrograms = contents.roomprog.filter(({ language }) => language === 'wander');
  const programs = new Map(storyPrograms.map((it) => [it.vnum, it]));
  const preamble = asComment(withLineEnd(contents.area.kept?.[KEPT_PREAMBLE] ?? ''));
  const vnumAt = (location: number) =>
    contents.room.find(({ vnum }) => layout.locationOf(vnum) === location)?.vnum ?? location;
  for (let maxKeywords = MAX_LOOK_KEYWORDS; ; maxKeywords--) {
    const rooms = contents.room.map((room) =>
      writeLocationEntries(room, { layout, programs, maxKeywords, ...misc }),
    );
    const files = { misc: toAscii(text), wrld: toAscii(preamble + rooms.join('')) };
    const story = readStory(files);
    const exceededLimits = findExceededLimits(story, vnumAt);
    if (exceededLimits.length === 0 || maxKeywords === 1)
      return { ...files, story, exceededLimits };
  }
}
