// An action's tests and results.
import type { Operand, Operator, Step, Test } from '../../programs/wander/actions.js';
import { VAR } from '../../programs/wander/vocabulary.js';
import { CARRIED, USUAL_BREVITY } from './state.js';
import { asByte, Ending, type Table } from './table.js';

function valueOf(table: Table, { value, isIndirect }: Operand): number {
  const number = typeof value === 'string' ? table.numberOf(value) : value;
  return isIndirect ? table.get(number) : number;
}

const isCarried = (table: Table, object: number) => (table.word(object)?.location ?? 0) < 0;

/** A location of 0 is wherever the player is, and so is what they carry. */
function isAt(table: Table, object: number, location: number): boolean {
  const found = isCarried(table, object) ? table.here : table.word(object)?.location;
  return found === (location || table.here);
}

const isHere = (table: Table, location: number) => location === 0 || location === table.here;

/** `roll` gives a number from 0 to 99. */
export function passes(table: Table, test: Test, step: Step, roll: () => number): boolean {
  const [first, second] = [valueOf(table, step.first), valueOf(table, step.second)];
  const [subject, relation] = test;
  if (subject === 'c') return roll() < first;
  if (subject === 'o') return isAt(table, first, second) === (relation === '?');
  if (subject === 't')
    return (isCarried(table, first) && isHere(table, second)) === (relation === '?');
  const value =
    subject === 'v'
      ? table.get(first)
      : subject === 's'
        ? table.stateOf(first)
        : table.timesSeen(first);
  if (relation === '<') return value < second;
  return relation === '>' ? value > second : (value === second) === (relation === '?');
}

export function move(table: Table, object: number, location: number): void {
  const word = table.word(object);
  if (!word) return;
  table.add(VAR.NUM_CARRY, Number(location < 0) - Number(word.location < 0));
  word.location = location;
}

function reckoned(sign: string | undefined, old: number, operand: number): number {
  if (sign === '/' && operand === 0) throw new Ending('The story cannot go on: it divides by 0.');
  if (sign === '+') return old + operand;
  if (sign === '-') return old - operand;
  return sign === '*' ? Math.imul(old, operand) : sign === '/' ? old / operand : operand;
}

/** All but `w=`, which waits until the message has been shown. */
export function carryOut(table: Table, result: Exclude<Operator, Test | 'w='>, step: Step): void {
  const [first, second] = [valueOf(table, step.first), valueOf(table, step.second)];
  const [subject, sign] = result;
  const { states, seen } = table.state;
  const atLeastZero = (value: number) => (sign === '-' ? Math.max(value, 0) : value);
  if (result === 'o+') move(table, first, second || table.here);
  if (result === 'o-' && isAt(table, first, second)) move(table, first, 0);
  if (result === 't+' && isHere(table, second)) move(table, first, CARRIED);
  if (result === 't-' && isHere(table, second) && isCarried(table, first)) move(table, first, 0);
  if (subject === 'v') table.set(first, atLeastZero(reckoned(sign, table.get(first), second)));
  if (subject === 'b')
    seen[first] = atLeastZero(asByte(reckoned(sign, table.timesSeen(first), second)));
  if (subject === 's') {
    states[first] = asByte(reckoned(sign, table.stateOf(first), second));
    // So that its long description is shown next time.
    if (seen[first]) seen[first] = USUAL_BREVITY;
  }
  if (subject === 'c') {
    table.set(VAR.INP_W1, first);
    table.set(VAR.INP_W2, second);
    table.set(VAR.INP_WC, second === 0 ? 1 : 2);
  }
}
