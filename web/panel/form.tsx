import type { Form, Section } from '../../src/session/views.js';
import { Painted } from '../colour.js';
import { useLoaded } from '../link/loaded.js';
import type { View } from '../view.js';
import { Field } from './field.js';
import { formPath } from './opening.js';

function Part({ section, begin }: { section: Section; begin: (command: string) => void }) {
  return (
    <div class="section">
      {section.lines.length > 0 && <pre>{section.lines.join('\n').replace(/: +\[/g, ': [')}</pre>}
      <div class="chips">
        {section.commands.map(({ name, usage }) => (
          <button class="chip command" title={usage.join('\n')} onClick={() => begin(name)}>
            {name}…
          </button>
        ))}
      </div>
    </div>
  );
}

/** The entity that is open, or else the room that the builder stands in. */
export function EntityForm({ builder, desk, edition }: View) {
  const shown = desk.open ?? (desk.room ? { kind: 'room' as const, id: desk.room } : undefined);
  const { value: form, problem } = useLoaded<Form>(shown && formPath(shown), edition);
  if (!form) return <p class="quiet">{problem ?? (!shown && 'Nothing is open.')}</p>;
  const { ref, opener } = form;
  const run = (line: string) => builder.edit(ref, opener, line);
  const begin = (command: string) =>
    void builder.edit(ref, opener, () => builder.suggest(`${command} `));
  return (
    <div key={opener}>
      <div class="bar">
        <h2>
          <small>
            {ref.kind} {ref.id}
            {!form.editable && ', which you may not edit'}
          </small>
          <Painted text={form.name} />
        </h2>
        {desk.open && <button onClick={() => void builder.command('done', true)}>Done</button>}
      </div>
      <fieldset class="form" disabled={!form.editable}>
        {form.parts.map((part, at) =>
          part.type === 'section' ? (
            <Part key={at} section={part} begin={begin} />
          ) : (
            <Field key={part.command} control={part} run={run} />
          ),
        )}
      </fieldset>
    </div>
  );
}
