// The options of `olc serve` for connection limits, proxies, origins and the log.
import { InvalidArgumentError, Option, type Command } from 'commander';
import { LIMITS, MAX_CONNECTIONS_SETTING } from '../../limits.js';
import { addressMatcher } from '../../net/address.js';
import { normaliseOrigin } from '../../net/http/origins.js';
import { wholeNumber } from '../options.js';

export interface ServerFlags {
  readonly maxConnections: number;
  readonly maxPerAddress: number;
  readonly trustProxy?: readonly string[];
  readonly allowOrigin?: readonly string[];
  readonly logLevel: string;
}

export const serverOptions = () => [
  new Option('--max-connections <n>', 'the most connections, on both ports together')
    .env('OLC_MAX_CONNECTIONS')
    .argParser(wholeNumber(1, MAX_CONNECTIONS_SETTING))
    .default(LIMITS.connections),
  new Option('--max-per-address <n>', 'the most connections from one address')
    .env('OLC_MAX_PER_ADDRESS')
    .argParser(wholeNumber(1, MAX_CONNECTIONS_SETTING))
    .default(LIMITS.connectionsPerAddress),
  new Option('--trust-proxy <addresses>', 'the reverse proxies whose X-Forwarded-For is believed')
    .env('OLC_TRUST_PROXY')
    .argParser(addressList),
  new Option('--allow-origin <origins>', 'the other sites whose web clients may connect to /ws')
    .env('OLC_ALLOW_ORIGIN')
    .argParser(originList),
  new Option(
    '--log-level <level>',
    'the least that is logged, on standard error; on a terminal, warn unless given',
  )
    .env('OLC_LOG_LEVEL')
    .choices(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info'),
];

/** A person at a terminal sees only warnings and errors, unless they have chosen a level. */
export function logLevelOf(serve: Command): string {
  const isChosen = serve.getOptionValueSource('logLevel') !== 'default';
  return process.stderr.isTTY && !isChosen ? 'warn' : serve.opts<ServerFlags>().logLevel;
}

function originList(text: string): string[] {
  return text.split(',').map((given) => {
    const origin = normaliseOrigin(given.trim());
    if (origin !== undefined) return origin;
    throw new InvalidArgumentError(
      'It must be origins with no path, parted by commas, such as https://client.example,http://localhost:8080, or * for all.',
    );
  });
}

function addressList(text: string): string[] {
  const ranges = text.split(',').map((range) => range.trim());
  try {
    addressMatcher(ranges);
    return ranges;
  } catch {
    throw new InvalidArgumentError(
      'It must be addresses or ranges, parted by commas, such as 127.0.0.1,fd00::/8.',
    );
  }
}
