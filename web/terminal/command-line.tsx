import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { BuilderView } from '../../src/session/views.js';
import type { Builder } from '../link/builder.js';
import { complete } from './completion.js';

interface Props {
  builder: Builder;
  desk: BuilderView | undefined;
  secret: boolean;
  input: RefObject<HTMLInputElement | null>;
  scroll: (pages: number) => void;
}

/** A field of its own, as in a MUD client, so that a notice never breaks into a half-typed line. */
export function CommandLine({ builder, desk, secret, input, scroll }: Props) {
  const history = useRef({ lines: [] as string[], at: 0, unsent: '' }).current;
  const [choices, setChoices] = useState<string[]>([]);

  function remember(line: string) {
    if (line.trim() !== '' && line !== history.lines.at(-1)) history.lines.push(line);
    history.at = history.lines.length;
  }

  function enter(field: HTMLInputElement) {
    void builder.type(field.value, remember);
    field.value = '';
  }

  function recall(field: HTMLInputElement, step: number) {
    if (history.at === history.lines.length) history.unsent = field.value;
    history.at = Math.max(0, Math.min(history.lines.length, history.at + step));
    field.value = history.lines[history.at] ?? history.unsent;
  }

  /** False when there is nothing new to offer, so that Tab moves on as it does elsewhere. */
  function offer(field: HTMLInputElement): boolean {
    if (secret || !desk?.takesCommands || field.value.trim() === '') return false;
    const found = complete(field.value, desk.completions);
    const isNew = found.line !== field.value || (found.choices.length > 1 && choices.length === 0);
    field.value = found.line;
    if (isNew && found.choices.length > 1) setChoices(found.choices);
    return isNew;
  }

  function onKey(event: KeyboardEvent, field: HTMLInputElement) {
    const { key } = event;
    if (event.isComposing) return;
    setChoices([]);
    if (key === 'Enter') enter(field);
    else if (key === 'ArrowUp' || key === 'ArrowDown') recall(field, key === 'ArrowUp' ? -1 : 1);
    else if (key === 'PageUp' || key === 'PageDown') scroll(key === 'PageUp' ? -1 : 1);
    else if (key !== 'Tab' || event.shiftKey || !offer(field)) return;
    event.preventDefault();
  }

  function onPaste(event: ClipboardEvent, field: HTMLInputElement) {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (!/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const before = field.value.slice(0, field.selectionStart ?? 0);
    const lines = (before + pasted + field.value.slice(field.selectionEnd ?? 0)).split(/\r\n?|\n/);
    field.value = lines.pop() ?? '';
    for (const line of lines) void builder.type(line);
  }

  return (
    <div class="command-line">
      <p class="choices" role="status">
        {choices.join('   ')}
      </p>
      <input
        ref={input}
        {...(secret ? { type: 'password' } : { type: 'text' })}
        aria-label="Command"
        placeholder={
          secret
            ? 'What you type is not shown'
            : desk?.draft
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
