import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { LIMITS, type Limits } from '../limits.js';
import type { Log } from '../log.js';
import type { SessionRegistry } from '../session/session-registry.js';
import { refuse } from '../world/refusal.js';
import { addressMatcher } from './address.js';
import type { Certificate } from './certificate.js';
import { OpenConnections } from './connections.js';
import { httpServer } from './http/server.js';
import { LimitMonitor } from './limiters/limit-monitor.js';
import { LoginLimiter } from './limiters/login-limiter.js';
import { SocketLimiter, STOPPING_MESSAGE } from './limiters/socket-limiter.js';
import { explainListenError } from './listen-errors.js';
import { telnetServer } from './telnet/server.js';

/** A port of 0 takes any free one. */
export interface Addresses {
  readonly host: string;
  readonly telnetPort: number;
  readonly httpPort: number;
}

export interface ListenOptions {
  readonly log: Log;
  readonly limits?: Partial<Limits>;
  /** With a certificate, both ports speak only TLS. */
  readonly certificate?: Certificate;
  /** The addresses or ranges of the reverse proxies in front of the HTTP port. */
  readonly proxies?: readonly string[];
  /** The other sites whose pages may open a WebSocket, or `*`. */
  readonly origins?: readonly string[];
}

export interface ListeningServer extends Addresses {
  /** Finishes each builder's current line and the requests in progress, then closes every connection. */
  close(): Promise<void>;
}

/** Opens the telnet and HTTP ports. */
export async function listen(
  registry: SessionRegistry,
  { host, telnetPort, httpPort }: Addresses,
  { log, limits, certificate, proxies = [], origins = [] }: ListenOptions,
): Promise<ListeningServer> {
  const monitor = new LimitMonitor({ ...LIMITS, ...limits }, log);
  const sockets = new SocketLimiter(monitor);
  const logins = new LoginLimiter(registry.workshop.accounts, monitor);
  const connections = new OpenConnections(registry, logins, monitor);
  const context = { monitor, sockets, logins, connections, certificate, origins };
  const started = new Date();
  const status = () => ({
    started,
    players: registry.online.all().filter(({ builderState }) => !builderState.wizinvis).length,
  });
  const telnet = telnetServer(context, status);
  const { app, finishRequests } = await httpServer(registry, context, addressMatcher(proxies));
  const close = async () => {
    sockets.stopAccepting();
    telnet.close();
    await Promise.all([connections.closeAll(STOPPING_MESSAGE), finishRequests()]);
    sockets.destroyAllSoon();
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
      // Later errors, such as running out of file descriptors, are temporary and are only logged.
      server.on('error', registry.report);
      return (server.address() as AddressInfo).port;
    } catch (error) {
      await close();
      return refuse(
        `Cannot listen on ${host}:${port}: ${explainListenError(error, `--${what}-port`)}`,
      );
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
