import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogue } from '../../editors/catalogue.js';
import { DOT_COMMANDS } from '../../editors/string/dot-commands.js';
import { findProgramFaults } from '../../src/programs/faults.js';
import { indentProgram, indentScript } from '../../src/programs/indent.js';
import { CHECKS, COMMANDS, OPERATORS } from '../../src/programs/checks-and-commands.js';
import { uncertainNumbers, redirectMentions } from '../../src/programs/mentions.js';
import { entitiesOf } from '../../src/world/contents.js';
import { entitySchema } from '../../src/world/entity.js';
import { scratch } from '../support/folders.js';
import { ending, FILLERS, NUMBERS, ODD_WORDS, runs, UNHURRIED } from '../support/mangling.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';

const oneOf = <T>(items: readonly T[]) => fc.noBias(fc.constantFrom(...items));
const longRun = oneOf(FILLERS.filter((it) => it !== '\n')).map((it) => `a${it.repeat(2000)}b`);
const LIKELY =
  '1 2 500 501 502 all none north miller key room mob obj area greet random dark 2d4+1 $n $i';
const word = fc.oneof(
  { weight: 20, arbitrary: oneOf(LIKELY.split(' ')) },
  { weight: 4, arbitrary: oneOf(NUMBERS) },
  { weight: 4, arbitrary: oneOf(ODD_WORDS) },
  { weight: 1, arbitrary: longRun },
);

const HEADS = [
  ...Object.keys(CHECKS).flatMap((check) => [`if ${check}`, `or ${check}`]),
  ...Object.keys(COMMANDS).map((command) => `mob ${command}`),
  ...'else|else if|endif|endif|endif|break|say|emote|north|obj|room|*'.split('|'),
];
const program = fc.array(
  fc
    .tuple(
      oneOf(HEADS),
      fc.array(fc.oneof(word, oneOf([...OPERATORS, ...HEADS])), { maxLength: 4 }),
    )
    .map((parts) => parts.flat().join(' ')),
  { maxLength: 12 },
);

test(
  'any program can be checked, and neither indenting nor renumbering harms it',
  () => {
    const bare = (lines: string[]) => lines.map((line) => line.trimStart());
    fc.assert(
      fc.property(program, oneOf(['mob', 'obj', 'room'] as const), (lines, runner) =>
        ending(() => {
          const code = lines.join('\n');
          const faults = findProgramFaults(code, {
            runner,
            events: ['random'],
            extended: false,
            isSocial: () => false,
          });
          for (const { line } of [...faults, ...uncertainNumbers(code, runner)])
            expect(lines[line - 1]).toBeDefined();
          for (const indent of [indentProgram, indentScript])
            expect(bare(indent(lines, 2))).toEqual(bare(lines));
          expect(redirectMentions(code, runner, ({ vnum }) => vnum)).toBe(code);
        }),
      ),
      runs(5),
    );
  },
  UNHURRIED,
);

/** A line in the shape of one of the commands' usages, so that a command added later is covered. */
function usedAs(commands: readonly { usage: readonly string[] }[]) {
  const usages = commands.flatMap(({ usage }) => usage).filter((usage) => usage !== 'quit');
  const fillings = fc.array(fc.tuple(word, fc.nat(5)), { minLength: 8, maxLength: 8 });
  return fc.tuple(oneOf(usages), fillings).map(([usage, fills]) =>
    usage
      .replace(/<[^>]*>/g, '<>')
      .replace(/[[\]]|\.\.\.$/g, '')
      .split(' ')
      .map((part, at) => {
        const [[filling, n], choices] = [fills[at % fills.length], part.split('|')];
        return choices[n % choices.length].replaceAll('<>', () => filling);
      })
      .join(' '),
  );
}

const some = (line: fc.Arbitrary<string>) => fc.array(line, { minLength: 5, maxLength: 10 });
const OPENINGS = { aedit: 'aedit 1', hedit: 'hedit 1', sedit: 'sedit 1' };
const stint = fc.oneof(
  ...catalogue.entityEditors.map(({ name, commands }) =>
    some(usedAs(commands)).map((lines) => [
      `${name} create`,
      OPENINGS[name] ?? `${name} 500`,
      ...lines.flatMap((line) => [line, '@']),
    ]),
  ),
  { weight: 5, arbitrary: some(usedAs(catalogue.topLevel)) },
  some(fc.oneof(usedAs(DOT_COMMANDS), word)).map((lines) => ['redit 500', 'desc', ...lines, '@']),
  {
    weight: 3,
    arbitrary: program.map((lines) => [
      'mpedit 500',
      'code',
      '.c',
      ...lines,
      '@',
      'repop',
      'mptest 500',
      'goto 501',
      'goto 500',
      'trigger miller greet',
    ]),
  },
);

test(
  'whatever is typed is answered without a fault, and leaves a world that can be stored',
  async () => {
    const mill = join(scratch({ 'mill.are': MILL }), 'mill.are');
    await fc.assert(
      fc.asyncProperty(
        oneOf(['rom', 'eot', 'avendar', 'tbamud']),
        fc.array(stint, { minLength: 20, maxLength: 20 }),
        async (dialect, stints) => {
          const server = await TestServer.start();
          await server.import(mill);
          Object.assign(server.options, { dialect });
          await server.restart();
          const ann = await server.builder();
          ann.subnegotiates(31, [0, 40, 0, 0]);
          for (const line of stints.flatMap((lines) => [...lines, '.q', 'done'])) {
            await ann.types(line);
            ann.raw = Buffer.alloc(0);
            expect(server.faults.splice(0), line).toEqual([]);
          }
          const world = server.snapshot();
          expect(
            world
              .flatMap(entitiesOf)
              .flatMap((it) => entitySchema.safeParse(it).error?.issues ?? []),
          ).toEqual([]);
          await server.restart();
          expect(server.snapshot()).toEqual(world);
        },
      ),
      // Each case is a whole server, which makes shrinking too slow to be of use.
      { ...runs(0.04), endOnFailure: true },
    );
  },
  UNHURRIED,
);
