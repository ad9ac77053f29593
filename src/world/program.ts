import { z } from 'zod';
import { flags, id, integer, kept, text, vnum, type Trigger } from './parts.js';
import type { Runner } from '../programs/language.js';

/** By their numbers in the game's files. */
export const SCRIPT_OWNERS = ['mob', 'object', 'room'] as const;

/** Unlike a ROM program, a DG script says itself what sets it off. */
export const scriptSchema = z.strictObject({
  owner: z.enum(SCRIPT_OWNERS).default('mob'),
  events: flags(),
  /** A percentage, an amount or an hour, by the event. */
  number: integer(100),
  argument: text(),
});
export type Script = z.infer<typeof scriptSchema>;

/** The event of a trigger that attaches a DG script. Those are all mobprogs, whatever has them. */
export const ATTACHED = 'attached';

export function attaching(program: number): Trigger {
  return { event: ATTACHED, program, argument: '' };
}

export const OTHER_LANGUAGES = ['wander'] as const;

const programSchema = <K extends string>(kind: K) =>
  z.strictObject({
    kind: z.literal(kind),
    vnum,
    area: id,
    name: text(),
    code: text(),
    /** Present if the code is a DG script, which olc keeps as text and does not interpret. */
    script: scriptSchema.optional(),
    /** Present if the code is a part of a story. */
    language: z.enum(OTHER_LANGUAGES).optional(),
    kept,
  });

export const mobprogSchema = programSchema('mobprog');

export const objprogSchema = programSchema('objprog');
export const roomprogSchema = programSchema('roomprog');

export type Program = z.infer<typeof mobprogSchema | typeof objprogSchema | typeof roomprogSchema>;
export type ProgramKind = Program['kind'];

/** What can have triggers, with the kind of program that they run and the table of their events. */
export const SCRIPTING = {
  mob: { program: 'mobprog', table: 'mprog' },
  object: { program: 'objprog', table: 'oprog' },
  room: { program: 'roomprog', table: 'rprog' },
} as const;
export type ScriptedKind = keyof typeof SCRIPTING;

export const PROGRAM_KINDS = ['mobprog', 'objprog', 'roomprog'] as const;
export const RUNNER_OF = {
  mobprog: 'mob',
  objprog: 'obj',
  roomprog: 'room',
} as const satisfies Record<ProgramKind, Runner>;
