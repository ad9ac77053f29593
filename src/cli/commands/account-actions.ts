import type { AccountAction } from '../../session/accounts/account-admin.js';
import type { Editors } from '../../session/editor.js';
import { SessionRegistry } from '../../session/session-registry.js';
import { SYSTEM } from '../../workshop/workshop.js';
import { printLine } from '../report.js';
import { runOrRelay } from '../run-or-relay.js';
import { withStore } from '../stored-world.js';

/** If a server is running, it performs the action itself, so that open sessions are affected at once. */
export async function runAccountAction(
  order: AccountAction,
  data: string,
  editors: () => Promise<Editors>,
): Promise<boolean> {
  // Fails if there is no world. Opening a workshop would create one.
  await withStore(data, () => Promise.resolve());
  return runOrRelay({ data }, { type: 'order', order }, async (workshop) =>
    performAccountAction(new SessionRegistry(workshop, await editors(), console.error), order),
  );
}

export async function performAccountAction(
  { accountAdmin }: SessionRegistry,
  order: AccountAction,
): Promise<boolean> {
  printLine((await accountAdmin.run(order, SYSTEM)).join('\n'));
  return true;
}
