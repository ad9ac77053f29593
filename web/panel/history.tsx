import type { Ref } from '../../src/world/entity.js';
import { useFetched } from '../connection/use-fetched.js';
import { openInEditor, type LinkingTabProps } from './open-entity.js';

interface HistoryItem {
  readonly id: number;
  readonly author: string;
  readonly at: string;
  readonly command: string;
  readonly changes: number;
  readonly first?: Ref;
}

const DATE_FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function HistoryTab(props: LinkingTabProps) {
  const { session, view, worldVersion } = props;
  const path = view.area === undefined ? undefined : `history?area=${view.area}&limit=100`;
  const { value, problem } = useFetched<{ items: HistoryItem[] }>(path, worldVersion);
  return (
    <>
      <div class="bar">
        <button onClick={() => void session.command('undo')}>Undo my last</button>
        <button onClick={() => void session.command('undo list')}>List what I can undo</button>
        <button onClick={() => void session.command(`diff area ${view.area ?? ''}`)}>
          Show what is unsaved
        </button>
      </div>
      <p class="quiet">{problem}</p>
      <ul class="rows">
        {value?.items.map(({ id, author, at, command, changes, first }) => (
          <li key={id}>
            <button disabled={!first} onClick={() => first && void openInEditor(props, first)}>
              <code>#{id}</code>
              <span>
                {command}
                <small>
                  {first &&
                    `${first.kind} ${first.id}${changes > 1 ? ` and ${changes - 1} more` : ''} · `}
                  {author} · {DATE_FORMAT.format(new Date(at))}
                </small>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
