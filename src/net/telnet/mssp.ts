import { VERSION } from '../../package.js';

const [VARIABLE, VALUE] = ['\x01', '\x02'];

/** What anyone may know of the server without logging in. */
export interface ServerStatus {
  readonly players: number;
  readonly started: Date;
}

/** The body of the subnegotiation for MSSP, the MUD Server Status Protocol. */
export function msspReport({ players, started }: ServerStatus): Buffer {
  const facts = {
    NAME: 'olc',
    PLAYERS: players,
    UPTIME: Math.floor(started.getTime() / 1000),
    CODEBASE: `olc ${VERSION}`,
  };
  const pairs = Object.entries(facts).map(([name, fact]) => `${VARIABLE}${name}${VALUE}${fact}`);
  return Buffer.from(pairs.join(''));
}
