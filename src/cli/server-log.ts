import { openLog, type Log } from '../log.js';
import type { SessionRegistry } from '../session/registry.js';

/** On standard error, where even a crash is then a line of JSON with no secret in it. */
export function serverLog(level: string): Log {
  const log = openLog(level, process.stderr);
  // A reader of the log that goes away must not take the server with it.
  process.stderr.on('error', () => undefined);
  process.on('uncaughtException', (fault) => {
    log.fatal({ fault }, 'crashed');
    process.exit(1);
  });
  return log;
}

/** Saves, imports and changes to accounts, and at the level `debug`, that each edit was made. */
export function logWork(registry: SessionRegistry, log: Log): void {
  registry.saves.listeners.add(({ name }, { saved, held }) => {
    const files = (areas: typeof saved | typeof held) => areas.map(({ area }) => area.filename);
    const level = held.length > 0 ? 'warn' : 'info';
    log[level]({ account: name, saved: files(saved), held: files(held) }, 'save');
  });
  registry.accountAdmin.listeners.add(({ to: order, ...details }, { name: by }) => {
    const told = Object.entries(details).filter(([key]) => key !== 'password');
    log.info({ order, ...Object.fromEntries(told), by }, 'account');
  });
  let lastImport = 0;
  registry.workshop.listeners.add(({ id: revision, author: account, command, changes }) => {
    if (!command.startsWith('import '))
      log.debug({ revision, account, changes: changes.length }, 'edit');
    else if (revision !== lastImport)
      log.info({ revision: (lastImport = revision), account }, 'import');
  });
}
