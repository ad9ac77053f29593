import { SCRIPT_TABLES } from '../../dialects/dialect.js';
import type { Program, Script } from '../../world/program.js';
import { optionalLine } from './parts.js';
import {
  depending,
  fields,
  flags,
  importedOnly,
  integer,
  LONG,
  unrestricted,
  type EntityRules,
} from './value-rules.js';

export const SCRIPT_NUMBER = integer(-LONG, LONG);

export const PROGRAM = {
  name: optionalLine,
  code: unrestricted,
  script: depending<Script>(({ owner }) =>
    fields<Script>({
      owner: unrestricted,
      events: flags(SCRIPT_TABLES[owner]),
      number: SCRIPT_NUMBER,
      argument: optionalLine,
    }),
  ),
  language: unrestricted,
  kept: importedOnly,
} satisfies EntityRules<Program>;
