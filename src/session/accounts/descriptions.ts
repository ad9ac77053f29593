// Messages about accounts, which the prompt and the command line share.
import { isNamedBuilder, type Account, type AccountDetails } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import { label } from '../../world/entity.js';
import { formatTime, listInWords, plural } from '../../world/wording.js';
import { table } from '../terminal/table.js';

export function describeAccount({ name, rank, security }: Account): string {
  return `${name}: ${rank}, security ${security}`;
}

export function listAccounts(accounts: readonly AccountDetails[]): string[] {
  const rows = accounts.map(({ name, rank, security, added, seen, protected: isProtected }) => [
    name,
    rank,
    security,
    formatTime(added),
    seen ? formatTime(seen) : 'never',
    isProtected ? 'protected' : '',
  ]);
  return [
    ...table([['Name', 'Rank', 'Security', 'Added', 'Last seen'], ...rows]),
    `${plural(rows.length, 'account')}.`,
  ];
}

export function describeNewPassword(password: string): string {
  return `Password (shown only once): ${password}`;
}

/** An imported area may name a builder before there is any such account. */
export function describeAdded(account: Account, areas: readonly Area[]): string[] {
  const theirs = areas.filter((area) => isNamedBuilder(area, account)).map(label);
  return [
    `Added ${describeAccount(account)}.`,
    ...(theirs.length > 0
      ? [`That name is already among the builders of ${listInWords(theirs)}, and may edit there.`]
      : []),
  ];
}
