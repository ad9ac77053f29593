import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { BuilderView } from '../../src/session/views.js';
import type { SessionClient } from '../connection/session-client.js';
import { complete } from './completion.js';

interface CommandLineProps {
  session: SessionClient;
  view: BuilderView | undefined;
  awaitsPassword: boolean;
  input: RefObject<HTMLInputElement | null>;
  scroll: (pages: number) => void;
}

/** Input is separate from the output, as in a MUD client, so a notice never interrupts a half-typed line. */
export function CommandLine({ session, view, awaitsPassword, input, scroll }: CommandLineProps) {
  const history = useRef({ lines: [] as string[], at: 0, unsent: '' }).current;
  const [choices, setChoices] = useState<string[]>([]);

  function remember(line: string) {
    if (line.trim() !== '' && line !== history.lines.at(-1)) history.lines.push(line);
    history.at = history.lines.length;
  }

  function submit(field: HTMLInputElement) {
    void session.type(field.value, remember);
    field.value = '';
  }

  function recall(field: HTMLInputElement, step: number) {
    if (history.at === history.lines.length) history.unsent = field.value;
    history.at = Math.max(0, Math.min(history.lines.length, history.at + step));
    field.value = history.lines[history.at] ?? history.unsent;
  }

  /** Returns false if there is nothing new to offer, so that Tab moves the focus as usual. */
  function completeWord(field: HTMLInputElement): boolean {
    if (awaitsPassword || !view?.takesCommands || field.value.trim() === '') return false;
    const found = complete(field.value, view.completions);
    const isNew = found.line !== field.value || (found.choices.length > 1 && choices.length === 0);
    field.value = found.line;
    if (isNew && found.choices.length > 1) setChoices(found.choices);
    return isNew;
  }

  function onKey(event: KeyboardEvent, field: HTMLInputElement) {
    const { key } = event;
    if (event.isComposing) return;
    setChoices([]);
    if (key === 'Enter') submit(field);
    else if (key === 'ArrowUp' || key === 'ArrowDown') recall(field, key === 'ArrowUp' ? -1 : 1);
    else if (key === 'PageUp' || key === 'PageDown') scroll(key === 'PageUp' ? -1 : 1);
    else if (key !== 'Tab' || event.shiftKey || !completeWord(field)) return;
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent, field: HTMLInputElement) {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const before = field.value.slice(0, field.selectionStart ?? 0);
    const lines = (before + pasted + field.value.slice(field.selectionEnd ?? 0)).split(/\r\n?|\n/);
    field.value = lines.pop() ?? '';
    for (const line of lines) void session.type(line);
  }

  return (
    <div class="command-line">
      <p class="choices" role="status">
        {choices.join('   ')}
      </p>
      <input
        ref={input}
        {...(awaitsPassword ? { type: 'password' } : { type: 'text' })}
        aria-label="Command"
        placeholder={
          awaitsPassword
            ? 'What you type is not shown'
            : view?.draft
              ? 'Add a line to the draft, or "@" to store it'
              : 'Type a command, or "help"'
        }
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onKeyDown={(event) => onKey(event, event.currentTarget)}
        onPaste={(event) => onPaste(event, event.currentTarget)}
      />
    </div>
  );
}
