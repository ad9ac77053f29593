import { z } from 'zod';
import { id, text } from './parts.js';

const programSchema = <K extends string>(kind: K) =>
  z.strictObject({ kind: z.literal(kind), vnum: id, area: id, name: text(), code: text() });

export const mobprogSchema = programSchema('mobprog');

export type Program = z.infer<typeof mobprogSchema>;
export type ProgramKind = Program['kind'];
