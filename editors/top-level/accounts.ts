import { MAX_IDLE_DAYS } from '../../src/limits.js';
import type { AccountAction } from '../../src/session/accounts/account-admin.js';
import type { Outcome, SecretPrompt, ServiceRequest } from '../../src/session/editor.js';
import { SECRET_PROMPTS } from '../../src/session/terminal/secret.js';
import { DEFAULT_IDLE_DAYS, MAX_SECURITY, RANKS } from '../../src/world/account.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise } from '../../src/world/wording.js';
import type { Args } from '../toolkit/args.js';
import { commandGroup, reply, type Command } from '../toolkit/command.js';
import { wrap } from '../toolkit/layout.js';

function askSecret(prompt: string, then: SecretPrompt['answer']): Outcome {
  const answer: SecretPrompt['answer'] = (line) =>
    line === '' ? reply('Your password stays as it was.') : then(line);
  return { reply: '', secret: { prompt, answer } };
}

export const password: Command = {
  name: 'password',
  inFull: true,
  usage: ['password'],
  help: 'Changes your password, and ends your logins of the browser page. It asks for the old and the new, which are not shown. An empty line gives up.',
  run(_, args) {
    if (args.verbatim().trim() !== '')
      refuse('Type "password" alone. It then asks for them, so that they are not shown.');
    // Nothing is checked until the last answer. After an early refusal, the next pasted password would be run
    // as a command.
    return askSecret(SECRET_PROMPTS.old, (old) =>
      askSecret(SECRET_PROMPTS.chosen, (chosen) =>
        askSecret(SECRET_PROMPTS.again, (again) => async (services) => {
          if (again !== chosen) refuse('The two differ, so your password stays as it was.');
          await services.changePassword(old, chosen);
          return reply('Your password is changed, and your logins of the page have ended.');
        }),
      ),
    );
  },
};

export const wizlist: Command = {
  name: 'wizlist',
  usage: ['wizlist'],
  help: 'Lists every account, by rank.',
  run: (context) => async (services) => {
    const accounts = await services.accounts();
    return reply(
      ...RANKS.toReversed().flatMap((rank) => {
        const names = accounts.filter((it) => it.rank === rank).map(({ name }) => name);
        if (names.length === 0) return [];
        return [`${capitalise(rank)}s:`, ...wrap(context, names.join(' '), '  ')];
      }),
    );
  },
};

function accountCommand(usage: string, help: string, read: (args: Args) => AccountAction): Command {
  return {
    name: usage.split(' ')[0] ?? usage,
    inFull: true,
    usage: [`account ${usage}`],
    help,
    run(_, args): ServiceRequest {
      const action = read(args);
      return async (services) => reply(...(await services.manageAccounts(action)));
    },
  };
}

const nameIn = (args: Args) => args.word("account's name");
const RANK_SYNTAX = RANKS.join('|');

export const account = commandGroup(
  { name: 'account', help: 'Manages accounts, for an implementor.' },
  [
    accountCommand('list', 'Lists the accounts, and when each was last seen.', () => ({
      to: 'list',
    })),
    accountCommand(
      `add <name> [${RANK_SYNTAX} [<security>]]`,
      'Adds an account, and shows its password once.',
      (args) => ({
        to: 'add',
        name: nameIn(args),
        rank: args.done ? 'builder' : args.choice('rank', RANKS),
        security: args.optionalInteger('security', 0, MAX_SECURITY),
      }),
    ),
    accountCommand(
      `set <name> [${RANK_SYNTAX}] [<security>] [protected|unprotected]`,
      'Changes an account, at once. A protected one cannot be removed or pruned.',
      (args) => {
        const [name, rank] = [nameIn(args), args.accept(...RANKS)];
        const security = args.atNumber ? args.integer('security', 0, MAX_SECURITY) : undefined;
        const mark = args.accept('protected', 'unprotected');
        if (!rank && !args.done) args.choice('rank', RANKS);
        return { to: 'set', name, rank, security, protected: mark && mark === 'protected' };
      },
    ),
    accountCommand(
      'passwd <name>',
      'Gives another account a new password, shows it once, and logs that account out.',
      (args) => ({ to: 'passwd', name: nameIn(args) }),
    ),
    accountCommand(
      'remove <name>',
      'Removes an account, with its drafts, mail, what it carries and its places among the builders of areas. Its history stays.',
      (args) => ({ to: 'remove', name: nameIn(args) }),
    ),
    accountCommand(
      'prune [<days>] [confirm]',
      `Lists the accounts that have been idle for so long, ${DEFAULT_IDLE_DAYS} days unless told. With "confirm" it removes them.`,
      (args) => ({
        to: 'prune',
        days: args.atNumber ? args.integer('number of days', 0, MAX_IDLE_DAYS) : DEFAULT_IDLE_DAYS,
        dryRun: !args.accept('confirm'),
      }),
    ),
  ],
);
