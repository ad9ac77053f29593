// Wander has no exits, only actions that move the player. olc treats each move that tests nothing as an exit.
import { isTest, type StoryAction } from '../../programs/wander/actions.js';
import { expandExitName } from '../../world/directions.js';

export const exitNameOfWords = (words: readonly string[]) => expandExitName(words.join(' '));

/** The location that an action always moves the player to. Undefined if it is not such a plain move. */
export function unconditionalDestination({
  destination,
  continuation,
  steps,
  alternatives,
}: StoryAction): number | undefined {
  const isPlain =
    !continuation &&
    !steps.some(({ operator }) => isTest(operator)) &&
    alternatives.length > 0 &&
    alternatives.flat().every((word) => /^[a-z\d][a-z\d'-]*$/.test(word));
  return isPlain && /^\d{1,9}$/.test(destination?.text ?? '')
    ? Number(destination?.text)
    : undefined;
}

/** Writes an action's first field, the match: alternatives separated by `|`, each a list of words. */
export const writeMatch = (alternatives: readonly (readonly string[])[]) =>
  alternatives
    .map((words) => words.map((it) => it.replace(/["\\]/g, '\\$&')).join('\\ '))
    .join('|');
