import { useEffect, useState } from 'preact/hooks';
import type { Account } from '../src/world/account.js';
import { OWN_CODES } from '../src/dialects/colour.js';
import { WorldColourCodes } from './colour.js';
import { Draft } from './draft/draft.js';
import { Header } from './header.js';
import { Builder, type State } from './link/builder.js';
import { AreaMap } from './map/area-map.js';
import { Panel } from './panel/panel.js';
import { Terminal } from './terminal/terminal.js';

/** A narrow screen shows one of these at a time. Alt and its number goes to each. */
const PANES = [
  { name: 'Terminal', within: '.terminal-pane', focus: '.command-line input' },
  { name: 'Map', within: '.stage', focus: '.cm-content, .map svg' },
  { name: 'Panel', within: '.panel', focus: '[role=tab][aria-selected=true]' },
];
const REMARK_MS = 6000;

function Remark({ remark }: Pick<State, 'remark'>) {
  const [stale, setStale] = useState<State['remark']>();
  useEffect(() => {
    const timer = setTimeout(() => setStale(remark), REMARK_MS);
    return () => clearTimeout(timer);
  }, [remark]);
  return (
    <p class="remark" role="status">
      {remark !== stale && remark?.text}
    </p>
  );
}

export function Workbench({ me, onLogout }: { me: Account; onLogout: () => void }) {
  const [builder] = useState(() => new Builder());
  const [{ link, desk, edition, remark, secret = false }, setState] = useState(builder.state);
  const [pane, setPane] = useState('Map');

  useEffect(() => {
    builder.onState = setState;
    builder.connect();
    const onKey = (event: KeyboardEvent) => {
      const to = PANES.find((_, at) => event.key === String(at + 1));
      if (!to || !event.altKey || event.ctrlKey) return;
      event.preventDefault();
      document.querySelector<HTMLElement>(to.focus)?.focus();
    };
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      builder.disconnect();
    };
  }, []);
  useEffect(() => {
    if (link === 'logged out') onLogout();
  }, [link]);
  useEffect(() => {
    if (desk?.draft) setPane('Map');
  }, [desk?.draft?.title]);

  function showFocus({ target }: FocusEvent) {
    const to = PANES.find(({ within }) => target instanceof Element && target.closest(within));
    if (to) setPane(to.name);
  }

  const view = desk && { builder, desk, edition };
  return (
    <WorldColourCodes.Provider value={desk ?? OWN_CODES}>
      <div class="workbench" data-pane={pane}>
        <Header me={me} builder={builder} edition={edition} onLogout={onLogout} />
        <main onFocusIn={showFocus}>
          <div class="stage">
            {view && !desk.draft && <AreaMap {...view} />}
            {desk?.draft && <Draft key={desk.draft.title} builder={builder} draft={desk.draft} />}
          </div>
          <Terminal builder={builder} desk={desk} secret={secret} />
          {view && <Panel me={me} {...view} />}
          <Remark remark={remark} />
          {link !== 'open' && (
            <p class="link-state" role="alert">
              {link === 'closed' ? 'This session has ended or moved.' : 'Connecting…'}
              {link === 'closed' && <button onClick={() => builder.connect()}>Connect here</button>}
            </p>
          )}
        </main>
        <nav aria-label="Panes">
          {PANES.map(({ name }) => (
            <button aria-pressed={name === pane} onClick={() => setPane(name)}>
              {name === 'Map' && desk?.draft ? 'Draft' : name}
            </button>
          ))}
        </nav>
      </div>
    </WorldColourCodes.Provider>
  );
}
