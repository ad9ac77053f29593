import { useState } from 'preact/hooks';
import { withoutColour } from '../../src/dialects/colour.js';
import type { Entity } from '../../src/world/entity.js';
import { ColouredText } from '../colour.js';
import { getAllPages } from '../connection/api.js';
import { useFetched } from '../connection/use-fetched.js';
import { openInEditor, type LinkingTabProps } from './open-entity.js';

/** For each list: the API paths that it shows, and the editor whose `create` command adds to it. */
const LISTS = [
  { name: 'Rooms', paths: ['rooms'], editor: 'redit' },
  { name: 'Mobs', paths: ['mobs'], editor: 'medit' },
  { name: 'Objects', paths: ['objects'], editor: 'oedit' },
  { name: 'Programs', paths: ['mobprogs', 'objprogs', 'roomprogs'], editor: 'mpedit' },
  { name: 'Areas', paths: ['areas'], editor: 'aedit' },
] as const;

function rowOf(entity: Entity) {
  const id = 'vnum' in entity ? entity.vnum : entity.id;
  const name = 'short' in entity ? entity.short : 'name' in entity ? entity.name : entity.keywords;
  return { kind: entity.kind, id, name };
}

export function ListsTab(props: LinkingTabProps) {
  const { session, view, worldVersion, onOpened } = props;
  const [list, setList] = useState<(typeof LISTS)[number]>(LISTS[0]);
  const [filter, setFilter] = useState('');
  const { value, problem } = useFetched(
    `${list.name} ${view.area ?? ''}`,
    worldVersion,
    async () => {
      const area = list.name === 'Areas' ? undefined : view.area;
      const all = await Promise.all(list.paths.map((path) => getAllPages<Entity>(path, area)));
      return all.flat().map(rowOf);
    },
  );
  const rows = value?.filter(({ id, name }) =>
    `${id} ${withoutColour(name, view)}`.toLowerCase().includes(filter.toLowerCase()),
  );
  return (
    <>
      <div class="chips">
        {LISTS.map((it) => (
          <button class="chip" aria-pressed={it === list} onClick={() => setList(it)}>
            {it.name}
          </button>
        ))}
      </div>
      <div class="bar">
        <input
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        />
        <button
          onClick={() =>
            void session.command(`${list.editor} create`).then((sent) => sent && onOpened())
          }
        >
          New
        </button>
      </div>
      <p class="quiet">{problem ?? (rows?.length === 0 && 'There are none.')}</p>
      <ul class="rows">
        {rows?.map(({ kind, id, name }) => (
          <li key={`${kind} ${id}`}>
            <button onClick={() => void openInEditor(props, { kind, id })}>
              <code>{id}</code>
              <span>{name ? <ColouredText text={name} /> : `${kind} ${id}`}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
