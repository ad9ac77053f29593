// Wander has no exits, only actions that move the player. Each one that tests nothing is an exit here.
import { isTest, type Action } from '../../programs/wander/actions.js';
import { exitName } from '../../world/directions.js';

export const exitNamed = (words: readonly string[]) => exitName(words.join(' '));

/** Where it always leads, if it is a plain move. */
export function plainDestination({
  destination,
  continuation,
  steps,
  alternatives,
}: Action): number | undefined {
  const isPlain =
    !continuation &&
    !steps.some(({ operator }) => isTest(operator)) &&
    alternatives.length > 0 &&
    alternatives.flat().every((word) => /^[a-z\d][a-z\d'-]*$/.test(word));
  return isPlain && /^\d{1,9}$/.test(destination?.text ?? '')
    ? Number(destination?.text)
    : undefined;
}

export const matchOf = (alternatives: readonly (readonly string[])[]) =>
  alternatives
    .map((words) => words.map((it) => it.replace(/["\\]/g, '\\$&')).join('\\ '))
    .join('|');
