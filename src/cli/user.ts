import { text } from 'node:stream/consumers';
import { Store } from '../store/store.js';
import { Accounts } from '../workshop/accounts.js';
import { generatePassword } from '../workshop/passwords.js';
import { Tokens } from '../workshop/tokens.js';
import { TOP_SECURITY, type Account, type Rank } from '../world/account.js';
import { refuse } from '../world/refusal.js';
import { plural } from '../world/wording.js';
import { say, warn } from './report.js';

export interface UserFlags {
  readonly data: string;
  readonly rank: Rank;
  readonly security?: number;
  readonly passwordStdin?: boolean;
}

const SECURITY_OF: Record<Rank, number> = { trainee: 0, builder: 1, implementor: TOP_SECURITY };

/** Works while a server has the world, which reads accounts at each login. */
export async function addUser(name: string, flags: UserFlags): Promise<void> {
  const { rank, security = SECURITY_OF[rank], passwordStdin } = flags;
  if (rank === 'implementor' && security !== TOP_SECURITY)
    refuse(`An implementor has security ${TOP_SECURITY}.`);
  const password = passwordStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, '')
    : generatePassword();
  const store = await Store.open(flags.data, { owner: false });
  try {
    await new Accounts(store.accounts).add({ name, rank, security }, password);
  } finally {
    await store.close();
  }
  say(`Added ${name}: ${rank}, security ${security}.`);
  if (!passwordStdin) say(`Password (shown only once): ${password}`);
}

async function withTokens(
  name: string,
  dataDir: string,
  work: (tokens: Tokens, account: Account) => Promise<void>,
): Promise<void> {
  const store = await Store.open(dataDir, { owner: false });
  try {
    const account =
      (await new Accounts(store.accounts).find(name)) ??
      refuse(`There is no account named ${name}.`);
    await work(new Tokens(store), account);
  } finally {
    await store.close();
  }
}

export function issueToken(name: string, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    const { token, id } = await tokens.issue(account);
    say(token);
    warn(`It is shown only once. To take it back: olc user revoke ${account.name} ${id}`);
  });
}

export function listTokens(name: string, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    for (const { id, issued, expires } of await tokens.of(account))
      say(`${id}  ${issued}  ${expires ? 'a login of the page' : 'a bearer token'}`);
  });
}

export function revokeTokens(name: string, id: string | undefined, dataDir: string): Promise<void> {
  return withTokens(name, dataDir, async (tokens, account) => {
    const count = await tokens.revoke(account, id);
    if (id && count === 0)
      refuse(`${account.name} has no token ${id}. "olc user tokens ${account.name}" lists them.`);
    say(`Revoked ${plural(count, 'token')}.`);
  });
}
