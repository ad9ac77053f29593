// Evaluates an action's tests and applies its results. `programs/wander/actions.ts` explains the operators.
import type { ActionStep, Operand, Operator, Test } from '../../programs/wander/actions.js';
import { VAR } from '../../programs/wander/vocabulary.js';
import { CARRIED, DEFAULT_BREVITY } from './state.js';
import { GameOver, toSignedByte, type StoryGame } from './story-game.js';

function valueOf(game: StoryGame, { value, isIndirect }: Operand): number {
  const number = typeof value === 'string' ? game.numberOf(value) : value;
  return isIndirect ? game.get(number) : number;
}

const isCarried = (game: StoryGame, object: number) => (game.word(object)?.location ?? 0) < 0;

/** Location 0 means the player's location. A carried object counts as being where the player is. */
function isAt(game: StoryGame, object: number, location: number): boolean {
  const found = isCarried(game, object) ? game.here : game.word(object)?.location;
  return found === (location || game.here);
}

const isHere = (game: StoryGame, location: number) => location === 0 || location === game.here;

/** `roll` returns a random number from 0 to 99. */
export function passesTest(
  game: StoryGame,
  test: Test,
  step: ActionStep,
  roll: () => number,
): boolean {
  const [first, second] = [valueOf(game, step.first), valueOf(game, step.second)];
  const [subject, relation] = test;
  if (subject === 'c') return roll() < first;
  if (subject === 'o') return isAt(game, first, second) === (relation === '?');
  if (subject === 't')
    return (isCarried(game, first) && isHere(game, second)) === (relation === '?');
  const value =
    subject === 'v'
      ? game.get(first)
      : subject === 's'
        ? game.stateOf(first)
        : game.timesSeen(first);
  if (relation === '<') return value < second;
  return relation === '>' ? value > second : (value === second) === (relation === '?');
}

export function moveObject(game: StoryGame, object: number, location: number): void {
  const word = game.word(object);
  if (!word) return;
  game.add(VAR.NUM_CARRY, Number(location < 0) - Number(word.location < 0));
  word.location = location;
}

function calculate(sign: string | undefined, old: number, operand: number): number {
  if (sign === '/' && operand === 0) throw new GameOver('The story cannot go on: it divides by 0.');
  if (sign === '+') return old + operand;
  if (sign === '-') return old - operand;
  return sign === '*' ? Math.imul(old, operand) : sign === '/' ? old / operand : operand;
}

/** Applies any result but `w=`, which the caller applies after the action's message has been shown. */
export function applyResult(
  game: StoryGame,
  result: Exclude<Operator, Test | 'w='>,
  step: ActionStep,
): void {
  const [first, second] = [valueOf(game, step.first), valueOf(game, step.second)];
  const [subject, sign] = result;
  const { states, seen } = game.state;
  const atLeastZero = (value: number) => (sign === '-' ? Math.max(value, 0) : value);
  if (result === 'o+') moveObject(game, first, second || game.here);
  if (result === 'o-' && isAt(game, first, second)) moveObject(game, first, 0);
  if (result === 't+' && isHere(game, second)) moveObject(game, first, CARRIED);
  if (result === 't-' && isHere(game, second) && isCarried(game, first)) moveObject(game, first, 0);
  if (subject === 'v') game.set(first, atLeastZero(calculate(sign, game.get(first), second)));
  if (subject === 'b')
    seen[first] = atLeastZero(toSignedByte(calculate(sign, game.timesSeen(first), second)));
  if (subject === 's') {
    states[first] = toSignedByte(calculate(sign, game.stateOf(first), second));
    // With the default BREVITY, this makes the next visit show the location's long description.
    if (seen[first]) seen[first] = DEFAULT_BREVITY;
  }
  if (subject === 'c') {
    game.set(VAR.INP_W1, first);
    game.set(VAR.INP_W2, second);
    game.set(VAR.INP_WC, second === 0 ? 1 : 2);
  }
}
