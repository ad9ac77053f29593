import { once } from 'node:events';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { readCertificate } from '../../net/certificate.js';
import { listen, type Addresses } from '../../net/listen.js';
import { VERSION } from '../../package.js';
import { withoutSecrets } from '../../secrets.js';
import { startAutosave } from '../../session/autosave.js';
import type { Editors } from '../../session/editor.js';
import { watchOutages } from '../../session/outages.js';
import { SessionRegistry } from '../../session/session-registry.js';
import { locateDatabase } from '../../store/location.js';
import { generatePassword } from '../../workshop/accounts/passwords.js';
import { starterArea } from '../../workshop/starter.js';
import { SYSTEM, Workshop } from '../../workshop/workshop.js';
import { MAX_SECURITY } from '../../world/account.js';
import { refuse } from '../../world/refusal.js';
import { nextFreeBlock } from '../../world/vnums.js';
import { toWorkshopOptions, type WorkshopFlags } from '../options.js';
import { listenForJobs } from '../relay.js';
import { printLine } from '../report.js';
import { logActivity, openServerLog } from '../server/log.js';
import type { ServerFlags } from '../server/options.js';
import { openWhenFree } from '../server/standby.js';
import { welcomeText, type FirstLogin } from '../server/welcome.js';
import { performAccountAction } from './account-actions.js';
import { importOnServer } from './import.js';
import { runLines } from './run.js';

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
  const log = openServerLog(flags.logLevel);
  const report = (fault: unknown) => log.error({ fault }, 'fault');
  const warning = (about: string) => (why: string) => log.warn({ why: withoutSecrets(why) }, about);
  const stopped = Promise.race(
    ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => once(process, signal).then(() => signal)),
  );
  const workshop = await (flags.standby
    ? openWhenFree(options, stopped, warning('standby'))
    : Workshop.open(options));
  if (!workshop) return;
  void stopped.then(() => workshop.availability.stopWaiting());
  /** These all run before the workshop closes, whether the server stops normally or fails. */
  const cleanups: (() => unknown)[] = [];
  try {
    await addStarterArea(workshop);
    const registry = new SessionRegistry(workshop, editors, report);
    logActivity(registry, log);
    const lost = watchOutages(registry, warning('database'));
    const server = await listen(registry, flags, {
      log,
      certificate,
      proxies: flags.trustProxy,
      origins: flags.allowOrigin,
      limits: { connections: flags.maxConnections, connectionsPerAddress: flags.maxPerAddress },
    });
    cleanups.push(() => server.close());
    const stopJobs = await listenForJobs(options.dataDir, workshop.dialect.name, (job) => {
      if (job.type === 'order') return performAccountAction(registry, job.order);
      return job.type === 'run' ? runLines(registry, job) : importOnServer(workshop, job);
    });
    cleanups.push(stopJobs);
    // These wait until the ports are open, so that a failed start changes no dialect and loses no password.
    await workshop.storeChosenDialect();
    const firstLogin = await addFirstAccount(workshop);
    printLine(
      welcomeText({
        addresses: server,
        isTls: certificate !== undefined,
        dialect: workshop.dialect.name,
        database: locateDatabase(options.dataDir).name,
        areaDir: options.areaDir,
        firstLogin,
      }),
    );
    const { host, telnetPort, httpPort } = server;
    log.info({ version: VERSION, host, telnetPort, httpPort, tls: !!certificate }, 'started');
    cleanups.push(
      startAutosave(registry, flags.autosave, warning('autosave')),
      registry.playRunner.start(report),
    );
    const cause = await Promise.race([stopped, lost]);
    if (cause instanceof Error) throw cause;
    log.info({ signal: cause }, 'stopping');
    if (workshop.availability.outage)
      warning('database')('It is away, so what was typed into drafts since it went is lost.');
  } finally {
    await Promise.all(cleanups.map((stop) => stop()));
    await workshop.close();
  }
  log.info('stopped');
}

/** A missing folder will be created, so its nearest existing ancestor is checked instead. */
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

async function addStarterArea(workshop: Workshop): Promise<void> {
  const { world, dialect } = workshop;
  const vnums = nextFreeBlock(world, dialect.maxVnum);
  if (world.areas().length > 0 || !vnums) return;
  await workshop.commit({ author: SYSTEM, command: 'first start', changes: starterArea(1, vnums) });
}

/** Adds an implementor if there are no accounts, and returns its name and password. */
async function addFirstAccount({ accounts }: Workshop): Promise<FirstLogin | undefined> {
  if ((await accounts.all()).length > 0) return undefined;
  const password = generatePassword();
  await accounts.add(
    { name: FIRST_ACCOUNT, rank: 'implementor', security: MAX_SECURITY },
    password,
  );
  return { name: FIRST_ACCOUNT, password };
}
