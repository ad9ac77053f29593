import type { AccountTable } from '../store/accounts.js';
import { ACCOUNT_NAME, type Account } from '../world/account.js';
import { refuse } from '../world/refusal.js';
import { hashPassword, passwordMatches } from './passwords.js';

export class Accounts {
  constructor(private readonly table: AccountTable) {}

  async add(account: Account, password: string): Promise<void> {
    if (!ACCOUNT_NAME.test(account.name)) {
      refuse(
        'A name is 2 to 24 letters, digits, "-" or "_", begins with a letter, and is not All or None.',
      );
    }
    // Anything else could not be typed at the login prompt.
    if (!/^\P{Cc}+$/u.test(password))
      refuse('A password is one line of text, and not an empty one.');
    if (await this.find(account.name)) refuse(`There is already an account named ${account.name}.`);
    await this.table.add(account, await hashPassword(password));
  }

  async find(name: string): Promise<Account | undefined> {
    return (await this.table.find(name))?.account;
  }

  all(): Promise<Account[]> {
    return this.table.all();
  }

  async authenticate(name: string, password: string): Promise<Account | undefined> {
    const found = await this.table.find(name);
    return (await passwordMatches(password, found?.password)) ? found?.account : undefined;
  }
}
