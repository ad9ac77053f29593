import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import type { Hall } from '../session/hall.js';
import { reasonFor, refuse } from '../world/refusal.js';
import type { Certificate } from './certificate.js';
import { httpServer } from './http.js';
import { Links } from './links.js';
import { telnetServer } from './telnet/server.js';

/** A port of 0 takes any free one. */
export interface Addresses {
  readonly host: string;
  readonly telnetPort: number;
  readonly httpPort: number;
}

export interface Listening extends Addresses {
  /** Finishes the line that each builder is on, then closes every link. */
  close(): Promise<void>;
}

/** With a certificate, both ports speak only TLS. */
export async function listen(
  hall: Hall,
  { host, telnetPort, httpPort }: Addresses,
  certificate?: Certificate,
): Promise<Listening> {
  const links = new Links(hall);
  const started = new Date();
  const status = () => ({
    started,
    players: [...hall.present()].filter(({ desk }) => !desk.wizinvis).length,
  });
  const telnet = telnetServer(links.connect, status, certificate);
  const http = await httpServer(hall, links.connect, certificate);
  const close = async () => {
    telnet.close();
    await links.closeAll('The server is stopping. Your work is safe.');
    await http.close();
  };
  const open = async (
    what: string,
    port: number,
    server: Server,
    start: () => Promise<unknown>,
  ) => {
    try {
      await start();
      return (server.address() as AddressInfo).port;
    } catch (error) {
      await close();
      return refuse(
        `Cannot listen on ${host}:${port}: ${reasonFor(error)}. Choose another with --${what}-port.`,
      );
    }
  };
  return {
    host,
    telnetPort: await open('telnet', telnetPort, telnet, () =>
      once(telnet.listen(telnetPort, host), 'listening'),
    ),
    httpPort: await open('http', httpPort, http.server, () =>
      http.listen({ host, port: httpPort }),
    ),
    close,
  };
}
