import { MAX_SECURITY, mayEdit, type Account } from '../world/account.js';
import type { Area } from '../world/area.js';
import { areasTouched, type Change } from '../world/change.js';
import { label } from '../world/entity.js';
import { forbid } from '../world/refusal.js';
import type { ReadonlyWorld } from '../world/world.js';

export function whyNotPermitted(account: Account, area: Area): string | undefined {
  if (mayEdit(account, area)) return undefined;
  return (
    `You may not edit ${label(area)}: its security is ${area.security}, yours is ${account.security}, ` +
    `and you are not one of its builders. Someone who may can type "aedit ${area.id}", ` +
    `then "builder ${account.name}".`
  );
}

export function requireEditable(account: Account, area: Area): void {
  const why = whyNotPermitted(account, area);
  if (why) forbid(why);
}

/** What an undo may do that its author could not do in a new edit, since it only reverses their own edit. */
export interface UndoRights {
  /** The ids of the areas that the edit locked its author out of, and that the undo opens to them again. */
  readonly reopens: readonly number[];
}

/** Must be called before the changes are applied. */
export function requirePermission(
  account: Account,
  world: ReadonlyWorld,
  changes: readonly Change[],
  undo?: UndoRights,
): void {
  for (const id of areasTouched(changes)) {
    if (undo?.reopens.includes(id)) continue;
    const area = world.get('area', id);
    if (area) requireEditable(account, area);
    else if (account.security < MAX_SECURITY) {
      forbid(`Making an area takes security ${MAX_SECURITY}, and yours is ${account.security}.`);
    }
  }
  for (const { before, after } of changes) {
    // Deleting takes the same security as creating, so that whoever deletes an area can also undo that.
    if (before?.kind === 'area' && !after && account.security < MAX_SECURITY) {
      forbid(`Deleting an area takes security ${MAX_SECURITY}, and yours is ${account.security}.`);
    }
    if (undo || before?.kind !== 'area' || after?.kind !== 'area') continue;
    if (
      after.security > before.security &&
      account.security < Math.min(after.security, MAX_SECURITY)
    ) {
      forbid(`You cannot raise an area's security above your own, which is ${account.security}.`);
    }
  }
}
