import { numberIn, type Field, type Line } from './lines.js';
import { MOST, variableNamed, wordsIn } from './vocabulary.js';

/** In a room's program, this destination is wherever the room's exit of that name leads. */
export const BY_EXIT = '->';

const TESTS = [
  'o?',
  'o~',
  't?',
  't~',
  's?',
  's~',
  'v?',
  'v~',
  'v<',
  'v>',
  'b?',
  'b~',
  'b<',
  'b>',
  'c?',
] as const;
const RESULTS = [
  'o+',
  'o-',
  't+',
  't-',
  's=',
  's+',
  's-',
  'v=',
  'v+',
  'v-',
  'v*',
  'v/',
  'b=',
  'b+',
  'b-',
  'c=',
  'w=',
] as const;
export type Test = (typeof TESTS)[number];
export type Operator = Test | (typeof RESULTS)[number];

export interface Operand {
  /** A word stands for its number in the vocabulary. */
  readonly value: number | string;
  /** It is the variable with that number that counts. */
  readonly isIndirect: boolean;
}

/** A test or a result. */
export interface Step {
  readonly operator: Operator;
  readonly first: Operand;
  readonly second: Operand;
  readonly field: Field;
}

export interface Action {
  readonly line: Line;
  /** Each is a list of words that must all be in the command. */
  readonly alternatives: readonly (readonly string[])[];
  readonly destination?: Field;
  /** `...` goes on to later actions, and `,,,` does so as if this one had not matched. */
  readonly continuation?: '...' | ',,,';
  readonly message?: string;
  readonly steps: readonly Step[];
  /** Fields that mean nothing. */
  readonly strays: readonly Field[];
  /** Steps that there is no room for. */
  readonly surplus: readonly Step[];
}

const direct = (value: number | string): Operand => ({ value, isIndirect: false });

export const isTest = (operator: Operator): operator is Test => TESTS.some((it) => it === operator);

function operand(text: string): Operand {
  const isIndirect = text.startsWith('%');
  const name = isIndirect ? (text.split('%')[1] ?? '') : text;
  return {
    value: /^([-\d]|$)/.test(name) ? numberIn(name) : (variableNamed(name) ?? name),
    isIndirect,
  };
}

/** Cuts a text at a mark. */
function pairIn(text: string, mark: RegExp): [string, string] {
  const at = text.search(mark);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

function stepOf(field: Field): Step | undefined {
  const operator = [...TESTS, ...RESULTS].find((it) => field.text.startsWith(it));
  if (!operator) return undefined;
  const step = (first: Operand, second = direct(0)) => ({ operator, first, second, field });
  const rest = field.text.slice(2);
  if (operator === 'w=') return step(direct(0));
  if (operator === 'c?') return step(operand(rest));
  if (operator === 'c=') {
    const [verb = 0, noun = 0] = wordsIn(rest);
    return step(direct(verb), direct(noun));
  }
  const isAboutObject = /^[ot]/.test(operator);
  const [first, second] = pairIn(rest, isAboutObject ? /@(?!@)/ : /\./);
  return step(
    isAboutObject && !first.startsWith('%') ? direct(first) : operand(first),
    operand(second),
  );
}

export function parseAction(line: Line): Action {
  const [match, ...fields] = line.fields;
  const found: { -readonly [K in 'destination' | 'continuation' | 'message']?: Action[K] } = {};
  const [steps, strays]: [Step[], Field[]] = [[], []];
  for (const field of fields) {
    const { text } = field;
    const step = stepOf(field);
    if (/^[-%\d]/.test(text)) found.destination = field;
    else if (text.startsWith('m=')) found.message ??= text.slice(2);
    else if (text.startsWith('...')) found.continuation = '...';
    else if (text.startsWith(',,,')) found.continuation = ',,,';
    else if (step) steps.push(step);
    else strays.push(field);
  }
  const alternatives = (match?.text.split('|') ?? [])
    .map((it) => wordsIn(it).slice(0, MOST.wordsInCommand))
    .filter((words) => words.length > 0);
  const surplus = steps.splice(MOST.fields);
  return { line, alternatives, steps, strays, surplus, ...found };
}

/** The words that reading it adds to the vocabulary, in order. */
export function wordsOfAction({ steps, alternatives }: Action): string[] {
  const inSteps = steps.flatMap(({ first, second }) => [first.value, second.value]);
  return [...inSteps.filter((it) => typeof it === 'string'), ...alternatives.flat()];
}
