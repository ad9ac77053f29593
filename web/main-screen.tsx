import { useEffect, useState } from 'preact/hooks';
import { OWN_CODES } from '../src/dialects/colour.js';
import type { Account } from '../src/world/account.js';
import { WorldColourCodes } from './colour.js';
import { SessionClient, type SessionState } from './connection/session-client.js';
import { DraftPane } from './draft/draft-pane.js';
import { HeaderBar } from './header.js';
import { AreaMap } from './map/area-map.js';
import { Panel } from './panel/panel.js';
import { TerminalPane } from './terminal/terminal.js';

/** A narrow screen shows one pane at a time. Alt+1, Alt+2 and Alt+3 move the focus to `focus` in each. */
const PANES = [
  { name: 'Terminal', selector: '.terminal-pane', focus: '.command-line input' },
  { name: 'Map', selector: '.map-pane', focus: '.cm-content, .map svg' },
  { name: 'Panel', selector: '.panel', focus: '[role=tab][aria-selected=true]' },
];
const TOAST_MS = 6000;

function Toast({ toast }: Pick<SessionState, 'toast'>) {
  const [expired, setExpired] = useState<SessionState['toast']>();
  useEffect(() => {
    const timer = setTimeout(() => setExpired(toast), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <p class="remark" role="status">
      {toast !== expired && toast?.text}
    </p>
  );
}

/** Everything that a logged-in builder sees. It owns the `SessionClient`, and passes its state down. */
export function MainScreen({ account, onLogout }: { account: Account; onLogout: () => void }) {
  const [session] = useState(() => new SessionClient(account));
  const [{ me, connection, view, worldVersion, toast, awaitsPassword = false }, setState] =
    useState(session.state);
  const [pane, setPane] = useState('Map');

  useEffect(() => {
    session.onStateChange = setState;
    session.connect();
    const onKey = (event: KeyboardEvent) => {
      const wanted = PANES.find((_, at) => event.key === String(at + 1));
      if (!wanted || !event.altKey || event.ctrlKey) return;
      event.preventDefault();
      document.querySelector<HTMLElement>(wanted.focus)?.focus();
    };
    addEventListener('keydown', onKey);
    return () => {
      removeEventListener('keydown', onKey);
      session.disconnect();
    };
  }, []);
  useEffect(() => {
    if (connection === 'logged out') onLogout();
  }, [connection]);
  useEffect(() => {
    if (view?.draft) setPane('Map');
  }, [view?.draft?.title]);

  function showFocusedPane({ target }: FocusEvent) {
    const wanted = PANES.find(
      ({ selector }) => target instanceof Element && target.closest(selector),
    );
    if (wanted) setPane(wanted.name);
  }

  const props = view && { session, view, worldVersion };
  return (
    <WorldColourCodes.Provider value={view ?? OWN_CODES}>
      <div class="main-screen" data-pane={pane}>
        <HeaderBar me={me} session={session} worldVersion={worldVersion} />
        <main onFocusIn={showFocusedPane}>
          <div class="map-pane">
            {props && !view.draft && <AreaMap {...props} />}
            {view?.draft && (
              <DraftPane
                key={view.draft.title}
                session={session}
                draft={view.draft}
                isConnected={connection === 'open'}
              />
            )}
          </div>
          <TerminalPane session={session} view={view} awaitsPassword={awaitsPassword} />
          {props && <Panel me={me} {...props} />}
          <Toast toast={toast} />
          {connection !== 'open' && (
            <p class="connection-status" role="alert">
              {connection === 'closed' ? 'This session has ended or moved.' : 'Connecting…'}
              {connection === 'closed' && (
                <button onClick={() => session.connect()}>Connect here</button>
              )}
            </p>
          )}
        </main>
        <nav aria-label="Panes">
          {PANES.map(({ name }) => (
            <button aria-pressed={name === pane} onClick={() => setPane(name)}>
              {name === 'Map' && view?.draft ? 'Draft' : name}
            </button>
          ))}
        </nav>
      </div>
    </WorldColourCodes.Provider>
  );
}
