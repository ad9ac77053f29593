import { z } from 'zod';
import type { Runner } from '../programs/checks-and-commands.js';
import { flags, id, integer, kept, text, vnum, type Trigger } from './schema-parts.js';

/** What a DG script can be attached to. The index is the number that the game's files use. */
export const SCRIPT_OWNERS = ['mob', 'object', 'room'] as const;

/** A DG script (tbaMUD's language) declares its own trigger conditions, unlike a ROM program. */
export const scriptSchema = z.strictObject({
  owner: z.enum(SCRIPT_OWNERS).default('mob'),
  events: flags(),
  /** A percentage, an amount or an hour, depending on the event. */
  number: integer(100),
  argument: text(),
});
export type Script = z.infer<typeof scriptSchema>;

/**
 * The event of a trigger that attaches a DG script. Every DG script is stored as a mobprog, even one that
 * is attached to an object or a room.
 */
export const ATTACHED_EVENT = 'attached';

export function scriptTrigger(program: number): Trigger {
  return { event: ATTACHED_EVENT, program, argument: '' };
}

export const STORY_LANGUAGES = ['wander'] as const;

const programSchema = <K extends string>(kind: K) =>
  z.strictObject({
    kind: z.literal(kind),
    vnum,
    area: id,
    name: text(),
    code: text(),
    /** Present if the code is a DG script, which olc keeps as text and does not interpret. */
    script: scriptSchema.optional(),
    /** Present if the code is part of a story (an interactive fiction, such as a Wander world). */
    language: z.enum(STORY_LANGUAGES).optional(),
    kept,
  });

export const mobprogSchema = programSchema('mobprog');
export const objprogSchema = programSchema('objprog');
export const roomprogSchema = programSchema('roomprog');

export type Program = z.infer<typeof mobprogSchema | typeof objprogSchema | typeof roomprogSchema>;
export type ProgramKind = Program['kind'];

/**
 * For each kind of entity that can have triggers: the kind of program that they run, and the dialect's
 * table that lists their events.
 */
export const TRIGGER_OWNERS = {
  mob: { program: 'mobprog', table: 'mprog' },
  object: { program: 'objprog', table: 'oprog' },
  room: { program: 'roomprog', table: 'rprog' },
} as const;
export type TriggerOwnerKind = keyof typeof TRIGGER_OWNERS;

export const PROGRAM_KINDS = ['mobprog', 'objprog', 'roomprog'] as const;
/** The word that begins the special commands of each kind of program, as in `mob echo`. */
export const RUNNER_OF = {
  mobprog: 'mob',
  objprog: 'obj',
  roomprog: 'room',
} as const satisfies Record<ProgramKind, Runner>;
