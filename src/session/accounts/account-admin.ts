import { z } from 'zod';
import { MAX_FAILED_LOGINS_PER_CONNECTION } from '../../limits.js';
import { generatePassword } from '../../workshop/accounts/passwords.js';
import { SYSTEM, type Workshop } from '../../workshop/workshop.js';
import {
  accountSchema,
  DEFAULT_SECURITY,
  isNamedBuilder,
  RANKS,
  type Account,
  type AccountDetails,
} from '../../world/account.js';
import { update } from '../../world/change.js';
import { label } from '../../world/entity.js';
import { notifyListeners } from '../../world/listeners.js';
import { forbid, refuse } from '../../world/refusal.js';
import { SerialQueue } from '../../world/serial-queue.js';
import { listInWords, plural, sameWord } from '../../world/wording.js';
import {
  describeAccount,
  describeAdded,
  describeNewPassword,
  listAccounts,
} from './descriptions.js';

const DAY_MS = 86_400_000;

const { name, rank, security } = accountSchema.shape;

export const accountActionSchema = z.discriminatedUnion('to', [
  z.object({ to: z.literal('list') }),
  z.object({ to: z.literal('add'), name, rank, security: security.optional() }),
  z.object({ to: z.literal('passwd'), name, password: z.string().optional() }),
  z.object({
    to: z.literal('set'),
    name,
    rank: rank.optional(),
    security: security.optional(),
    protected: z.boolean().optional(),
  }),
  z.object({ to: z.literal('remove'), name }),
  z.object({ to: z.literal('prune'), days: z.int().min(0), dryRun: z.boolean() }),
]);
/** One account command. If it needs a password and has none, one is generated. */
export type AccountAction = z.infer<typeof accountActionSchema>;
type ActionOf<T extends AccountAction['to']> = Extract<AccountAction, { to: T }>;

/** What a change to an account does to its sessions. */
export interface AccountSessions {
  /** Whether the builder is connected or running a script. */
  isActive(account: Account): boolean;
  /** Gives the sessions the account's new rank and security. */
  updateAccount(account: Account, notice: string): void;
  /** Closes the builder's connection. Their state is kept. */
  disconnect(account: Account, why: string): void;
  /** Ends the sessions for good, and runs `remove`. From the call on, they store nothing and no new one can start. */
  endForRemoval(account: Account, why: string, remove: () => Promise<void>): Promise<void>;
}

/** Manages accounts, and applies each change at once to the builder's open sessions. */
export class AccountAdmin {
  /** Called after each action that changes an account. */
  readonly listeners = new Set<(action: AccountAction, by: Account) => void>();
  /** How many times in a row each account has given a wrong old password. */
  readonly #wrongPasswords = new Map<string, number>();
  readonly #turns = new SerialQueue();

  constructor(
    private readonly workshop: Workshop,
    private readonly sessions: AccountSessions,
  ) {}

  /** Returns the lines of the reply. Actions run one at a time, so two implementors cannot remove each other. */
  run(action: AccountAction, by: Account): Promise<string[]> {
    return this.#turns.run(async () => {
      const now = by === SYSTEM ? by : await this.workshop.accounts.find(by.name);
      if (now?.rank !== 'implementor') forbid('Only an implementor may manage accounts.');
      const lines = await this.#carryOut(action, by);
      if (action.to !== 'list' && !('dryRun' in action && action.dryRun))
        notifyListeners(this.listeners, this.workshop.report, action, by);
      return lines;
    });
  }

  async changeOwnPassword(account: Account, old: string, password: string): Promise<void> {
    const { accounts } = this.workshop;
    if (!(await accounts.authenticate(account.name, old))) {
      const guesses = (this.#wrongPasswords.get(account.name) ?? 0) + 1;
      this.#wrongPasswords.set(account.name, guesses % MAX_FAILED_LOGINS_PER_CONNECTION);
      // Otherwise anyone who finds a logged-in terminal could keep guessing.
      if (guesses === MAX_FAILED_LOGINS_PER_CONNECTION)
        this.sessions.disconnect(account, 'That is too many wrong passwords. Log in again.');
      refuse('That is not your old password, so it stays as it was.');
    }
    this.#wrongPasswords.delete(account.name);
    await accounts.setPassword(account, password);
  }

  async #carryOut(action: AccountAction, by: Account): Promise<string[]> {
    switch (action.to) {
      case 'list':
        return listAccounts(await this.workshop.accounts.all());
      case 'add':
        return this.#add(action);
      case 'passwd':
        return this.#setPassword(action, by);
      case 'set':
        return this.#set(action);
      case 'remove':
        return this.#remove(action, by);
      case 'prune':
        return this.#prune(action, by);
    }
  }

  async #add({
    name,
    rank,
    security = DEFAULT_SECURITY[rank],
  }: ActionOf<'add'>): Promise<string[]> {
    const [account, password] = [{ name, rank, security }, generatePassword()];
    await this.workshop.accounts.add(account, password);
    return [...describeAdded(account, this.workshop.world.areas()), describeNewPassword(password)];
  }

  async #setPassword({ name, password }: ActionOf<'passwd'>, by: Account): Promise<string[]> {
    const { accounts, tokens } = this.workshop;
    const account = await accounts.findOrRefuse(name);
    if (account.name === by.name) refuse('Type "password" to change your own.');
    const chosen = password ?? generatePassword();
    await accounts.setPassword(account, chosen);
    this.sessions.disconnect(account, 'Your password has been changed. Log in with the new one.');
    const { length: kept } = await tokens.of(account);
    return [
      `${account.name} has a new password, and is logged out everywhere.`,
      ...(kept > 0
        ? [`It keeps ${plural(kept, 'bearer token')}: see "olc user revoke ${account.name}".`]
        : []),
      ...(password === undefined ? [describeNewPassword(chosen)] : []),
    ];
  }

  async #set(action: ActionOf<'set'>): Promise<string[]> {
    const old = await this.workshop.accounts.findOrRefuse(action.name);
    const { rank = old.rank, protected: isProtected = old.protected } = action;
    const rise = RANKS.indexOf(rank) - RANKS.indexOf(old.rank);
    const fitting = (rise < 0 ? Math.min : Math.max)(old.security, DEFAULT_SECURITY[rank]);
    const security = action.security ?? (rise === 0 ? old.security : fitting);
    const account = { name: old.name, rank, security };
    await this.workshop.accounts.update({ ...old, ...account, protected: isProtected });
    if (rise !== 0 || security !== old.security)
      this.sessions.updateAccount(account, `Your rank is now ${rank}, with security ${security}.`);
    return [`${describeAccount(account)}${isProtected ? ', protected' : ''}.`];
  }

  async #remove({ name }: ActionOf<'remove'>, by: Account): Promise<string[]> {
    const account = await this.workshop.accounts.findOrRefuse(name);
    if (account.name === by.name) refuse('You cannot remove your own account.');
    if (account.protected) refuse(`${account.name} is protected. Take that off first.`);
    await this.workshop.accounts.requireAnotherImplementor(account);
    const lists = this.#describeBuilderLists(account);
    await this.#removeAccount(account, by);
    return [`Removed ${account.name}${lists}. Its history is kept.`];
  }

  async #prune({ days, dryRun }: ActionOf<'prune'>, by: Account): Promise<string[]> {
    const idleDays = ({ seen, added }: AccountDetails) =>
      Math.floor((Date.now() - (seen ?? added).getTime()) / DAY_MS);
    const lines = [];
    let count = 0;
    for (const account of await this.workshop.accounts.all()) {
      if (idleDays(account) < days || this.sessions.isActive(account)) continue;
      const idle = `${account.seen ? 'idle for' : 'never seen in'} ${plural(idleDays(account), 'day')}`;
      if (account.protected || account.rank === 'implementor') {
        const why = account.protected ? 'protected' : 'an implementor';
        lines.push(`Spared ${account.name} (${idle}): ${why}.`);
        continue;
      }
      const verb = dryRun ? 'Would remove' : 'Removed';
      lines.push(`${verb} ${account.name} (${idle})${this.#describeBuilderLists(account)}.`);
      if (!dryRun) await this.#removeAccount(account, by);
      count++;
    }
    const counted = plural(count, 'account');
    return [...lines, dryRun ? `${counted} would go. Nothing was changed.` : `${counted} removed.`];
  }

  #areasOf(account: Account) {
    return this.workshop.world.areas().filter((area) => isNamedBuilder(area, account));
  }

  #describeBuilderLists(account: Account): string {
    const areas = this.#areasOf(account).map(label);
    return areas.length > 0 ? `, and its name from the builders of ${listInWords(areas)}` : '';
  }

  /** The name comes off the areas' builder lists first, so that a crash cannot leave a free name with access. */
  #removeAccount(account: Account, by: Account): Promise<void> {
    return this.sessions.endForRemoval(account, 'Your account has been removed.', async () => {
      // This also waits for any builder state that is still on its way to the database.
      await this.workshop.commit({
        author: SYSTEM,
        command: `remove the account ${account.name}${by === SYSTEM ? '' : `, for ${by.name}`}`,
        changes: this.#areasOf(account).map((area) =>
          update(area, {
            ...area,
            builders: area.builders.filter((other) => !sameWord(other, account.name)),
          }),
        ),
      });
      await this.workshop.accounts.remove(account);
    });
  }
}
