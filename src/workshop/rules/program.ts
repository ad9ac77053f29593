import { SCRIPT_TABLES } from '../../dialects/dialect.js';
import type { Program, Script } from '../../world/program.js';
import { optionalLine } from './parts.js';
import {
  chooseRule,
  fieldsRule,
  flagsRule,
  importedOnly,
  integerRule,
  MAX_LONG,
  unrestricted,
  type EntityRules,
} from './value-rules.js';

export const SCRIPT_NUMBER = integerRule(-MAX_LONG, MAX_LONG);

export const PROGRAM_FIELD_RULES = {
  name: optionalLine,
  code: unrestricted,
  script: chooseRule<Script>(({ owner }) =>
    fieldsRule<Script>({
      owner: unrestricted,
      events: flagsRule(SCRIPT_TABLES[owner]),
      number: SCRIPT_NUMBER,
      argument: optionalLine,
    }),
  ),
  language: unrestricted,
  kept: importedOnly,
} satisfies EntityRules<Program>;
