// What the fuzzers share: ways to damage a text, and a way to survive a parser that hangs.
import { Script, createContext } from 'node:vm';
import fc from 'fast-check';

/** A fuzzer's test has no time limit of its own, since OLC_RUNS may make it as long as one likes. */
export const UNHURRIED = 0;
const HANG_MS = 30_000;

/** So many times the usual number of cases, for a parser whose cases are cheap or dear. */
export const runs = (times: number) => ({
  numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! * times),
});

const [call, context] = [new Script('work()'), createContext({})];

/** Throws if the work hangs, which a test's own time limit cannot interrupt. */
export function ending<T>(work: () => T): T {
  context.work = work;
  return call.runInContext(context, { timeout: HANG_MS });
}

export const NUMBERS =
  '0 1 2 -1 -2 7 99 500 501 32768 2147483647 2147483648 -2147483649 9007199254740993 1e9 0.5 -0 +1'
    .split(' ')
    .concat('9'.repeat(400));
export const ODD_WORDS = [
  ...'~ # #0 #$ $ $n $$ S E * \' " \\ { {x @ % | - + d 1d [ ] : , & é 門 😀 null'.split(' '),
  ...['constructor', '__proto__', 'toString', '', ' ', '\t', '\0', '\x1b[', '\u0301', '\u2028'],
];
/** Runs of these are what make a careless pattern or loop take the square of the time. */
export const FILLERS = [
  ' ',
  '\n',
  'a',
  '1',
  'a ',
  '1 ',
  "'",
  "'a ",
  '~',
  '{',
  '#',
  '1|',
  '$',
  '\\',
  '. ',
];

const place = fc.noBias(fc.nat(1_000_000));
const mutation = fc.record({
  how: fc.noBias(
    fc.constantFrom(
      'number',
      'number',
      'word',
      'borrow',
      'insert',
      'cut',
      'drop',
      'copy',
      'end',
      'run',
    ),
  ),
  at: place,
  other: place,
});
export const mutations = fc.array(mutation, { minLength: 1, maxLength: 4 });
type Mutations = typeof mutations extends fc.Arbitrary<infer T> ? T : never;

export const pick = <T>(items: readonly T[], n: number) => items[n % items.length];

export function mangled(text: string, steps: Mutations): string {
  return steps.reduce((now, { how, at, other }) => {
    const [offset, lines] = [at % (now.length + 1), now.split('\n')];
    const spliced = (length: number, piece = '', start = offset) =>
      now.slice(0, start) + piece + now.slice(start + length);
    const replaced = (pattern: RegExp, piece: string) => {
      const found = pick([...now.matchAll(pattern)], at);
      return found ? spliced(found[0].length, piece, found.index) : now;
    };
    return {
      number: () => replaced(/-?\d+/g, pick(NUMBERS, other)),
      word: () => replaced(/\w+/g, pick(ODD_WORDS, other)),
      borrow: () => replaced(/\w+/g, pick(text.match(/\w+/g) ?? [''], other)),
      insert: () => spliced(0, pick([...ODD_WORDS, '\n', '\r'], other)),
      cut: () => spliced(1 + (other % 20)),
      drop: () => lines.toSpliced(at % lines.length, 1).join('\n'),
      copy: () => lines.toSpliced(at % lines.length, 0, pick(lines, other)).join('\n'),
      end: () => now.slice(0, offset),
      run: () => spliced(0, pick(FILLERS, other).repeat(3000)),
    }[how]();
  }, text);
}
