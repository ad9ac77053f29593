import { Option, type Command } from 'commander';
import { MAX_IDLE_DAYS } from '../../../limits.js';
import type { AccountAction } from '../../../session/accounts/account-admin.js';
import type { Editors } from '../../../session/editor.js';
import { DEFAULT_IDLE_DAYS, MAX_SECURITY, RANKS, type Rank } from '../../../world/account.js';
import { dataOption, wholeNumber } from '../../options.js';
import type { UserFlags } from '../user.js';
import { addSubcommand, type SetOutcome } from './subcommand.js';

interface SetFlags {
  readonly data: string;
  readonly rank?: Rank;
  readonly security?: number;
  readonly protect?: true;
  readonly unprotect?: true;
}

interface PruneFlags {
  readonly data: string;
  readonly days: number;
  readonly dryRun?: true;
}

const rank = () => new Option('--rank <rank>', 'its rank').choices(RANKS);
const security = () =>
  new Option(
    '--security <n>',
    'it may edit areas up to this security (default: by rank, 0, 1 or 9)',
  ).argParser(wholeNumber(0, MAX_SECURITY));
const passwordStdin = () =>
  new Option('--password-stdin', 'read the password, instead of generating one');

export function declareUserCommands(
  olc: Command,
  editors: () => Promise<Editors>,
  setOutcome: SetOutcome,
): void {
  const user = olc.command('user').description('manage accounts');
  const declare = (usage: string, summary: string, ...options: Option[]) =>
    addSubcommand(user, usage, summary, [...options, dataOption()]);
  const users = () => import('../user.js');
  const runAction = async (action: AccountAction, data: string) =>
    setOutcome(
      await (await import('../account-actions.js')).runAccountAction(action, data, editors),
    );

  declare(
    'add <name>',
    'add an account',
    rank().default('builder'),
    security(),
    passwordStdin(),
  ).action(async (name: string, flags: UserFlags) => (await users()).addUser(name, flags));

  declare('list', 'list the accounts, and when each was last seen').action(
    async ({ data }: UserFlags) => (await users()).listUsers(data),
  );

  declare('passwd <name>', 'set a new password, and log the account out', passwordStdin()).action(
    async (name: string, flags: UserFlags) =>
      runAction(
        { to: 'passwd', name, password: await (await users()).passwordFromStdin(flags) },
        flags.data,
      ),
  );

  declare(
    'set <name>',
    "change an account's rank, security or protection",
    rank(),
    security(),
    new Option('--protect', 'keep it from being removed or pruned').conflicts('unprotect'),
    new Option('--unprotect', 'take that protection off'),
  ).action((name: string, { data, protect, unprotect, ...rest }: SetFlags, self: Command) => {
    if ((rest.rank ?? rest.security ?? protect ?? unprotect) === undefined)
      self.error('error: say what to set: --rank, --security, --protect or --unprotect');
    return runAction({ to: 'set', name, ...rest, protected: unprotect ? false : protect }, data);
  });

  declare('remove <name>', 'remove an account, and all of it but its history').action(
    (name: string, { data }: UserFlags) => runAction({ to: 'remove', name }, data),
  );

  declare(
    'prune',
    'remove idle accounts, but no implementor and none that is protected',
    new Option('--days <n>', 'how long an account must have been idle')
      .argParser(wholeNumber(0, MAX_IDLE_DAYS))
      .default(DEFAULT_IDLE_DAYS),
    new Option('--dry-run', 'only say which would go'),
  ).action(({ data, days, dryRun }: PruneFlags) =>
    runAction({ to: 'prune', days, dryRun: dryRun ?? false }, data),
  );

  declare('token <name>', 'print a new bearer token for the API').action(
    async (name: string, { data }: UserFlags) => (await users()).issueToken(name, data),
  );
  declare('tokens <name>', "list an account's tokens and logins").action(
    async (name: string, { data }: UserFlags) => (await users()).listTokens(name, data),
  );
  declare('revoke <name> [id]', 'revoke one of them, or all').action(
    async (name: string, id: string | undefined, { data }: UserFlags) =>
      (await users()).revokeTokens(name, id, data),
  );
}
