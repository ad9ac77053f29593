import fc from 'fast-check';
import { expect, test } from 'vitest';
import { playLine, startGame } from '../../src/play/story/interpreter.js';
import { storyStateSchema, type StoryState } from '../../src/play/story/state.js';
import { readStory } from '../../src/programs/wander/story.js';
import { refuse } from '../../src/world/refusal.js';
import { FERRY } from '../support/wander-story.js';
import { ending, mangled, mutations, runs, UNHURRIED } from '../support/mangling.js';

const SCRIPT = `take all; pay; e; w; add 3 4; time; n; grab; ring bell; look; drop all; inventory
save; ~vars; ~snoop; ~goto 2.1; history 3; restore; initialize; swim; ~goto 2.1; board`;

test(
  'a damaged story plays on or ends, and its game can always be saved',
  () => {
    const damage = fc.option(mutations, { nil: [], freq: 2 });
    fc.assert(
      fc.property(damage, damage, damage, (ofMisc, ofWrld, ofScript) => {
        const story = readStory({
          misc: mangled(FERRY['ferry.misc'], ofMisc),
          wrld: mangled(FERRY['ferry.wrld'], ofWrld),
        });
        let saved: StoryState | undefined;
        const around = {
          open: () => story,
          now: () => new Date(0),
          save: (_: string, game: StoryState) =>
            JSON.stringify((saved = structuredClone(game)).story),
          restore: () => structuredClone(saved) ?? refuse('Nothing is saved.'),
        };
        let { state } = ending(() => startGame('ferry', around));
        for (const line of mangled(SCRIPT, ofScript).split('\n')) {
          if (!state) return;
          expect(
            storyStateSchema.safeParse(JSON.parse(JSON.stringify(state))).error,
          ).toBeUndefined();
          ({ state } = ending(() => playLine(state!, line, around, true)));
        }
      }),
      runs(2),
    );
  },
  UNHURRIED,
);
