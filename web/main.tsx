import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Account } from '../src/world/account.js';
import { get } from './link/api.js';
import { Login } from './login.js';
import { Workbench } from './workbench.js';
import './styles/base.css';
import './styles/workbench.css';
import './styles/map.css';
import './styles/panel.css';

function Page() {
  /** Undefined until the server has said. */
  const [me, setMe] = useState<Account | null>();
  useEffect(() => {
    get<Account>('me').then(setMe, () => setMe(null));
  }, []);
  if (me === undefined) return null;
  return me ? <Workbench me={me} onLogout={() => setMe(null)} /> : <Login onLogin={setMe} />;
}

render(<Page />, document.body.appendChild(document.createElement('div')));
