import { once } from 'node:events';
import { resolve } from 'node:path';
import { readCertificate } from '../net/certificate.js';
import { listen, type Addresses } from '../net/listen.js';
import type { Editors } from '../session/editor.js';
import { Hall } from '../session/hall.js';
import { watchOutages } from '../session/outages.js';
import { placeOf } from '../store/place.js';
import { generatePassword } from '../workshop/passwords.js';
import { starterArea } from '../workshop/starter.js';
import { SYSTEM, Workshop } from '../workshop/workshop.js';
import { TOP_SECURITY } from '../world/account.js';
import { nextFreeBlock } from '../world/vnums.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { bringInAside } from './import.js';
import { obey } from './orders.js';
import { takeJobs } from './relay.js';
import { say, warn } from './report.js';
import { typeAll } from './run.js';
import { standBy } from './standby.js';
import { startAutosave } from '../session/autosave.js';

export interface ServeFlags extends WorkshopFlags, Addresses {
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
  const stopped = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const workshop = await (flags.standby ? standBy(options, stopped) : Workshop.open(options));
  if (!workshop) return;
  void stopped.then(() => workshop.availability.stopWaiting());
  const closers: (() => Promise<void>)[] = [];
  try {
    await furnish(workshop);
    const hall = new Hall(workshop, editors, console.error);
    const lost = watchOutages(hall, warn);
    const server = await listen(hall, flags, certificate);
    closers.unshift(() => server.close());
    const stopJobs = await takeJobs(options.dataDir, workshop.dialect.name, (job) => {
      if (job.type === 'order') return obey(hall, job.order);
      return job.type === 'run' ? typeAll(hall, job) : bringInAside(workshop, job);
    });
    closers.unshift(stopJobs);
    // Only once the ports are ours, so that the password is not lost in a start that fails.
    const password = await addFirstAccount(workshop);
    const urlHost = server.host.includes(':') ? `[${server.host}]` : server.host;
    say(
      [
        `olc is serving the ${workshop.dialect.name} world in ${placeOf(options.dataDir).name}`,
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
    const stopAutosave = startAutosave(hall, flags.autosave, warn);
    const stopClock = hall.theatre.start(console.error);
    const failure = await Promise.race([stopped, lost]);
    stopClock();
    stopAutosave();
    if (failure instanceof Error) throw failure;
  } finally {
    for (const close of closers) await close();
    await workshop.close();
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
