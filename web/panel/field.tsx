import { useEffect, useId, useState } from 'preact/hooks';
import type { FormControl } from '../../src/session/views.js';
import { ColouredText } from '../colour.js';

interface InputProps<T extends FormControl['type'] = FormControl['type']> {
  control: FormControl & { type: T };
  id: string;
  /** Sends the field's command with these arguments. */
  set: (words: string) => Promise<unknown>;
}

/** How long a sent value stays in the field after the answer, while the form is being fetched again. */
const OPTIMISTIC_MS = 600;

/** Shows a sent value at once, and goes back to the actual value if the server does not change it. */
function useOptimisticValue(actual: string, set: InputProps['set']) {
  const [optimistic, setOptimistic] = useState<{ words: string }>();
  useEffect(() => setOptimistic(undefined), [actual]);
  async function submit(words: string) {
    const sent = { words };
    setOptimistic(sent);
    await set(words);
    setTimeout(() => setOptimistic((now) => (now === sent ? undefined : now)), OPTIMISTIC_MS);
  }
  return [optimistic?.words ?? actual, submit] as const;
}

function LineInput({ control, id, ...props }: InputProps<'line'>) {
  const { syntax } = control;
  const [value, set] = useOptimisticValue(control.value, props.set);
  /** Text that has been typed but not sent. It is separate so that another builder's edit cannot erase it. */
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

function ChoiceInput({ control, id, ...props }: InputProps<'choice'>) {
  const [value, set] = useOptimisticValue(control.value, props.set);
  return (
    <select id={id} value={value} onChange={({ currentTarget }) => void set(currentTarget.value)}>
      {[...new Set([...control.choices, value])].map((choice) => (
        <option value={choice}>{choice}</option>
      ))}
    </select>
  );
}

function FlagChips({ control: { label, value, choices }, id, set }: InputProps<'flags'>) {
  const [showsAll, setShowsAll] = useState(false);
  return (
    <div class="chips" role="group" aria-label={label}>
      <button
        id={id}
        class="chip more"
        aria-expanded={showsAll}
        onClick={() => setShowsAll(!showsAll)}
      >
        {showsAll ? '−' : '+'}
      </button>
      {(showsAll ? [...new Set([...choices, ...value])] : value).map((flag) => (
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

/**
 * Joins the lines of each paragraph of prose, since the panel is narrower than they are. Code stays as it
 * is.
 */
function previewText({ command, value }: FormControl & { type: 'text' }) {
  return command === 'code' ? (
    value
  ) : (
    <ColouredText
      text={value.replace(/ *\n(?=\S)/g, (end, at: number) => (value[at - 1] === '\n' ? end : ' '))}
    />
  );
}

export function FormField({
  control,
  run,
}: {
  control: FormControl;
  run: (line: string) => Promise<unknown>;
}) {
  const id = useId();
  const shared = { id, set: (words: string) => run(`${control.command} ${words}`.trim()) };
  const isWide = control.type === 'line' ? control.syntax === '<text>' : control.type !== 'choice';
  return (
    <div class={isWide ? 'field wide' : 'field'} title={control.help}>
      <label for={id}>{control.label}</label>
      {control.type === 'line' && <LineInput control={control} {...shared} />}
      {control.type === 'choice' && <ChoiceInput control={control} {...shared} />}
      {control.type === 'flags' && <FlagChips control={control} {...shared} />}
      {control.type === 'text' && (
        <button id={id} class="text" onClick={() => void shared.set('')}>
          {control.value ? previewText(control) : <span class="quiet">Write it…</span>}
        </button>
      )}
    </div>
  );
}
