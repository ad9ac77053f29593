import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Account } from '../src/world/account.js';
import { getJson } from './connection/api.js';
import { LoginForm } from './login.js';
import { MainScreen } from './main-screen.js';
import './styles/base.css';
import './styles/main-screen.css';
import './styles/map.css';
import './styles/panel.css';

function Page() {
  /** Null when no one is logged in, and undefined until the server has answered. */
  const [me, setMe] = useState<Account | null>();
  useEffect(() => {
    getJson<Account>('me').then(setMe, () => setMe(null));
  }, []);
  if (me === undefined) return null;
  return me ? (
    <MainScreen account={me} onLogout={() => setMe(null)} />
  ) : (
    <LoginForm onLogin={setMe} />
  );
}

render(<Page />, document.body.appendChild(document.createElement('div')));
