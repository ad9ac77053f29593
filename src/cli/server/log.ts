import { openLog, type Log } from '../../log.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { forTerminal } from '../../session/terminal/text.js';

/**
 * Opens the log on standard error: as plain text if that is a terminal, and otherwise as lines of JSON.
 * A crash is logged too, so that its message has its secrets removed.
 */
export function openServerLog(level: string): Log {
  const { stderr } = process;
  const log = openLog(
    level,
    stderr.isTTY ? { write: (json) => void stderr.write(asPlainText(json)) } : stderr,
  );
  // The server must keep running if the process that reads its log exits.
  stderr.on('error', () => undefined);
  process.on('uncaughtException', (fault) => {
    log.fatal({ fault }, 'crashed');
    process.exit(1);
  });
  return log;
}

interface LogEntry extends Record<string, unknown> {
  readonly level: string;
  readonly time: string;
  readonly msg: string;
  readonly why?: string;
  readonly fault?: string;
}

/** For example: `14:03:22 warn: login failed (via: telnet, address: 127.0.0.1)`. */
function asPlainText(json: string): string {
  const { level, time, msg, why, fault, ...fields } = JSON.parse(json) as LogEntry;
  const details = Object.entries(fields).map(
    ([name, value]) => `${name}: ${typeof value === 'string' ? value : JSON.stringify(value)}`,
  );
  const clock = new Date(time).toTimeString().slice(0, 8);
  const line = [level, msg, why ?? fault].filter(Boolean).join(': ');
  return forTerminal(
    `${clock} ${line}${details.length > 0 ? ` (${details.join(', ')})` : ''}\n`,
    false,
  );
}

/** Logs saves, imports and changes to accounts. At the level `debug`, it logs each edit too. */
export function logActivity(registry: SessionRegistry, log: Log): void {
  registry.saves.listeners.add(({ name }, { saved, held }) => {
    const files = (areas: typeof saved | typeof held) => areas.map(({ area }) => area.filename);
    const level = held.length > 0 ? 'warn' : 'info';
    log[level]({ account: name, saved: files(saved), held: files(held) }, 'save');
  });
  registry.accountAdmin.listeners.add(({ to: order, ...details }, { name: by }) => {
    const loggable = Object.entries(details).filter(([key]) => key !== 'password');
    log.info({ order, ...Object.fromEntries(loggable), by }, 'account');
  });
  let lastImport = 0;
  registry.workshop.listeners.add(({ id: revision, author: account, command, changes }) => {
    if (!command.startsWith('import '))
      log.debug({ revision, account, changes: changes.length }, 'edit');
    else if (revision !== lastImport)
      log.info({ revision: (lastImport = revision), account }, 'import');
  });
}
