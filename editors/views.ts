// The editors' tables and state, for a client that draws its own forms.
import type { Scene } from '../src/session/editor.js';
import type { DeskView, DraftView, Form } from '../src/session/views.js';
import { mayEdit } from '../src/world/account.js';
import { EDITOR_OF, idOf, nameOf, refTo, type Entity } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import type { Command } from './kit/command.js';
import { seen } from './kit/company.js';
import { openRef, optionalRoom, roomOf } from './kit/place.js';
import { programFaults } from './kit/program-faults.js';
import { choicesIn } from './kit/words.js';
import { draftOf, manuscript } from './string/draft.js';

export function form(scene: Scene, entity: Entity): Form {
  const bench = catalogue.benches.find(({ kind }) => kind === entity.kind);
  return {
    ref: refTo(entity),
    name: nameOf(entity),
    opener: `${EDITOR_OF[entity.kind]} ${idOf(entity)}`,
    editable: mayEdit(scene.me, scene.world.areaOf(entity)),
    parts: bench?.form(scene, entity) ?? [],
  };
}

export function deskView(scene: Scene): DeskView {
  const { world, desk } = scene;
  const [room, open] = [optionalRoom(scene), openRef(desk)];
  const bench = catalogue.benches.find(({ name }) => name === desk.modes.at(-1)?.editor);
  const commands = [...catalogue.plain, ...(bench?.commands ?? [])];
  return {
    room: room?.vnum,
    area: open?.kind === 'area' && world.has('area', open.id) ? open.id : room?.area,
    open,
    takesCommands: bench !== undefined || desk.modes.length === 0,
    draft: draftView(scene),
    others: seen(scene).flatMap((other) => {
      const at = roomOf(world, other);
      return at ? { name: other.account.name, room: at.vnum } : [];
    }),
    completions: Object.fromEntries(commands.map((it) => [it.name, wordsAfter(scene, it)])),
  };
}

/** The words of its table, or else those that its usage spells out in second place. */
function wordsAfter(scene: Scene, { table, usage }: Command): string[] {
  if (table) return choicesIn(scene, table).own;
  const words = usage.flatMap((line) => line.split(' ')[1]?.split(/[|[\]]/) ?? []);
  return [...new Set(words.filter((word) => /^[a-z]+$/.test(word)))];
}

function draftView(scene: Scene): DraftView | undefined {
  const draft = manuscript(scene.desk);
  if (!draft) return undefined;
  const entity = draft.ref && scene.world.get(draft.ref.kind, draft.ref.id);
  const isProgram = entity !== undefined && 'code' in entity;
  const faults = (isProgram ? programFaults(scene, { ...entity, code: draft.text }) : []).map(
    (fault) => {
      const [, line = '1', message = fault.trim()] = /^\s*Line (\d+):? (.*)$/.exec(fault) ?? [];
      return { line: Number(line), message };
    },
  );
  return { ...draft, isProgram, faults, rival: draftOf(scene.desk).rival };
}
