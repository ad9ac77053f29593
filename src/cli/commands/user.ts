import { text } from 'node:stream/consumers';
import {
  describeAdded,
  describeNewPassword,
  listAccounts,
} from '../../session/accounts/descriptions.js';
import { locateDatabase } from '../../store/location.js';
import { Store } from '../../store/store.js';
import { Accounts } from '../../workshop/accounts/accounts.js';
import { generatePassword } from '../../workshop/accounts/passwords.js';
import { Tokens } from '../../workshop/accounts/tokens.js';
import { DEFAULT_SECURITY, type Account, type Rank } from '../../world/account.js';
import { refuse } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { printLine, warn } from '../report.js';
import { withStore } from '../stored-world.js';

export interface UserFlags {
  readonly data: string;
  readonly rank: Rank;
  readonly security?: number;
  readonly passwordStdin?: boolean;
}

export async function passwordFromStdin({ passwordStdin }: UserFlags): Promise<string | undefined> {
  return passwordStdin ? (await text(process.stdin)).replace(/\r?\n$/, '') : undefined;
}

/** This needs no relay to a running server, because the server reads an account at each login. */
export async function addUser(name: string, flags: UserFlags): Promise<void> {
  const { rank, security = DEFAULT_SECURITY[rank] } = flags;
  const account = { name, rank, security };
  const password = (await passwordFromStdin(flags)) ?? generatePassword();
  const store = await Store.open(flags.data, { owner: false });
  try {
    await new Accounts(store.accounts).add(account, password);
    const areas = await store.lookups.areas();
    printLine(describeAdded(account, areas).join('\n'));
    if (areas.length === 0)
      printLine(
        `The world in ${locateDatabase(flags.data).name} has no areas yet. If you meant another, give --data.`,
      );
  } finally {
    await store.close();
  }
  if (!flags.passwordStdin) printLine(describeNewPassword(password));
}

export function listUsers(dataDir: string): Promise<void> {
  return withStore(dataDir, async ({ accounts }) =>
    printLine(listAccounts(await accounts.all()).join('\n')),
  );
}

function withTokens(
  name: string,
  dataDir: string,
  work: (tokens: Tokens, account: Account) => Promise<void>,
): Promise<void> {
  return withStore(dataDir, async (store) =>
    work(new Tokens(store), await new Accounts(store.accounts).findOrRefuse(name)),
  );
}

export function issueToken(name: string, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    const { token, id } = await tokens.issue(account);
    printLine(token);
    warn(`It is shown only once. To take it back: olc user revoke ${account.name} ${id}`);
  });
}

export function listTokens(name: string, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    for (const { id, issued, expires } of await tokens.of(account))
      printLine(`${id}  ${issued}  ${expires ? 'a login of the page' : 'a bearer token'}`);
  });
}

export function revokeTokens(name: string, id: string | undefined, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    const count = await tokens.revoke(account, id);
    if (id && count === 0)
      refuse(`${account.name} has no token ${id}. "olc user tokens ${account.name}" lists them.`);
    printLine(`Revoked ${plural(count, 'token')}.`);
  });
}
