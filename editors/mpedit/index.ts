import { STORY_LANGUAGES, type Program, type ProgramKind } from '../../src/world/program.js';
import type { EntityEditor } from '../toolkit/command.js';
import { creationByVnum } from '../toolkit/creation.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { defineFields, setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { lineType } from '../toolkit/value-types.js';
import { programList } from '../top-level/lists.js';
import { scriptField } from './dg-scripts.js';

function inLanguage<P extends Program>(
  { language: _, ...program }: P,
  language: Program['language'],
): P {
  return (language ? { ...program, language } : program) as P;
}

const languageField: Field<Program> = {
  commands: [
    {
      name: 'language',
      usage: [`language ${STORY_LANGUAGES.join('|')}|usual`],
      help: "Says that the code is in another language than the game's own, such as that of a story.",
      run({ entity }, args) {
        const choice = args.choice('language', [...STORY_LANGUAGES, 'usual']);
        const after = inLanguage(entity, choice === 'usual' ? undefined : choice);
        return setField(entity, after, 'language', (it) => it.language ?? 'usual');
      },
    },
  ],
  show: ({ language }) => (language ? [labelled('Language', language)] : []),
};

function programEditor(kind: ProgramKind, help: string): EntityEditor {
  return defineEntityEditor({
    kind,
    help,
    romOrder: 'commands create code show list ?',
    fields: [
      ...(kind === 'mobprog' ? [scriptField] : []),
      languageField,
      ...defineFields<Program>({
        name: {
          type: lineType({ optional: true }),
          help: 'A reminder of what it is for, shown in lists.',
        },
        code: { type: 'text', help: 'The program itself.' },
      }),
    ],
    shared: [programList('list', kind)],
    creation: creationByVnum(kind),
  });
}

export const mpedit = programEditor(
  'mobprog',
  'Edits a mob program. "addmprog" in medit attaches it to a mob. In tbaMUD it edits any trigger.',
);
export const opedit = programEditor(
  'objprog',
  'Edits an object program. "addoprog" in oedit attaches it to an object.',
);
export const rpedit = programEditor(
  'roomprog',
  'Edits a room program. "addrprog" in redit attaches it to a room.',
);
