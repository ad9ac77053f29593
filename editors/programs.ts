import { hasScripts } from '../src/dialects/dialect.js';
import { scriptSchema, type Program, type ProgramKind } from '../src/world/program.js';
import { defineBench } from './kit/bench.js';
import type { Bench } from './kit/command.js';
import { byVnum } from './kit/creation.js';
import { defineFields } from './kit/fields.js';
import { line } from './kit/values.js';
import { scriptField } from './scripts.js';
import { programList } from './plain/lists.js';

function programBench(kind: ProgramKind, help: string): Bench {
  return defineBench({
    kind,
    help,
    romOrder: 'commands create code show list ?',
    fields: [
      ...(kind === 'mobprog' ? [scriptField] : []),
      ...defineFields<Program>({
        name: {
          type: line({ optional: true }),
          help: 'A reminder of what it is for, shown in lists.',
        },
        code: { type: 'text', help: 'The program itself.' },
      }),
    ],
    shared: [programList('list', kind)],
    creation: byVnum(kind, (blank, { dialect }) =>
      kind === 'mobprog' && hasScripts(dialect)
        ? { ...blank, script: scriptSchema.parse({}) }
        : blank,
    ),
  });
}

export const mpedit = programBench(
  'mobprog',
  'Edits a mob program. "addmprog" in medit attaches it to a mob. In tbaMUD it edits any trigger.',
);
export const opedit = programBench(
  'objprog',
  'Edits an object program. "addoprog" in oedit attaches it to an object.',
);
export const rpedit = programBench(
  'roomprog',
  'Edits a room program. "addrprog" in redit attaches it to a room.',
);
