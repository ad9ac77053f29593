import { Option, type Command } from 'commander';
import { MAX_VNUM } from '../../../world/schema-parts.js';
import { dataOption, wholeNumber } from '../../options.js';
import { errorMessageOf } from '../../report.js';
import type { CarriedFlags } from '../carried.js';
import type { SignFlags } from '../sign.js';
import { addSubcommand, type SetOutcome } from './subcommand.js';

interface MailFlags {
  readonly data: string;
}

/** Declares `mail`, `carried` and `sign`. */
export function declareAdminCommands(olc: Command, setOutcome: SetOutcome): void {
  const mail = olc.command('mail').description("look into builders' mail, and change none of it");
  addSubcommand(
    mail,
    'has <name>',
    'exit with 0 if the builder has unread mail, 1 if not, and 2 on an error',
    [dataOption()],
  ).action(async (name: string, { data }: MailFlags, has: Command) => {
    const { hasMail } = await import('../mail.js');
    setOutcome(
      await hasMail(name, data).catch((error: unknown) =>
        has.error(`olc: ${errorMessageOf(error)}`),
      ),
    );
  });
  addSubcommand(mail, 'index', 'list who has letters from whom', [dataOption()]).action(
    async ({ data }: MailFlags) => (await import('../mail.js')).indexMail(data),
  );
  addSubcommand(mail, 'read <name>', "print a builder's letters", [dataOption()]).action(
    async (name: string, { data }: MailFlags) => (await import('../mail.js')).readMail(name, data),
  );

  addSubcommand(olc, 'carried [name]', 'list what one builder carries, or all do', [
    new Option('--vnum <n>', 'only this object, and what it is inside').argParser(
      wholeNumber(0, MAX_VNUM),
    ),
    dataOption(),
  ]).action(async (name: string | undefined, flags: CarriedFlags) =>
    (await import('../carried.js')).listCarried(name, flags),
  );

  addSubcommand(olc, 'sign <file>', 'show a notice to whoever connects; "-" is standard input', [
    new Option('--port <port>', 'the port to listen on')
      .argParser(wholeNumber(0, 65535))
      .makeOptionMandatory(),
    new Option('--host <address>', 'the address to listen on').env('OLC_HOST').default('127.0.0.1'),
  ]).action(async (file: string, flags: SignFlags) =>
    (await import('../sign.js')).showSign(file, flags),
  );
}
