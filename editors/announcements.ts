import type { Event, Scene } from '../src/session/editor.js';
import { label } from '../src/world/entity.js';
import { series } from '../src/world/wording.js';
import { sees, self } from './kit/company.js';

export function announce(scene: Scene, event: Event): string | undefined {
  const text = scene.desk.wiznet ? describe(scene, event) : undefined;
  return text && `[Wiznet] ${text}`;
}

function describe(scene: Scene, event: Event): string | undefined {
  if (event.type !== 'save') {
    const { name } = event.who.account;
    const visible = name !== scene.me.name && sees(scene, self(scene), event.who);
    return visible ? `${name} has logged ${event.type === 'login' ? 'in' : 'out'}.` : undefined;
  }
  if (event.by === scene.me.name) return undefined;
  const [saved, held] = [event.publication.saved, event.publication.held].map((list) =>
    list.length > 3 ? `${list.length} areas` : series(list.map(({ area }) => label(area))),
  );
  return [saved && `${event.by} saved ${saved}.`, held && `Not saved: ${held}.`]
    .filter(Boolean)
    .join(' ');
}
