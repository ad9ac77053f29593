import { z } from 'zod';
import { id, kept, text } from './parts.js';
import type { Runner } from '../programs/language.js';

const programSchema = <K extends string>(kind: K) =>
  z.strictObject({ kind: z.literal(kind), vnum: id, area: id, name: text(), code: text(), kept });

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

export const RUNNER_OF = {
  mobprog: 'mob',
  objprog: 'obj',
  roomprog: 'room',
} as const satisfies Record<ProgramKind, Runner>;
