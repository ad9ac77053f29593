// Plays an area as the story that it would be exported as.
import { z } from 'zod';
import { stageOf } from '../../src/formats/wander/stage.js';
import { tell } from '../../src/formats/wander/writer.js';
import { playLine, startGame, type Moment, type Surroundings } from '../../src/play/story/game.js';
import { stateSchema } from '../../src/play/story/state.js';
import type { Editor, Outcome, EditorContext } from '../../src/session/editor.js';
import type { Contents } from '../../src/world/contents.js';
import { label } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { Command } from '../toolkit/command.js';
import { currentArea } from '../toolkit/place.js';

export const STORY_PLAYER = 'story';

const sittingSchema = z.object({
  game: stateSchema,
  saved: stateSchema.optional(),
  isTraced: z.boolean(),
});
type Sitting = Omit<z.infer<typeof sittingSchema>, 'game'>;

const stemOf = (filename: string) => filename.replace(/\.\w*$/, '').toLowerCase();

/** A story's name is its area's file name. There is one saved game, which lasts while the story is open. */
function surroundings({ world }: EditorContext, sitting: Sitting): Surroundings {
  return {
    now: () => new Date(),
    open(name) {
      const area = world.areas().find(({ filename }) => stemOf(filename) === stemOf(name));
      const contents = area && world.contents(area);
      return contents?.room.length
        ? tell(contents).story
        : refuse(`No area with rooms has the file ${name}.`);
    },
    save(_, state) {
      sitting.saved = structuredClone(state);
      return 'until you leave the story';
    },
    restore: () =>
      structuredClone(sitting.saved) ?? refuse('Nothing has been saved. Type "save" first.'),
  };
}

/** `modes` are those beneath the story. */
function outcomeOf(
  { lines, state: game }: Moment,
  sitting: Sitting,
  modes: EditorContext['builderState']['modes'],
): Outcome {
  return game
    ? {
        reply: lines.join('\n'),
        builderState: { modes: [...modes, { editor: STORY_PLAYER, state: { ...sitting, game } }] },
      }
    : { reply: [...lines, 'The story is over.'].join('\n'), builderState: { modes } };
}

/** The story's own commands and its trace go by location, which need not be the vnum. */
function numbering(contents: Contents): string {
  const vnum = contents.room[0]?.vnum ?? null;
  const location = stageOf(contents).locationOf(vnum);
  return location && location !== vnum
    ? `\nFor "~goto", room ${vnum} is location ${location}.`
    : '';
}

export const story: Command = {
  name: 'story',
  usage: ['story [trace]'],
  help: 'Plays this area by the rules of Wander, as it would be exported. A lone "@" leaves. With "trace", or after "~trace", each reply says which actions matched and why.',
  run(context, args) {
    const [area, sitting] = [
      currentArea(context),
      { isTraced: args.accept('trace') !== undefined },
    ];
    const { lines, state } = startGame(area.filename, surroundings(context, sitting));
    const opening = `Playing ${label(area)} as a story. Type "@" to leave it.${numbering(context.world.contents(area))}\n`;
    return outcomeOf({ lines: [opening, ...lines], state }, sitting, context.builderState.modes);
  },
};

export const storyPlayer: Editor = {
  handle(context, line) {
    const modes = context.builderState.modes.slice(0, -1);
    if (line.trim() === '@') return { reply: 'You leave the story.', builderState: { modes } };
    const { game, ...sitting } = sittingSchema.parse(context.builderState.modes.at(-1)?.state);
    if (line.trim() !== '~trace')
      return outcomeOf(
        playLine(game, line, surroundings(context, sitting), sitting.isTraced),
        sitting,
        modes,
      );
    const isTraced = !sitting.isTraced;
    const lines = [`The trace is ${isTraced ? 'on' : 'off'}.`];
    return outcomeOf({ lines, state: game }, { ...sitting, isTraced }, modes);
  },
  prompt: () => 'story> ',
  resume: () => 'You are in the middle of a story. Type "look", or "@" to leave it.',
};
