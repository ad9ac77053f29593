// What the rest of olc needs of each language that a program may be in.
import { indentProgram, indentScript } from './indent.js';
import type { Runner } from './language.js';
import { numbersIn, otherNumbers, redirectMentions } from './mentions.js';
import type { Fault } from './wander/lines.js';
import { faultsOfStory } from './wander/faults.js';
import { numbersInStory, redirectStory } from './wander/mentions.js';
import { namingsIn } from './wander/objects.js';

type Redirect = (mention: {
  kind: 'mob' | 'object' | 'room' | 'program';
  vnum: number;
  line: number;
}) => number | null;

export interface Language {
  /** Why walking the world does not run it. Undefined if it does. */
  readonly whyNotRun?: string;
  /** The code with other vnums, where a number certainly is one. Null removes what needs it. */
  redirect(code: string, runner: Runner, redirect: Redirect): string;
  /** The numbers that may be vnums too. */
  doubts(code: string, runner: Runner): { number: number; line: number; text: string }[];
  /** For a language that names an object by its keywords, and only within the area. */
  readonly namings?: (code: string, runner: Runner) => { word: string; line: number }[];
  /** Undefined if the space before a line has a meaning. */
  readonly indent?: (lines: readonly string[], width: number) => string[];
  /** For a language whose faults do not depend on the world. */
  readonly faults?: (code: string, runner: Runner) => Fault[];
}

const LANGUAGES = {
  mobprog: {
    redirect: (code, runner, redirect) =>
      redirectMentions(code, runner, ({ kind, vnum, statement }) =>
        redirect({ kind, vnum, line: statement.line }),
      ),
    doubts: otherNumbers,
    indent: indentProgram,
  },
  dg: {
    whyNotRun: 'is a DG script, which only the game runs',
    redirect: (code) => code,
    doubts: numbersIn,
    indent: indentScript,
    faults: () => [],
  },
  wander: {
    whyNotRun: 'is part of a story, which "story" plays',
    redirect: redirectStory,
    doubts: numbersInStory,
    namings: namingsIn,
    faults: faultsOfStory,
  },
} satisfies Record<string, Language>;

export function languageOf(program: { script?: unknown; language?: 'wander' }): Language {
  return LANGUAGES[program.script ? 'dg' : (program.language ?? 'mobprog')];
}
