import type { Form, FormSection } from '../../src/session/views.js';
import { ColouredText } from '../colour.js';
import { useFetched } from '../connection/use-fetched.js';
import type { PaneProps } from '../pane-props.js';
import { FormField } from './field.js';
import { formPath } from './open-entity.js';

function SectionView({
  section,
  startCommand,
}: {
  section: FormSection;
  startCommand: (command: string) => void;
}) {
  return (
    <div class="section">
      {section.lines.length > 0 && <pre>{section.lines.join('\n').replace(/: +\[/g, ': [')}</pre>}
      <div class="chips">
        {section.commands.map(({ name, usage }) => (
          <button class="chip command" title={usage.join('\n')} onClick={() => startCommand(name)}>
            {name}…
          </button>
        ))}
      </div>
    </div>
  );
}

/** The form for the entity that is open, or else for the room that the builder stands in. */
export function EntityForm({ session, view, worldVersion }: PaneProps) {
  const room = view.room === undefined ? undefined : { kind: 'room' as const, id: view.room };
  const shown = view.open ?? room;
  const { value: form, problem } = useFetched<Form>(shown && formPath(shown), worldVersion);
  if (!form) return <p class="quiet">{problem ?? (!shown && 'Nothing is open.')}</p>;
  const { ref, opener } = form;
  const run = (line: string) => session.edit(ref, opener, line);
  const startCommand = (command: string) =>
    void session.edit(ref, opener, () => session.prefillCommand(`${command} `));
  return (
    <div key={opener}>
      <div class="bar">
        <h2>
          <small>
            {ref.kind} {ref.id}
            {!form.editable && ', which you may not edit'}
          </small>
          <ColouredText text={form.name} />
        </h2>
        {view.open && <button onClick={() => void session.command('done', true)}>Done</button>}
      </div>
      <fieldset class="form" disabled={!form.editable}>
        {form.parts.map((part, at) =>
          part.type === 'section' ? (
            <SectionView key={at} section={part} startCommand={startCommand} />
          ) : (
            <FormField key={part.command} control={part} run={run} />
          ),
        )}
      </fieldset>
    </div>
  );
}
