// Parses a Wander action: an indented line that says which typed words it responds to, which tests must
// pass, and what then happens. "Action", "test" and "result" are Wander's own terms.
import { atoi, type LineField, type LogicalLine } from './lines.js';
import { splitCommand, variableNamed, WANDER_MAX } from './vocabulary.js';

/** In a room's program, this destination stands for wherever the room's exit of the same name leads. */
export const EXIT_DESTINATION = '->';

// An operator's letter says what it is about: o where an object is, t what the player carries, s a
// location's state, v a variable, and b how often a location has been seen. In tests, `?` means "is"
// and `~` "is not". `c?` is a percent chance, `c=` replaces the command, and `w=` switches to another story.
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
  /** Whether the operand is the value of the variable with that number, as in `%3%`. */
  readonly isIndirect: boolean;
}

/** A test or a result. */
export interface ActionStep {
  readonly operator: Operator;
  readonly first: Operand;
  readonly second: Operand;
  readonly field: LineField;
}

export interface StoryAction {
  readonly line: LogicalLine;
  /** The commands that the action responds to. Each is a list of words that must all be in the command. */
  readonly alternatives: readonly (readonly string[])[];
  readonly destination?: LineField;
  /**
   * `...` goes on to later actions after this one has run. `,,,` does too, as if this one had not
   * matched.
   */
  readonly continuation?: '...' | ',,,';
  readonly message?: string;
  readonly steps: readonly ActionStep[];
  /** Fields that Wander does not recognise, and skips. */
  readonly unknownFields: readonly LineField[];
  /** Steps beyond Wander's limit for one action, which do not run. */
  readonly excessSteps: readonly ActionStep[];
}

const literalOperand = (value: number | string): Operand => ({ value, isIndirect: false });

export const isTest = (operator: Operator): operator is Test => TESTS.some((it) => it === operator);

function parseOperand(text: string): Operand {
  const isIndirect = text.startsWith('%');
  const name = isIndirect ? (text.split('%')[1] ?? '') : text;
  return {
    value: /^([-\d]|$)/.test(name) ? atoi(name) : (variableNamed(name) ?? name),
    isIndirect,
  };
}

/** Splits a text at the first match of a one-character separator. */
function splitOnce(text: string, separator: RegExp): [string, string] {
  const at = text.search(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

function parseStep(field: LineField): ActionStep | undefined {
  const operator = [...TESTS, ...RESULTS].find((it) => field.text.startsWith(it));
  if (!operator) return undefined;
  const step = (first: Operand, second = literalOperand(0)) => ({ operator, first, second, field });
  const rest = field.text.slice(2);
  if (operator === 'w=') return step(literalOperand(0));
  if (operator === 'c?') return step(parseOperand(rest));
  if (operator === 'c=') {
    const [verb = 0, noun = 0] = splitCommand(rest);
    return step(literalOperand(verb), literalOperand(noun));
  }
  const isAboutObject = /^[ot]/.test(operator);
  const [first, second] = splitOnce(rest, isAboutObject ? /@(?!@)/ : /\./);
  return step(
    isAboutObject && !first.startsWith('%') ? literalOperand(first) : parseOperand(first),
    parseOperand(second),
  );
}

export function parseStoryAction(line: LogicalLine): StoryAction {
  const [match, ...fields] = line.fields;
  const found: { -readonly [K in 'destination' | 'continuation' | 'message']?: StoryAction[K] } =
    {};
  const [steps, unknownFields]: [ActionStep[], LineField[]] = [[], []];
  for (const field of fields) {
    const { text } = field;
    const step = parseStep(field);
    if (/^[-%\d]/.test(text)) found.destination = field;
    else if (text.startsWith('m=')) found.message ??= text.slice(2);
    else if (text.startsWith('...')) found.continuation = '...';
    else if (text.startsWith(',,,')) found.continuation = ',,,';
    else if (step) steps.push(step);
    else unknownFields.push(field);
  }
  const alternatives = (match?.text.split('|') ?? [])
    .map((it) => splitCommand(it).slice(0, WANDER_MAX.wordsInCommand))
    .filter((words) => words.length > 0);
  const excessSteps = steps.splice(WANDER_MAX.fields);
  return { line, alternatives, steps, unknownFields, excessSteps, ...found };
}

/** The words that loading the action adds to the vocabulary, in order. */
export function wordsOfAction({ steps, alternatives }: StoryAction): string[] {
  const inSteps = steps.flatMap(({ first, second }) => [first.value, second.value]);
  return [...inSteps.filter((it) => typeof it === 'string'), ...alternatives.flat()];
}
