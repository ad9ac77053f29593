import type { Editors } from '../session/editor.js';
import { SessionRegistry } from '../session/registry.js';
import type { AccountAction } from '../session/accounts/account-admin.js';
import { SYSTEM } from '../workshop/workshop.js';
import { hereOrThere } from './owning.js';
import { say } from './report.js';
import { withStore } from './stored-world.js';

/** A running server carries the order out itself, so that it holds for the sessions that are open. */
export async function giveOrder(
  order: AccountAction,
  data: string,
  editors: () => Promise<Editors>,
): Promise<boolean> {
  // Taking a world that is not there would make one.
  await withStore(data, () => Promise.resolve());
  return hereOrThere({ data }, { type: 'order', order }, async (workshop) =>
    obey(new SessionRegistry(workshop, await editors(), console.error), order),
  );
}

export async function obey(
  { accountAdmin }: SessionRegistry,
  order: AccountAction,
): Promise<boolean> {
  say((await accountAdmin.obey(order, SYSTEM)).join('\n'));
  return true;
}
