import { mayEdit, TOP_SECURITY, type Account } from '../world/account.js';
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

/** What an undo may do that its author could not do afresh, since it only takes back their own edit. */
export interface UndoRights {
  /** The ids of the areas that the edit shut its author out of, and that the undo opens again. */
  readonly reopens: readonly number[];
}

/** Goes by the world as it is before the changes. */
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
    else if (account.security < TOP_SECURITY) {
      forbid(`Making an area takes security ${TOP_SECURITY}, and yours is ${account.security}.`);
    }
  }
  for (const { before, after } of changes) {
    // Whoever may delete an area must be able to undo that.
    if (before?.kind === 'area' && !after && account.security < TOP_SECURITY) {
      forbid(`Deleting an area takes security ${TOP_SECURITY}, and yours is ${account.security}.`);
    }
    if (undo || before?.kind !== 'area' || after?.kind !== 'area') continue;
    if (
      after.security > before.security &&
      account.security < Math.min(after.security, TOP_SECURITY)
    ) {
      forbid(`You cannot raise an area's security above your own, which is ${account.security}.`);
    }
  }
}
