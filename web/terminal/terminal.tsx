import { FitAddon } from '@xterm/addon-fit';
import { Terminal as Screen } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { BuilderView } from '../../src/session/views.js';
import { PALETTE } from '../colour.js';
import type { SessionClient } from '../connection/session-client.js';
import { CommandLine } from './command-line.js';
import { wrapLines } from './wrapping.js';

const HUES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const COLOURS = [...HUES.map((hue) => hue.toLowerCase()), ...HUES.map((hue) => `bright${hue}`)];

function createScreen(): Screen {
  const style = getComputedStyle(document.documentElement);
  return new Screen({
    fontFamily: style.getPropertyValue('--mono'),
    fontSize: innerWidth < 600 ? 11 : 13,
    lineHeight: 1.15,
    scrollback: 5000,
    disableStdin: true,
    screenReaderMode: true,
    cursorInactiveStyle: 'none',
    theme: {
      ...Object.fromEntries(COLOURS.map((name, at) => [name, PALETTE[at]])),
      background: style.getPropertyValue('--sunken'),
      scrollbarSliderBackground: style.getPropertyValue('--line'),
      foreground: style.getPropertyValue('--text'),
    },
  });
}

interface TerminalPaneProps {
  session: SessionClient;
  view: BuilderView | undefined;
  awaitsPassword: boolean;
}

export function TerminalPane({ session, view, awaitsPassword }: TerminalPaneProps) {
  const [screen] = useState(createScreen);
  const host = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    const [element, field] = [host.current, input.current];
    if (!element || !field) return undefined;
    const fit = new FitAddon();
    screen.loadAddon(fit);
    screen.open(element);
    if (screen.textarea) screen.textarea.tabIndex = -1;
    screen.attachCustomKeyEventHandler(({ ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) field.focus();
      return false;
    });
    const resizeObserver = new ResizeObserver(() => fit.fit());
    resizeObserver.observe(element);
    session.onText = (text) => screen.write(wrapLines(text, screen.cols));
    session.prefillCommand = (start) => {
      field.value = start;
      field.focus();
    };
    if (matchMedia('(pointer: fine)').matches) field.focus();
    return () => {
      session.onText = () => undefined;
      resizeObserver.disconnect();
      screen.dispose();
    };
  }, []);

  return (
    <section
      class="terminal-pane"
      aria-label="Terminal"
      onKeyDown={({ key }) => key === 'Enter' && screen.scrollToBottom()}
    >
      <div
        class="screen"
        ref={host}
        onClick={() => screen.hasSelection() || input.current?.focus()}
      />
      <CommandLine
        session={session}
        view={view}
        awaitsPassword={awaitsPassword}
        input={input}
        scroll={(by) => screen.scrollPages(by)}
      />
    </section>
  );
}
