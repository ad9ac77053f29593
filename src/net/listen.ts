import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { LIMITS, type Limits } from '../limits.js';
import type { Log } from '../log.js';
import type { SessionRegistry } from '../session/registry.js';
import { refuse } from '../world/refusal.js';
import { addressesIn } from './address.js';
import type { Certificate } from './certificate.js';
import { Gate, STOPPING } from './gate.js';
import { httpServer } from './http.js';
import { Links } from './links.js';
import { Logins } from './logins.js';
import { telnetServer } from './telnet/server.js';
import { Watch } from './watch.js';
import { adviceOn } from './advice.js';

/** A port of 0 takes any free one. */
export interface Addresses {
  readonly host: string;
  readonly telnetPort: number;
  readonly httpPort: number;
}

export interface Safeguards {
  readonly log: Log;
  readonly limits?: Partial<Limits>;
  /** With one, both ports speak only TLS. */
  readonly certificate?: Certificate;
  /** The addresses or ranges of the reverse proxies in front of the HTTP port. */
  readonly proxies?: readonly string[];
  /** The other sites whose pages may open a WebSocket, or `*`. */
  readonly origins?: readonly string[];
}

export interface Listening extends Addresses {
  /** Finishes the line that each builder is on and the requests in hand, then closes every link. */
  close(): Promise<void>;
}

export async function listen(
  registry: SessionRegistry,
  { host, telnetPort, httpPort }: Addresses,
  { log, limits, certificate, proxies = [], origins = [] }: Safeguards,
): Promise<Listening> {
  const watch = new Watch({ ...LIMITS, ...limits }, log);
  const gate = new Gate(watch);
  const logins = new Logins(registry.workshop.accounts, watch);
  const links = new Links(registry, logins, watch);
  const entrance = { watch, gate, logins, links, certificate, origins };
  const started = new Date();
  const status = () => ({
    started,
    players: registry.online.all().filter(({ builderState }) => !builderState.wizinvis).length,
  });
  const telnet = telnetServer(entrance, status);
  const { app, finishRequests } = await httpServer(registry, entrance, addressesIn(proxies));
  const close = async () => {
    gate.shut();
    telnet.close();
    await Promise.all([links.closeAll(STOPPING), finishRequests()]);
    gate.clear();
    await app.close();
  };
  const open = async (
    what: string,
    port: number,
    server: Server,
    start: () => Promise<unknown>,
  ) => {
    try {
      await start();
      // Such as running out of file descriptors, which passes.
      server.on('error', registry.report);
      return (server.address() as AddressInfo).port;
    } catch (error) {
      await close();
      return refuse(`Cannot listen on ${host}:${port}: ${adviceOn(error, `--${what}-port`)}`);
    }
  };
  return {
    host,
    telnetPort: await open('telnet', telnetPort, telnet, () =>
      once(telnet.listen(telnetPort, host), 'listening'),
    ),
    httpPort: await open('http', httpPort, app.server, () => app.listen({ host, port: httpPort })),
    close,
  };
}
