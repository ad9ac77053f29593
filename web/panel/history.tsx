import type { Ref } from '../../src/world/entity.js';
import { useLoaded } from '../link/loaded.js';
import { lead, type Leading } from './opening.js';

interface Entry {
  readonly id: number;
  readonly author: string;
  readonly at: string;
  readonly command: string;
  readonly changes: number;
  readonly first?: Ref;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export function History(view: Leading) {
  const { builder, desk, edition } = view;
  const path = desk.area === undefined ? undefined : `history?area=${desk.area}&limit=100`;
  const { value, problem } = useLoaded<{ items: Entry[] }>(path, edition);
  return (
    <>
      <div class="bar">
        <button onClick={() => void builder.command('undo')}>Undo my last</button>
        <button onClick={() => void builder.command('undo list')}>List what I can undo</button>
        <button onClick={() => void builder.command(`diff area ${desk.area ?? ''}`)}>
          Show what is unsaved
        </button>
      </div>
      <p class="quiet">{problem}</p>
      <ul class="rows">
        {value?.items.map(({ id, author, at, command, changes, first }) => (
          <li key={id}>
            <button disabled={!first} onClick={() => first && void lead(view, first)}>
              <code>#{id}</code>
              <span>
                {command}
                <small>
                  {first &&
                    `${first.kind} ${first.id}${changes > 1 ? ` and ${changes - 1} more` : ''} · `}
                  {author} · {WHEN.format(new Date(at))}
                </small>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
