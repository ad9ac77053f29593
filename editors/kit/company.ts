// Who sees whom.
import type { Presence, Scene } from '../../src/session/editor.js';
import { roomOf } from './place.js';

export function self({ me, desk }: Scene): Presence {
  return { account: me, desk };
}

export function sees({ world, dialect }: Scene, viewer: Presence, other: Presence): boolean {
  const level = dialect.rankLevels[viewer.account.rank];
  // Their rank may have been lowered since they hid.
  if (dialect.rankLevels[other.account.rank] <= level) return true;
  if (other.desk.wizinvis > level) return false;
  return other.desk.incognito <= level || roomOf(world, viewer) === roomOf(world, other);
}

/** The other builders whom this one can see. */
export function seen(scene: Scene): Presence[] {
  return scene.others().filter((other) => sees(scene, self(scene), other));
}
