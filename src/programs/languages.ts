// One interface to the three languages that a program may be in: MOBprograms (ROM), DG scripts (tbaMUD)
// and Wander.
import type { Runner } from './checks-and-commands.js';
import { indentProgram, indentScript } from './indent.js';
import { allNumbersIn, redirectMentions, uncertainNumbers } from './mentions.js';
import { faultsOfStory } from './wander/faults.js';
import type { StoryFault } from './wander/lines.js';
import { numbersInStory, redirectStory } from './wander/mentions.js';
import { objectWordsIn } from './wander/objects.js';

/** Returns the new vnum for one that the code mentions, or null if its target is being deleted. */
type RedirectMention = (mention: {
  kind: 'mob' | 'object' | 'room' | 'program';
  vnum: number;
  line: number;
}) => number | null;

interface Language {
  /** Why olc does not run such a program when a builder walks the world. Undefined if it does. */
  readonly whyNotRun?: string;
  /**
   * Rewrites each number that is certainly a vnum. Where `redirect` returns null, a command that
   * needs the vnum becomes a comment.
   */
  redirect(code: string, runner: Runner, redirect: RedirectMention): string;
  /** The other numbers that might be vnums, which a builder has to check. */
  possibleVnums(code: string, runner: Runner): { number: number; line: number; text: string }[];
  /**
   * The words by which the code names objects. Only for a language that names an area's objects by
   * keyword.
   */
  readonly objectWords?: (code: string, runner: Runner) => { word: string; line: number }[];
  /** Absent if leading whitespace has a meaning in the language. */
  readonly indent?: (lines: readonly string[], width: number) => string[];
  /** The code's faults. Only for a language whose faults do not depend on the world. */
  readonly faults?: (code: string, runner: Runner) => StoryFault[];
}

const LANGUAGES = {
  mobprog: {
    redirect: (code, runner, redirect) =>
      redirectMentions(code, runner, ({ kind, vnum, statement }) =>
        redirect({ kind, vnum, line: statement.line }),
      ),
    possibleVnums: uncertainNumbers,
    indent: indentProgram,
  },
  dg: {
    whyNotRun: 'is a DG script, which only the game runs',
    redirect: (code) => code,
    possibleVnums: allNumbersIn,
    indent: indentScript,
    faults: () => [],
  },
  wander: {
    whyNotRun: 'is part of a story, which "story" plays',
    redirect: redirectStory,
    possibleVnums: numbersInStory,
    objectWords: objectWordsIn,
    faults: faultsOfStory,
  },
} satisfies Record<string, Language>;

export function languageOf(program: { script?: unknown; language?: 'wander' }): Language {
  return LANGUAGES[program.script ? 'dg' : (program.language ?? 'mobprog')];
}
