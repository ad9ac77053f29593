import { MAX_FAILED_LOGINS_PER_CONNECTION } from '../../limits.js';
import type { Accounts } from '../../workshop/accounts/accounts.js';
import type { Account } from '../../world/account.js';
import { Refusal } from '../../world/refusal.js';

/** Checks a password. It may throw a `Refusal` instead, as after too many failures. */
export type Authenticator = Pick<Accounts, 'authenticate'>;

type LoginStep =
  | { readonly next: 'ask' | 'close'; readonly reply: string }
  | { readonly next: 'session'; readonly account: Account };

/** Asks for a name, then a password. It never tells whether a name exists. */
export class Login {
  #name: string | undefined;
  #failures = 0;

  constructor(private readonly authenticator: Authenticator) {}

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

    try {
      const account = await this.authenticator.authenticate(name, line);
      if (account) return { next: 'session', account };
    } catch (error) {
      if (error instanceof Refusal) return { next: 'close', reply: error.message };
      throw error;
    }
    const reply = 'That name and password do not match.';
    return ++this.#failures < MAX_FAILED_LOGINS_PER_CONNECTION
      ? { next: 'ask', reply }
      : { next: 'close', reply: `${reply} Goodbye.` };
  }
}
