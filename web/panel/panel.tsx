import { useState } from 'preact/hooks';
import type { Account } from '../../src/world/account.js';
import type { PaneProps } from '../pane-props.js';
import { CheckTab } from './check.js';
import { FilesTab } from './files.js';
import { EntityForm } from './form.js';
import { HistoryTab } from './history.js';
import { ListsTab } from './lists.js';

const TABS = ['Edit', 'Lists', 'Check', 'History', 'Files'] as const;

export function Panel({ me, ...props }: PaneProps & { me: Account }) {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Edit');
  const tabs = TABS.filter((name) => name !== 'Files' || me.rank === 'implementor');

  function onKey(event: KeyboardEvent, list: HTMLElement) {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const at = (tabs.indexOf(tab) + step + tabs.length) % tabs.length;
    setTab(tabs[at] ?? tab);
    list.querySelectorAll('button')[at]?.focus();
  }

  const onOpened = () => {
    setTab('Edit');
    document.querySelector<HTMLElement>('[role=tab]')?.focus();
  };
  return (
    <aside class="panel">
      <div role="tablist" onKeyDown={(event) => onKey(event, event.currentTarget)}>
        {tabs.map((name) => (
          <button
            role="tab"
            aria-selected={name === tab}
            tabindex={name === tab ? 0 : -1}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" aria-label={tab} key={tab}>
        {tab === 'Edit' && <EntityForm {...props} />}
        {tab === 'Lists' && <ListsTab {...props} onOpened={onOpened} />}
        {tab === 'Check' && <CheckTab {...props} onOpened={onOpened} />}
        {tab === 'History' && <HistoryTab {...props} onOpened={onOpened} />}
        {tab === 'Files' && <FilesTab {...props} />}
      </div>
    </aside>
  );
}
