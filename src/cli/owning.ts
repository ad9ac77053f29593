import { chooseDialect } from '../formats/io/dialect-file.js';
import { Locked } from '../store/lock.js';
import { Workshop } from '../workshop/workshop.js';
import { refuse } from '../world/refusal.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { handOver, type Job } from './relay.js';
import { warn } from './report.js';

/**
 * Locks the world and does the work. If a server holds the lock, relays the same job to that server
 * instead.
 */
export async function hereOrThere(
  flags: WorkshopFlags,
  job: Job,
  work: (workshop: Workshop) => Promise<boolean>,
): Promise<boolean> {
  let workshop;
  try {
    workshop = await Workshop.open({ ...toWorkshopOptions(flags), isAlone: true });
  } catch (error) {
    if (!(error instanceof Locked)) throw error;
    if (flags.bootCheck !== undefined && flags.bootCheck !== process.env.OLC_BOOT_CHECK)
      refuse(
        'Another olc has this world, and runs only the boot check of its own settings. Leave out --boot-check to hand it this job.',
      );
    const dialect = flags.dialect && (await chooseDialect(flags.dialect)).dialect.name;
    const succeeded = await handOver(flags.data, job, dialect);
    return (
      succeeded ??
      refuse(
        `${error.message} If it is a server, it takes this job when you run it on the server's machine, with the same --data, DATABASE_URL and dialect.`,
      )
    );
  }
  const { availability } = workshop;
  availability.listeners.add(() => {
    if (availability.away && !availability.isLost)
      warn('The database is away. If a commit was on its way, olc waits to learn how it ended.');
  });
  try {
    const succeeded = await work(workshop);
    if (succeeded) await workshop.keepDialect();
    return succeeded;
  } finally {
    await workshop.close();
  }
}
