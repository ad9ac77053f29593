// The server's log. Nothing that a client typed or sent may be put into it, since any of that may
// be a password: callers give only addresses, counts and the names of accounts that have logged in.
import { pino, stdTimeFunctions, type DestinationStream, type Logger } from 'pino';
import { withoutSecrets } from './secrets.js';

export type Log = Logger;

export function openLog(level: string, destination: DestinationStream): Log {
  return pino(
    {
      level,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { fault: describe },
    },
    destination,
  );
}

/** Only an error's stack is logged. Its other properties may hold the data that was being processed. */
function describe(fault: unknown): string {
  if (!(fault instanceof Error)) return withoutSecrets(String(fault));
  return withoutSecrets(fault.stack ?? fault.message);
}
