import { z } from 'zod';
import { BUILT_IN, MOST, VAR } from '../../programs/wander/vocabulary.js';

export const CARRIED = -1;
export const USUAL_BREVITY = 5;
const USUAL_LOAD = 8;

const wordSchema = z.object({
  text: z.string(),
  /** The number of the word that it is a synonym of, or 0. */
  root: z.int().min(0),
  flags: z.int(),
  /** 0 is nowhere. */
  location: z.int(),
});
export type Word = z.infer<typeof wordSchema>;

const place = z.tuple([z.int(), z.int()]).nullable();
const byNumber = z.record(z.string().regex(/^-?\d+$/), z.int());

/** All that a game has come to. It names nothing by its place in the files, so it outlasts an edit. */
export const stateSchema = z.object({
  /** The name of the story. */
  story: z.string(),
  /** A word's number is its position. Null is one that has been forgotten, as the first always is. */
  words: z.array(wordSchema.nullable()),
  variables: z.array(z.int()).length(MOST.variable + 1),
  /** By location. */
  states: byNumber,
  seen: byNumber,
  /** The location and state that were described last. */
  loaded: place,
  /** Those whose actions are in force. As in the original, a location that has none keeps the last one's. */
  ruling: place,
  /** A destination such as `%3%` is the variable's value when its action was loaded. */
  fixed: z.object({ story: byNumber, place: byNumber }),
  history: z.array(z.string()),
  /** How many chances have been taken. */
  rolls: z.int().min(0),
  /** When the last command was typed, in seconds. */
  clock: z.int(),
});
export type State = z.infer<typeof stateSchema>;

export function freshState(story: string, now: Date): State {
  const words: State['words'] = [null];
  for (const family of BUILT_IN) {
    const root = words.length;
    words.push(
      ...family.map((text, at) => ({ text, root: at > 0 ? root : 0, flags: 0, location: 0 })),
    );
  }
  const variables = Array<number>(MOST.variable + 1).fill(0);
  variables[VAR.CUR_LOC] = variables[VAR.PREV_LOC] = 1;
  variables[VAR.MAX_CARRY] = USUAL_LOAD;
  variables[VAR.BREVITY] = USUAL_BREVITY;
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
