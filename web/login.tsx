import { useEffect, useRef, useState } from 'preact/hooks';
import type { Account } from '../src/world/account.js';
import { messageOf, send } from './connection/api.js';
import icon from './icon.svg';

export function LoginForm({ onLogin }: { onLogin: (me: Account) => void }) {
  const [problem, setProblem] = useState('');
  const name = useRef<HTMLInputElement>(null);
  useEffect(() => name.current?.focus(), []);
  return (
    <main class="login">
      <form
        onSubmit={(event) => {
          event.preventDefault();
          const fields = Object.fromEntries(new FormData(event.currentTarget));
          send<Account>('POST', 'login', fields).then(onLogin, (error: unknown) =>
            setProblem(messageOf(error)),
          );
        }}
      >
        <h1>
          <img src={icon} alt="" /> olc
        </h1>
        <p class="quiet">A build server for MUDs</p>
        <label>
          Name
          <input ref={name} name="name" autocomplete="username" required />
        </label>
        <label>
          Password
          <input name="password" type="password" autocomplete="current-password" required />
        </label>
        <p class="problem" role="alert">
          {problem}
        </p>
        <button class="primary">Log in</button>
      </form>
    </main>
  );
}
