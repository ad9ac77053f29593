// TLS with the meanings that libpq gives to `sslmode`. The pg driver's meanings differ: it treats "prefer"
// and "require" as "verify-full", and never falls back to a plain connection.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { readWholeFile } from '../../formats/io/whole-file.js';
import { errorMessage, refuse } from '../../world/refusal.js';

/** What each mode tries, in order. */
const MODES = new Map<string, readonly ('plain' | 'tls')[]>([
  ['disable', ['plain']],
  ['allow', ['plain', 'tls']],
  ['prefer', ['tls', 'plain']],
  ['require', ['tls']],
  ['verify-ca', ['tls']],
  ['verify-full', ['tls']],
]);

/** The driver's own spellings, which libpq lacks. */
const NO_VERIFY = 'no-verify';
const SSL_VALUES = new Map([
  ['0', 'disable'],
  ['false', 'disable'],
  [NO_VERIFY, NO_VERIFY],
]);

const FILES = ['sslrootcert', 'sslcert', 'sslkey'] as const;
const PARAMETERS = ['ssl', 'sslmode', 'sslnegotiation', 'uselibpqcompat', ...FILES];

type ReadSetting = (name: string) => string | undefined;

/** Returns the connection settings to try for this URL, in order. */
export function connectionAttempts(url: string): pg.ClientConfig[] {
  const given = new URL(url).searchParams;
  const setting: ReadSetting = (name) =>
    [given.get(name), process.env[`PG${name.toUpperCase()}`]].find(Boolean) ?? undefined;
  const connectionString = withoutTlsParameters(url);
  const plain = { connectionString, ssl: false, sslnegotiation: 'postgres' } as const;
  const sslnegotiation = setting('sslnegotiation') as pg.ClientConfig['sslnegotiation'];
  const isDirect = sslnegotiation === 'direct';
  const mode = modeIn(given) ?? setting('sslmode') ?? (isDirect ? 'verify-full' : 'prefer');
  const transports =
    MODES.get(mode === NO_VERIFY ? 'require' : mode) ??
    refuse(
      `The sslmode in DATABASE_URL or PGSSLMODE must be one of ${[...MODES.keys()].join(', ')}.`,
    );
  if (isDirect && transports.includes('plain'))
    refuse('With sslnegotiation=direct, the sslmode must be require, verify-ca or verify-full.');
  // A Unix socket never has TLS.
  if (new pg.Client(plain).host.startsWith('/')) return [plain];
  return transports.map((transport) =>
    transport === 'plain'
      ? plain
      : { connectionString, sslnegotiation, ssl: tlsOptions(mode, setting) },
  );
}

/**
 * Returns the mode that a URL names or implies. One that asks for TLS through another parameter must not
 * fall back to a plain connection.
 */
function modeIn(given: URLSearchParams): string | undefined {
  const [mode, ssl] = [given.get('sslmode'), given.get('ssl')];
  if (mode) return mode;
  if (FILES.some((name) => given.get(name))) return 'verify-full';
  return ssl ? (SSL_VALUES.get(ssl) ?? 'verify-full') : undefined;
}

/**
 * Removes the TLS parameters, because pg lets them override its `ssl` option. The rest of the URL stays as
 * it was written.
 */
function withoutTlsParameters(url: string): string {
  const isKept = (pair: string) => !PARAMETERS.some((name) => new URLSearchParams(pair).has(name));
  return url.replace(/(?<=\?)[^#]*/, (query) => query.split('&').filter(isKept).join('&'));
}

function tlsOptions(mode: string, setting: ReadSetting): ConnectionOptions {
  const read = (name: (typeof FILES)[number], path = setting(name)) => {
    try {
      return path === undefined ? undefined : readWholeFile(path);
    } catch (error) {
      return refuse(`Cannot read the ${name} for PostgreSQL: ${errorMessage(error)}.`);
    }
  };
  const clientCertificate = { cert: read('sslcert'), key: read('sslkey') };
  const root = setting('sslrootcert') ?? [usualRootFile()].find(existsSync);
  if (mode === NO_VERIFY || (root === undefined && !mode.startsWith('verify')))
    return { ...clientCertificate, rejectUnauthorized: false };
  // Anyone can get a certificate from a public authority, so with those the name must be checked too.
  if (root === undefined || root === 'system') return clientCertificate;
  const ca = read('sslrootcert', root);
  return mode === 'verify-full'
    ? { ...clientCertificate, ca }
    : { ...clientCertificate, ca, checkServerIdentity: () => undefined };
}

function usualRootFile(): string {
  const { APPDATA } = process.env;
  return join(APPDATA ? join(APPDATA, 'postgresql') : join(homedir(), '.postgresql'), 'root.crt');
}
