import { MIN_PASSWORD_LENGTH } from '../../limits.js';
import type { AccountTable } from '../../store/tables/accounts.js';
import {
  ACCOUNT_NAME_PATTERN,
  MAX_SECURITY,
  type Account,
  type AccountDetails,
} from '../../world/account.js';
import { refuse } from '../../world/refusal.js';
import { sameWord } from '../../world/wording.js';
import { hashPassword, passwordMatches } from './passwords.js';

function validateAndHash(password: string): Promise<string> {
  // Anything else could not be typed at the login prompt.
  if (!/^\P{Cc}+$/u.test(password)) refuse('A password is one line of text, and not an empty one.');
  if (password.length < MIN_PASSWORD_LENGTH)
    refuse(`A password has at least ${MIN_PASSWORD_LENGTH} characters.`);
  return hashPassword(password);
}

function requireSecurityFitsRank({ rank, security }: Account): void {
  if (rank === 'implementor' && security !== MAX_SECURITY)
    refuse(`An implementor has security ${MAX_SECURITY}.`);
}

export function refuseUnknownAccount(name: string): never {
  return refuse(`There is no account named ${name}.`);
}

export class Accounts {
  constructor(private readonly table: AccountTable) {}

  async add(account: Account, password: string): Promise<void> {
    if (!ACCOUNT_NAME_PATTERN.test(account.name)) {
      refuse(
        'A name is 2 to 24 letters, digits, "-" or "_", begins with a letter, and is not All or None.',
      );
    }
    requireSecurityFitsRank(account);
    const hash = await validateAndHash(password);
    if (await this.find(account.name)) refuse(`There is already an account named ${account.name}.`);
    await this.table.add(account, hash);
  }

  async find(name: string): Promise<Account | undefined> {
    return (await this.table.find(name))?.account;
  }

  all(): Promise<AccountDetails[]> {
    return this.table.all();
  }

  async findOrRefuse(name: string): Promise<AccountDetails> {
    return (await this.all()).find((it) => sameWord(it.name, name)) ?? refuseUnknownAccount(name);
  }

  /** For a revision with this account's name: false if an earlier, removed account of that name made it. */
  async isAuthorOf({ name }: Account, revision: number): Promise<boolean> {
    return revision > ((await this.table.find(name))?.since ?? 0);
  }

  async authenticate(name: string, password: string): Promise<Account | undefined> {
    const found = await this.table.find(name);
    if (!(await passwordMatches(password, found?.password))) return undefined;
    // Hashing takes long enough for the account to have been changed or removed.
    const now = await this.table.find(name);
    return now?.password === found?.password ? now?.account : undefined;
  }

  /** Records that the account is in use, so that it does not count as idle. */
  touch({ name }: Account): void {
    this.table.touch(name);
  }

  /** Also logs the account out of the browser page. */
  async setPassword({ name }: Account, password: string): Promise<void> {
    await this.table.setPassword(name, await validateAndHash(password));
  }

  async update(account: AccountDetails): Promise<void> {
    requireSecurityFitsRank(account);
    if (account.rank !== 'implementor') await this.requireAnotherImplementor(account);
    await this.table.update(account);
  }

  /** Also removes the account's tokens, builder state, mail and saved inventory. */
  remove({ name }: Account): Promise<void> {
    return this.table.remove(name);
  }

  async requireAnotherImplementor({ name }: Account): Promise<void> {
    const [only, other] = (await this.all()).filter(({ rank }) => rank === 'implementor');
    if (only?.name === name && !other)
      refuse(`${name} is the last implementor. Give another account that rank first.`);
  }
}
