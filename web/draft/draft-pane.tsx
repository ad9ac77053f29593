import { useEffect, useRef, useState } from 'preact/hooks';
import type { DraftView } from '../../src/session/views.js';
import { ColouredText } from '../colour.js';
import { messageOf } from '../connection/api.js';
import type { SessionClient } from '../connection/session-client.js';
import type { TextEditor } from './text-editor.js';

const SEND_DELAY_MS = 400;
const CONFLICT_CHOICES = {
  keep: 'Keep mine',
  take: 'Take theirs',
  merge: 'Merge',
  edit: 'Go on editing',
};

interface DraftPaneProps {
  session: SessionClient;
  draft: DraftView;
  isConnected: boolean;
}

/** Shows the string editor's draft. Edits are sent within `SEND_DELAY_MS`, even if the typing goes on. */
export function DraftPane({ session, draft, isConnected }: DraftPaneProps) {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<TextEditor | undefined>(undefined);
  /**
   * The latest edit, until the server has it. Meanwhile the server's text is not shown. Each edit is a new
   * object, so that it is not mistaken for an earlier edit with the same text.
   */
  const unsent = useRef<{ text: string } | undefined>(undefined);
  const timer = useRef(0);
  const [typed, setTyped] = useState<string>();

  async function flush(): Promise<boolean> {
    clearTimeout(timer.current);
    timer.current = 0;
    const edit = unsent.current;
    if (!edit) return true;
    if (!(await session.replaceDraftText(draft.title, edit.text))) return false;
    if (unsent.current === edit) setTyped((unsent.current = undefined));
    return true;
  }

  async function flushAndSend(line: string) {
    if (await flush()) await session.sendDraftCommand(line);
  }

  useEffect(() => {
    const previousFocus = document.activeElement;
    const onEdit = (text: string) => {
      unsent.current = { text };
      setTyped(text);
      timer.current ||= window.setTimeout(() => void flush(), SEND_DELAY_MS);
    };
    const warn = (event: Event) => unsent.current !== undefined && event.preventDefault();
    addEventListener('beforeunload', warn);
    import('./text-editor.js').then(
      ({ TextEditor }) => {
        if (!host.current) return;
        editor.current = new TextEditor(host.current, session.state.view?.draft ?? draft, {
          onEdit,
          onBlur: () => void flush(),
          onFinish: () => void flushAndSend('@'),
        });
        // A builder who typed "desc" on the command line may be about to type the text there too.
        if (!previousFocus?.closest('.command-line')) editor.current.focus();
      },
      (error: unknown) => session.showToast(messageOf(error)),
    );
    return () => {
      clearTimeout(timer.current);
      if (unsent.current)
        session.print(
          `This text did not reach the draft. Copy it from here:\n${unsent.current.text}`,
        );
      unsent.current = undefined;
      removeEventListener('beforeunload', warn);
      editor.current?.destroy();
      const focusLost = document.activeElement === document.body;
      if (focusLost && previousFocus instanceof HTMLElement) previousFocus.focus();
    };
  }, []);
  useEffect(() => {
    if (unsent.current === undefined) editor.current?.showDraft(draft);
  }, [draft, typed]);
  useEffect(() => {
    if (isConnected) void flush();
  }, [isConnected]);

  return (
    <section class="draft" aria-label="Draft">
      <div class="bar">
        <h2>{draft.title}</h2>
        {draft.rival === undefined ? (
          <>
            <button onClick={() => void flushAndSend('.f')}>Format</button>
            <button onClick={() => void flush().then(() => session.sendDraftCommand('.q'))}>
              Give up
            </button>
            <button class="primary" title="Ctrl+Enter" onClick={() => void flushAndSend('@')}>
              Store
            </button>
          </>
        ) : (
          Object.entries(CONFLICT_CHOICES).map(([answer, label]) => (
            <button onClick={() => void session.sendDraftCommand(answer, true)}>{label}</button>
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
              <ColouredText text={typed ?? draft.text} />
            </pre>
          </>
        )}
      </div>
    </section>
  );
}
