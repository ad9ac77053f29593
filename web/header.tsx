import { useContext } from 'preact/hooks';
import { withoutColour } from '../src/dialects/colour.js';
import type { Account } from '../src/world/account.js';
import { WorldColourCodes } from './colour.js';
import icon from './icon.svg';
import { messageOf, send } from './link/api.js';
import type { Builder } from './link/builder.js';
import { useLoaded } from './link/loaded.js';

interface Props {
  me: Account;
  builder: Builder;
  edition: number;
  onLogout: () => void;
}

export function Header({ me, builder, edition, onLogout }: Props) {
  const unsaved = useLoaded<{ areas: { name: string }[] }>('unsaved', edition).value?.areas;
  const codes = useContext(WorldColourCodes);
  const names = unsaved?.map(({ name }) => withoutColour(name, codes)) ?? [];
  const logOut = () =>
    send('POST', 'logout', {}).then(onLogout, (error: unknown) => builder.remark(messageOf(error)));
  return (
    <header>
      <h1>
        <img src={icon} alt="" /> <span>olc</span>
      </h1>
      <button onClick={() => void builder.command('undo')}>Undo</button>
      <button onClick={() => void builder.command('redo')}>Redo</button>
      <span class={names.length > 0 ? 'saved unsaved' : 'saved'} title={names.join(', ')}>
        {names.length === 0
          ? unsaved && 'All saved'
          : `Unsaved: ${names.length > 2 ? `${names.length} areas` : names.join(', ')}`}
      </span>
      <button
        class={names.length > 0 ? 'primary' : ''}
        title="Write the game's files: asave changed"
        onClick={() => void builder.command('asave changed')}
      >
        Save
      </button>
      <span class="me">{me.name}</span>
      <button class="plain" onClick={() => void logOut()}>
        Log out
      </button>
    </header>
  );
}
