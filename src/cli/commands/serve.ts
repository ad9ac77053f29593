import { once } from 'node:events';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readCertificate } from '../../net/certificate.js';
import { listen, type Addresses } from '../../net/listen.js';
import { VERSION } from '../../package.js';
import { withoutSecrets } from '../../secrets.js';
import type { Editors } from '../../session/editor.js';
import { SessionRegistry } from '../../session/registry.js';
import { watchOutages } from '../../session/outages.js';
import { placeOf } from '../../store/place.js';
import { generatePassword } from '../../workshop/accounts/passwords.js';
import { starterArea } from '../../workshop/starter.js';
import { SYSTEM, Workshop } from '../../workshop/workshop.js';
import { TOP_SECURITY } from '../../world/account.js';
import { refuse } from '../../world/refusal.js';
import { nextFreeBlock } from '../../world/vnums.js';
import { toWorkshopOptions, type WorkshopFlags } from '../options.js';
import { bringInAside } from './import.js';
import { obey } from '../orders.js';
import { takeJobs } from '../relay.js';
import { say } from '../report.js';
import { typeAll } from './run.js';
import { logWork, serverLog } from '../server-log.js';
import type { ServerFlags } from '../server-options.js';
import { standBy } from '../standby.js';
import { startAutosave } from '../../session/autosave.js';

export interface ServeFlags extends WorkshopFlags, ServerFlags, Addresses {
  /** In minutes. 0 is never. */
  readonly autosave: number;
  readonly standby?: boolean;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
}

const FIRST_ACCOUNT = 'Admin';

/** Serves until the process is told to stop. */
export async function serve(flags: ServeFlags, editors: Editors): Promise<void> {
  const options = toWorkshopOptions(flags);
  const certificate = readCertificate(flags.tlsCert, flags.tlsKey);
  requireWritable(options.dataDir, '--data');
  requireWritable(options.areaDir, '--area-dir');
  const log = serverLog(flags.logLevel);
  const report = (fault: unknown) => log.error({ fault }, 'fault');
  const warning = (about: string) => (why: string) => log.warn({ why: withoutSecrets(why) }, about);
  const stopped = Promise.race(
    ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal).then(() => signal)),
  );
  const workshop = await (flags.standby
    ? standBy(options, stopped, warning('standby'))
    : Workshop.open(options));
  if (!workshop) return;
  void stopped.then(() => workshop.availability.stopWaiting());
  /** Run together however it ends, before the world is let go. */
  const stops: (() => unknown)[] = [];
  try {
    await furnish(workshop);
    const registry = new SessionRegistry(workshop, editors, report);
    logWork(registry, log);
    const lost = watchOutages(registry, warning('database'));
    const server = await listen(registry, flags, {
      log,
      certificate,
      proxies: flags.trustProxy,
      origins: flags.allowOrigin,
      limits: { connections: flags.maxConnections, connectionsPerAddress: flags.maxPerAddress },
    });
    stops.push(() => server.close());
    const stopJobs = await takeJobs(options.dataDir, workshop.dialect.name, (job) => {
      if (job.type === 'order') return obey(registry, job.order);
      return job.type === 'run' ? typeAll(registry, job) : bringInAside(workshop, job);
    });
    stops.push(stopJobs);
    // Only once the ports are ours, so that a start that fails changes nothing and loses no password.
    await workshop.keepDialect();
    const password = await addFirstAccount(workshop);
    const urlHost = server.host.includes(':') ? `[${server.host}]` : server.host;
    // A browser will not open the address that stands for every interface.
    const pageHost = ['0.0.0.0', '::'].includes(server.host) ? 'localhost' : urlHost;
    say(
      [
        `olc is serving the ${workshop.dialect.name} world in ${placeOf(options.dataDir).name}`,
        `  Page:       ${certificate ? 'https' : 'http'}://${pageHost}:${server.httpPort}/`,
        `  Connect:    telnet ${server.host} ${server.telnetPort}${certificate ? ', over TLS' : ''}`,
        `  WebSocket:  ${certificate ? 'wss' : 'ws'}://${urlHost}:${server.httpPort}/ws`,
        `  Area files: ${resolve(options.areaDir)}`,
        ...(password
          ? [
              '',
              'Log in with this. It is shown only once.',
              `  Name:     ${FIRST_ACCOUNT}`,
              `  Password: ${password}`,
            ]
          : []),
      ].join('\n'),
    );
    const { host, telnetPort, httpPort } = server;
    log.info({ version: VERSION, host, telnetPort, httpPort, tls: !!certificate }, 'started');
    stops.push(
      startAutosave(registry, flags.autosave, warning('autosave')),
      registry.playRunner.start(report),
    );
    const cause = await Promise.race([stopped, lost]);
    if (cause instanceof Error) throw cause;
    log.info({ signal: cause }, 'stopping');
    if (workshop.availability.away)
      warning('database')('It is away, so what was typed into drafts since it went is lost.');
  } finally {
    await Promise.all(stops.map((stop) => stop()));
    await workshop.close();
  }
  log.info('stopped');
}

/** A folder that is not there yet will be made, so the nearest one above it must do. */
function requireWritable(folder: string, flag: string): void {
  let path = resolve(folder);
  while (!existsSync(path)) path = dirname(path);
  const fault = (why: string) => refuse(`Cannot use ${folder} for ${flag}: ${path} ${why}.`);
  if (!statSync(path).isDirectory()) fault('is not a folder');
  try {
    accessSync(path, constants.W_OK);
  } catch {
    fault('may not be written to by this user');
  }
}

async function furnish(workshop: Workshop): Promise<void> {
  const { world, dialect } = workshop;
  const vnums = nextFreeBlock(world, dialect.maxVnum);
  if (world.areas().length > 0 || !vnums) return;
  await workshop.commit({ author: SYSTEM, command: 'first start', changes: starterArea(1, vnums) });
}

/** Gives the password, if there were no accounts. */
async function addFirstAccount({ accounts }: Workshop): Promise<string | undefined> {
  if ((await accounts.all()).length > 0) return undefined;
  const password = generatePassword();
  await accounts.add(
    { name: FIRST_ACCOUNT, rank: 'implementor', security: TOP_SECURITY },
    password,
  );
  return password;
}
