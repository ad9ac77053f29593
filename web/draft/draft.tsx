import { useEffect, useRef, useState } from 'preact/hooks';
import type { DraftView } from '../../src/session/views.js';
import { Painted } from '../colour.js';
import { messageOf } from '../link/api.js';
import type { Builder } from '../link/builder.js';
import type { TextEditor } from './text-editor.js';

const SEND_WITHIN_MS = 400;
const ANSWERS = { keep: 'Keep mine', take: 'Take theirs', merge: 'Merge', edit: 'Go on editing' };

/** The string editor's draft. What is typed here goes to the server within a moment, pause or no. */
export function Draft({ builder, draft }: { builder: Builder; draft: DraftView }) {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor | undefined>(undefined);
  /** Text that the server does not have yet. It wins over the server's until then. */
  const unsent = useRef<string | undefined>(undefined);
  const timer = useRef(0);
  const [typed, setTyped] = useState<string>();

  async function flush(): Promise<boolean> {
    clearTimeout(timer.current);
    timer.current = 0;
    const text = unsent.current;
    if (text === undefined) return true;
    if (!(await builder.rewrite(draft.title, text))) return false;
    if (unsent.current === text) setTyped((unsent.current = undefined));
    return true;
  }

  async function tell(line: string) {
    if (await flush()) await builder.tellDraft(line);
  }

  useEffect(() => {
    const before = document.activeElement;
    const onEdit = (text: string) => {
      setTyped((unsent.current = text));
      timer.current ||= window.setTimeout(() => void flush(), SEND_WITHIN_MS);
    };
    const warn = (event: Event) => unsent.current !== undefined && event.preventDefault();
    addEventListener('beforeunload', warn);
    import('./text-editor.js').then(
      ({ TextEditor }) => {
        if (!host.current) return;
        editor.current = new TextEditor(host.current, builder.state.desk?.draft ?? draft, {
          onEdit,
          onBlur: () => void flush(),
          onFinish: () => void tell('@'),
        });
        // Someone who typed "desc" may be about to type the text there too.
        if (!before?.closest('.command-line')) editor.current.focus();
      },
      (error: unknown) => builder.remark(messageOf(error)),
    );
    return () => {
      unsent.current = undefined;
      removeEventListener('beforeunload', warn);
      editor.current?.destroy();
      const focusLost = document.activeElement === document.body;
      if (focusLost && before instanceof HTMLElement) before.focus();
    };
  }, []);
  useEffect(() => {
    if (unsent.current === undefined) editor.current?.follow(draft);
  }, [draft, typed]);

  return (
    <section class="draft" aria-label="Draft">
      <div class="bar">
        <h2>{draft.title}</h2>
        {draft.rival === undefined ? (
          <>
            <button onClick={() => void tell('.f')}>Format</button>
            <button onClick={() => void flush().then(() => builder.tellDraft('.q'))}>
              Give up
            </button>
            <button class="primary" title="Ctrl+Enter" onClick={() => void tell('@')}>
              Store
            </button>
          </>
        ) : (
          Object.entries(ANSWERS).map(([answer, label]) => (
            <button onClick={() => void builder.tellDraft(answer, true)}>{label}</button>
          ))
        )}
      </div>
      <div class="text-editor" ref={host} />
      <div class="preview">
        {draft.rival !== undefined ? (
          <>
            <h3 class="problem">Someone else has changed it meanwhile, to this</h3>
            <pre>{draft.rival}</pre>
          </>
        ) : draft.isProgram ? (
          <>
            <h3>{draft.faults.length > 0 ? 'Faults' : 'No faults'}</h3>
            <pre>{draft.faults.map(({ line, message }) => `Line ${line}: ${message}\n`)}</pre>
          </>
        ) : (
          <>
            <h3>As a player sees it</h3>
            <pre>
              <Painted text={typed ?? draft.text} />
            </pre>
          </>
        )}
      </div>
    </section>
  );
}
