import type { Accounts } from '../workshop/accounts.js';
import type { Account } from '../world/account.js';

const ATTEMPTS = 3;

export type LoginStep =
  | { readonly next: 'ask' | 'close'; readonly reply: string }
  | { readonly next: 'session'; readonly account: Account };

/** Asks for a name, then a password. It never tells whether a name exists. */
export class Login {
  #name: string | undefined;
  #failures = 0;

  constructor(private readonly accounts: Accounts) {}

  get wantsPassword(): boolean {
    return this.#name !== undefined;
  }

  get prompt(): string {
    return this.wantsPassword ? 'Password: ' : 'Name: ';
  }

  async type(line: string): Promise<LoginStep> {
    const name = this.#name;
    this.#name = name === undefined ? line.trim() || undefined : undefined;
    if (name === undefined) return { next: 'ask', reply: '' };

    const account = await this.accounts.authenticate(name, line);
    if (account) return { next: 'session', account };
    const reply = 'That name and password do not match.';
    return ++this.#failures < ATTEMPTS
      ? { next: 'ask', reply }
      : { next: 'close', reply: `${reply} Goodbye.` };
  }
}
