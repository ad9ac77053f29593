import { openLog, type Log } from '../log.js';
import type { Hall } from '../session/hall.js';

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

/** Saves, and at the level `debug`, that each edit was made. */
export function logWork(hall: Hall, log: Log): void {
  hall.saveListeners.add(({ name }, { saved, held }) => {
    const files = (areas: typeof saved | typeof held) => areas.map(({ area }) => area.filename);
    const level = held.length > 0 ? 'warn' : 'info';
    log[level]({ account: name, saved: files(saved), held: files(held) }, 'save');
  });
  if (!log.isLevelEnabled('debug')) return;
  hall.workshop.listeners.add(({ id, author, changes }) =>
    log.debug({ revision: id, account: author, changes: changes.length }, 'edit'),
  );
}
