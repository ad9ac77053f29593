import { useContext } from 'preact/hooks';
import { withoutColour } from '../src/dialects/colour.js';
import type { Account } from '../src/world/account.js';
import { WorldColourCodes } from './colour.js';
import type { SessionClient } from './connection/session-client.js';
import { useFetched } from './connection/use-fetched.js';
import icon from './icon.svg';

interface HeaderBarProps {
  me: Account;
  session: SessionClient;
  worldVersion: number;
}

export function HeaderBar({ me, session, worldVersion }: HeaderBarProps) {
  const unsaved = useFetched<{ areas: { name: string }[] }>('unsaved', worldVersion).value?.areas;
  const codes = useContext(WorldColourCodes);
  const names = unsaved?.map(({ name }) => withoutColour(name, codes)) ?? [];
  return (
    <header>
      <h1>
        <img src={icon} alt="" /> <span>olc</span>
      </h1>
      <button onClick={() => void session.command('undo')}>Undo</button>
      <button onClick={() => void session.command('redo')}>Redo</button>
      <span class={names.length > 0 ? 'saved unsaved' : 'saved'} title={names.join(', ')}>
        {names.length === 0
          ? unsaved && 'All saved'
          : `Unsaved: ${names.length > 2 ? `${names.length} areas` : names.join(', ')}`}
      </span>
      <button
        class={names.length > 0 ? 'primary' : ''}
        title="Write the game's files: asave changed"
        onClick={() => void session.command('asave changed')}
      >
        Save
      </button>
      <span class="me">{me.name}</span>
      <button class="plain" onClick={() => void session.logOut()}>
        Log out
      </button>
    </header>
  );
}
