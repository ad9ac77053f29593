import { useEffect, useId, useState } from 'preact/hooks';
import type { Control } from '../../src/session/views.js';
import { Painted } from '../colour.js';

interface Props<T extends Control['type'] = Control['type']> {
  control: Control & { type: T };
  id: string;
  /** Gives the field's command these arguments. */
  set: (words: string) => Promise<unknown>;
}

/** How long a value that was sent may be shown before the server's own is. */
const HOPE_MS = 600;

/** A field shows what was sent at once, and goes back if the value turns out not to change. */
function useHoped(actual: string, set: Props['set']) {
  const [hoped, setHoped] = useState<{ words: string }>();
  useEffect(() => setHoped(undefined), [actual]);
  async function hope(words: string) {
    const sent = { words };
    setHoped(sent);
    await set(words);
    setTimeout(() => setHoped((now) => (now === sent ? undefined : now)), HOPE_MS);
  }
  return [hoped?.words ?? actual, hope] as const;
}

function Line({ control, id, ...props }: Props<'line'>) {
  const { syntax } = control;
  const [value, set] = useHoped(control.value, props.set);
  /** Kept apart from the value, so that another builder's edit does not wipe it out. */
  const [typed, setTyped] = useState<string>();
  const commit = () => {
    if (typed === undefined) return;
    setTyped(undefined);
    if (typed !== value) void set(typed.trim() || (syntax.endsWith('|none') ? 'none' : ''));
  };
  return (
    <input
      id={id}
      value={typed ?? value}
      placeholder={syntax.endsWith('|none') ? 'none' : syntax}
      autocomplete="off"
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onBlur={commit}
      onKeyDown={({ key, isComposing }) => {
        if (key === 'Enter' && !isComposing) commit();
        if (key === 'Escape') setTyped(undefined);
      }}
    />
  );
}

function Choice({ control, id, ...props }: Props<'choice'>) {
  const [value, set] = useHoped(control.value, props.set);
  return (
    <select id={id} value={value} onChange={({ currentTarget }) => void set(currentTarget.value)}>
      {[...new Set([...control.choices, value])].map((choice) => (
        <option value={choice}>{choice}</option>
      ))}
    </select>
  );
}

function Flags({ control: { label, value, choices }, id, set }: Props<'flags'>) {
  const [all, setAll] = useState(false);
  return (
    <div class="chips" role="group" aria-label={label}>
      <button id={id} class="chip more" aria-expanded={all} onClick={() => setAll(!all)}>
        {all ? '−' : '+'}
      </button>
      {(all ? [...new Set([...choices, ...value])] : value).map((flag) => (
        <button
          key={flag}
          class="chip"
          aria-pressed={value.includes(flag)}
          onClick={() => void set(flag)}
        >
          {flag}
        </button>
      ))}
    </div>
  );
}

/** Prose is run together, since the panel is narrower than its lines. */
function preview({ command, value }: Control & { type: 'text' }) {
  return command === 'code' ? (
    value
  ) : (
    <Painted
      text={value.replace(/ *\n(?=\S)/g, (end, at: number) => (value[at - 1] === '\n' ? end : ' '))}
    />
  );
}

export function Field({
  control,
  run,
}: {
  control: Control;
  run: (line: string) => Promise<unknown>;
}) {
  const id = useId();
  const shared = { id, set: (words: string) => run(`${control.command} ${words}`.trim()) };
  const isWide = control.type === 'line' ? control.syntax === '<text>' : control.type !== 'choice';
  return (
    <div class={isWide ? 'field wide' : 'field'} title={control.help}>
      <label for={id}>{control.label}</label>
      {control.type === 'line' && <Line control={control} {...shared} />}
      {control.type === 'choice' && <Choice control={control} {...shared} />}
      {control.type === 'flags' && <Flags control={control} {...shared} />}
      {control.type === 'text' && (
        <button id={id} class="text" onClick={() => void shared.set('')}>
          {control.value ? preview(control) : <span class="quiet">Write it…</span>}
        </button>
      )}
    </div>
  );
}
