// The state of a game in progress. It is stored in saved games and in the builder state, so its keys
// must not change.
import { z } from 'zod';
import { BUILT_IN_WORDS, VAR, WANDER_MAX } from '../../programs/wander/vocabulary.js';

/** The location of an object that the player carries. */
export const CARRIED = -1;
export const DEFAULT_BREVITY = 5;
const DEFAULT_MAX_CARRY = 8;

const wordSchema = z.object({
  text: z.string(),
  /** The number of the word that it is a synonym of, or 0. */
  root: z.int().min(0),
  flags: z.int(),
  /** Where the word's object is: a location, 0 for nowhere, or `CARRIED`. */
  location: z.int(),
});
export type VocabularyWord = z.infer<typeof wordSchema>;

const locationAndStateSchema = z.tuple([z.int(), z.int()]).nullable();
const numberMapSchema = z.record(z.string().regex(/^-?\d+$/), z.int());

/** The state refers to nothing by its position in the files, so it stays valid when the story is edited. */
export const storyStateSchema = z.object({
  /** The name of the story. */
  story: z.string(),
  /** The vocabulary. A word's number is its index. Null marks a free slot, and index 0 is never used. */
  words: z.array(wordSchema.nullable()),
  variables: z.array(z.int()).length(WANDER_MAX.variable + 1),
  /** The state of each location. As in Wander, a location's "state" is a number that selects its entry. */
  states: numberMapSchema,
  /** For each location, the counter of visits that decides when its long description is shown. */
  seen: numberMapSchema,
  /** The location and state that were described last. */
  loaded: locationAndStateSchema,
  /**
   * The location and state whose actions are in force. As in Wander, a location with no actions keeps
   * those of the previous one.
   */
  ruling: locationAndStateSchema,
  /**
   * The values of destinations such as `%3%`, by variable. Wander reads the variable when it loads
   * the action, not when it runs it. `story` is for pre and post actions, and `place` for the
   * location's.
   */
  fixed: z.object({ story: numberMapSchema, place: numberMapSchema }),
  history: z.array(z.string()),
  /** How many random numbers have been drawn. */
  rolls: z.int().min(0),
  /** When the last command was typed, in Unix seconds. */
  clock: z.int(),
});
export type StoryState = z.infer<typeof storyStateSchema>;

export function initialState(story: string, now: Date): StoryState {
  const words: StoryState['words'] = [null];
  for (const family of BUILT_IN_WORDS) {
    const root = words.length;
    words.push(
      ...family.map((text, at) => ({ text, root: at > 0 ? root : 0, flags: 0, location: 0 })),
    );
  }
  const variables = Array<number>(WANDER_MAX.variable + 1).fill(0);
  variables[VAR.CUR_LOC] = variables[VAR.PREV_LOC] = 1;
  variables[VAR.MAX_CARRY] = DEFAULT_MAX_CARRY;
  variables[VAR.BREVITY] = DEFAULT_BREVITY;
  const fixed = { story: {}, place: {} };
  const clock = Math.floor(now.getTime() / 1000);
  return {
    story,
    words,
    variables,
    states: {},
    seen: {},
    loaded: null,
    ruling: null,
    fixed,
    history: [],
    rolls: 0,
    clock,
  };
}
