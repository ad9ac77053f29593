import { FitAddon } from '@xterm/addon-fit';
import { Terminal as Screen } from '@xterm/xterm';
import '@xterm/xterm/css/xterm.css';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { BuilderView } from '../../src/session/views.js';
import { PALETTE } from '../colour.js';
import type { Builder } from '../link/builder.js';
import { CommandLine } from './command-line.js';
import { wrapped } from './wrapping.js';

const HUES = ['Black', 'Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan', 'White'];
const COLOURS = [...HUES.map((hue) => hue.toLowerCase()), ...HUES.map((hue) => `bright${hue}`)];

function newScreen(): Screen {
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
      background: style.getPropertyValue('--well'),
      scrollbarSliderBackground: style.getPropertyValue('--line'),
      foreground: style.getPropertyValue('--ink'),
    },
  });
}

interface Props {
  builder: Builder;
  desk: BuilderView | undefined;
  secret: boolean;
}

export function Terminal({ builder, desk, secret }: Props) {
  const [screen] = useState(newScreen);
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
    const sizes = new ResizeObserver(() => fit.fit());
    sizes.observe(element);
    builder.onText = (text) => screen.write(wrapped(text, screen.cols));
    builder.suggest = (start) => {
      field.value = start;
      field.focus();
    };
    if (matchMedia('(pointer: fine)').matches) field.focus();
    return () => {
      sizes.disconnect();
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
        builder={builder}
        desk={desk}
        secret={secret}
        input={input}
        scroll={(by) => screen.scrollPages(by)}
      />
    </section>
  );
}
