// Who sees whom.
import type { Notice, Presence, Scene } from '../../src/session/editor.js';
import type { Room } from '../../src/world/room.js';
import { roomOf } from './place.js';

export function self({ me, desk }: Scene): Presence {
  return { account: me, desk };
}

export function sees({ world, dialect }: Scene, viewer: Presence, other: Presence): boolean {
  const level = dialect.rankLevels[viewer.account.rank];
  if (other.desk.wizinvis > level) return false;
  return other.desk.incognito <= level || roomOf(world, viewer) === roomOf(world, other);
}

/** The other builders whom this one can see. */
export function seen(scene: Scene): Presence[] {
  return scene.others().filter((other) => sees(scene, self(scene), other));
}

export function othersIn(scene: Scene, room: Room | undefined): Presence[] {
  return scene.others().filter((other) => room && roomOf(scene.world, other)?.vnum === room.vnum);
}

export function seenIn(scene: Scene, room: Room): Presence[] {
  const there = { account: scene.me, desk: { ...scene.desk, room: room.vnum } };
  return othersIn(scene, room).filter((other) => sees(scene, there, other));
}

/** Tells each of the listeners something about this builder, who is "Someone" to any that cannot see them. */
export function telling(
  scene: Scene,
  listeners: readonly Presence[],
  text: (name: string, listener: Presence) => string,
): Notice[] {
  return listeners.map((listener) => ({
    to: listener.account.name,
    text: text(sees(scene, listener, self(scene)) ? scene.me.name : 'Someone', listener),
  }));
}
