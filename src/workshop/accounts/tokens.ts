import { createHash, randomBytes } from 'node:crypto';
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';

const ID_LENGTH = 8;

// A token is 256 random bits, so a plain hash is as hard to reverse as a slow one.
const digestOf = (token: string) => createHash('sha256').update(token).digest('hex');

/** The tokens that the API and the page use in place of a password. Only their hashes are stored. */
export class Tokens {
  constructor(private readonly store: Pick<Store, 'tokens' | 'accounts'>) {}

  /** Without `seconds`, the token lasts until it is revoked. Its id identifies it and is not secret. */
  async issue({ name }: Account, seconds?: number): Promise<{ token: string; id: string }> {
    const token = `olc_${randomBytes(32).toString('base64url')}`;
    const [digest, now] = [digestOf(token), Date.now()];
    await this.store.tokens.add({
      digest,
      account: name.toLowerCase(),
      issued: new Date(now).toISOString(),
      expires: seconds ? new Date(now + seconds * 1000).toISOString() : null,
    });
    return { token, id: digest.slice(0, ID_LENGTH) };
  }

  async accountFor(token: string): Promise<Account | undefined> {
    const row = await this.store.tokens.find(digestOf(token));
    if (!row || (row.expires && new Date(row.expires) < new Date())) return undefined;
    this.store.accounts.touch(row.account);
    return (await this.store.accounts.find(row.account))?.account;
  }

  async of({ name }: Account) {
    const rows = await this.store.tokens.of(name.toLowerCase());
    return rows.map((row) => ({ ...row, id: row.digest.slice(0, ID_LENGTH) }));
  }

  /** Revokes the token with that id, or all of the account's tokens. Returns how many were revoked. */
  async revoke(account: Account, id?: string): Promise<number> {
    const matching = (await this.of(account)).filter((row) => id === undefined || row.id === id);
    await this.store.tokens.remove(matching.map(({ digest }) => digest));
    return matching.length;
  }

  revokeByToken(token: string): Promise<void> {
    return this.store.tokens.remove([digestOf(token)]);
  }
}
