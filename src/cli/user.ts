import { text } from 'node:stream/consumers';
import { Store } from '../store/store.js';
import { Accounts } from '../workshop/accounts.js';
import { generatePassword } from '../workshop/passwords.js';
import { TOP_SECURITY, type Rank } from '../world/account.js';
import { refuse } from '../world/refusal.js';
import { say } from './report.js';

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
