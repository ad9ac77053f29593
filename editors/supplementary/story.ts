// Plays an area as the story that it would be exported as.
import { z } from 'zod';
import { storyLayoutOf } from '../../src/formats/wander/story-layout.js';
import { convertToStory } from '../../src/formats/wander/writer.js';
import {
  playLine,
  startGame,
  type StoryHost,
  type StoryTurn,
} from '../../src/play/story/interpreter.js';
import { storyStateSchema } from '../../src/play/story/state.js';
import type { Editor, EditorContext, Outcome } from '../../src/session/editor.js';
import {
  popEditor,
  pushEditor,
  topEditor,
  type EditorStack,
} from '../../src/session/state/editor-stack.js';
import type { Contents } from '../../src/world/contents.js';
import { label } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { Command } from '../toolkit/command.js';
import { currentArea } from '../toolkit/current.js';

export const STORY_PLAYER = 'story';

const storyModeSchema = z.object({
  game: storyStateSchema,
  saved: storyStateSchema.optional(),
  isTraced: z.boolean(),
});
type StoryModeState = Omit<z.infer<typeof storyModeSchema>, 'game'>;

const stemOf = (filename: string) => filename.replace(/\.\w*$/, '').toLowerCase();

/** A story's name is its area's file name. There is one saved game, which lasts while the story is open. */
function storyHost({ world }: EditorContext, modeState: StoryModeState): StoryHost {
  return {
    now: () => new Date(),
    open(name) {
      const area = world.areas().find(({ filename }) => stemOf(filename) === stemOf(name));
      const contents = area && world.contents(area);
      return contents?.room.length
        ? convertToStory(contents).story
        : refuse(`No area with rooms has the file ${name}.`);
    },
    save(_, state) {
      modeState.saved = structuredClone(state);
      return 'until you leave the story';
    },
    restore: () =>
      structuredClone(modeState.saved) ?? refuse('Nothing has been saved. Type "save" first.'),
  };
}

/** `beneath` is the editor stack without the story. */
function outcomeOf(
  { lines, state: game }: StoryTurn,
  modeState: StoryModeState,
  beneath: EditorStack,
): Outcome {
  return game
    ? {
        reply: lines.join('\n'),
        builderState: pushEditor(beneath, STORY_PLAYER, { ...modeState, game }),
      }
    : { reply: [...lines, 'The story is over.'].join('\n'), builderState: beneath };
}

/** A story numbers its own locations. If those differ from the vnums, this says how. */
function locationHint(contents: Contents): string {
  const vnum = contents.room[0]?.vnum ?? null;
  const location = storyLayoutOf(contents).locationOf(vnum);
  return location && location !== vnum
    ? `\nFor "~goto", room ${vnum} is location ${location}.`
    : '';
}

export const story: Command = {
  name: 'story',
  usage: ['story [trace]'],
  help: 'Plays this area by the rules of Wander, as it would be exported. A lone "@" leaves. With "trace", or after "~trace", each reply says which actions matched and why.',
  run(context, args) {
    const [area, modeState] = [
      currentArea(context),
      { isTraced: args.accept('trace') !== undefined },
    ];
    const { lines, state } = startGame(area.filename, storyHost(context, modeState));
    const opening = `Playing ${label(area)} as a story. Type "@" to leave it.${locationHint(context.world.contents(area))}\n`;
    return outcomeOf({ lines: [opening, ...lines], state }, modeState, {
      modes: context.builderState.modes,
    });
  },
};

export const storyPlayer: Editor = {
  handle(context, line) {
    const beneath = popEditor(context.builderState);
    if (line.trim() === '@') return { reply: 'You leave the story.', builderState: beneath };
    const { game, ...modeState } = storyModeSchema.parse(topEditor(context.builderState)?.state);
    if (line.trim() !== '~trace')
      return outcomeOf(
        playLine(game, line, storyHost(context, modeState), modeState.isTraced),
        modeState,
        beneath,
      );
    const isTraced = !modeState.isTraced;
    const lines = [`The trace is ${isTraced ? 'on' : 'off'}.`];
    return outcomeOf({ lines, state: game }, { ...modeState, isTraced }, beneath);
  },
  prompt: () => 'story> ',
  resume: () => 'You are in the middle of a story. Type "look", or "@" to leave it.',
};
