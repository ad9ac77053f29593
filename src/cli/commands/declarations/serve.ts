import { Option, type Command } from 'commander';
import type { Editors } from '../../../session/editor.js';
import {
  autosaveMinutes,
  notEmpty,
  savingOptions,
  wholeNumber,
  workshopOptions,
} from '../../options.js';
import { logLevelOf, serverOptions } from '../../server/options.js';
import type { ServeFlags } from '../serve.js';
import { addSubcommand } from './subcommand.js';

const port = (name: string, initial: number) =>
  new Option(`--${name}-port <port>`, `the ${name} port`)
    .env(`OLC_${name.toUpperCase()}_PORT`)
    .argParser(wholeNumber(0, 65535))
    .default(initial);

export function declareServeCommand(olc: Command, editors: () => Promise<Editors>): void {
  addSubcommand(olc, 'serve', 'let builders connect', [
    new Option('--host <address>', 'the address to listen on')
      .env('OLC_HOST')
      .argParser(notEmpty)
      .default('127.0.0.1'),
    port('telnet', 4000),
    port('http', 4080),
    new Option('--tls-cert <file>', 'a certificate in PEM; both ports then speak only TLS').env(
      'OLC_TLS_CERT',
    ),
    new Option('--tls-key <file>', "the certificate's private key").env('OLC_TLS_KEY'),
    new Option('--autosave <minutes>', 'how often changed areas are saved; 0 is never')
      .env('OLC_AUTOSAVE')
      .argParser(autosaveMinutes)
      .default(15),
    new Option('--standby', 'if another olc has the world, wait, and take over when it stops'),
    ...serverOptions(),
    ...workshopOptions(),
    ...savingOptions(),
  ]).action(async (flags: ServeFlags, self: Command) =>
    (await import('../serve.js')).serve({ ...flags, logLevel: logLevelOf(self) }, await editors()),
  );
}
