import { chooseDialect } from '../formats/io/dialect-file.js';
import { WorldLocked } from '../store/world-locked.js';
import { Workshop } from '../workshop/workshop.js';
import { refuse } from '../world/refusal.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { sendJob, type RelayJob } from './relay.js';
import { warn } from './report.js';

/**
 * Locks the world and does the work. If a server holds the lock, relays the same job to that server
 * instead.
 */
export async function runOrRelay(
  flags: WorkshopFlags,
  job: RelayJob,
  work: (workshop: Workshop) => Promise<boolean>,
): Promise<boolean> {
  let workshop;
  try {
    workshop = await Workshop.open({ ...toWorkshopOptions(flags), isAlone: true });
  } catch (error) {
    if (!(error instanceof WorldLocked)) throw error;
    if (flags.bootCheck !== undefined && flags.bootCheck !== process.env.OLC_BOOT_CHECK)
      refuse(
        'Another olc has this world, and runs only the boot check of its own settings. Leave out --boot-check to hand it this job.',
      );
    const dialect = flags.dialect && (await chooseDialect(flags.dialect)).dialect.name;
    const succeeded = await sendJob(flags.data, job, dialect);
    return (
      succeeded ??
      refuse(
        `${error.message} If it is a server, it takes this job when you run it on the server's machine, with the same --data, DATABASE_URL and dialect.`,
      )
    );
  }
  const { availability } = workshop;
  availability.listeners.add(() => {
    if (availability.outage && !availability.isLost)
      warn('The database is away. If a commit was on its way, olc waits to learn how it ended.');
  });
  try {
    const succeeded = await work(workshop);
    if (succeeded) await workshop.storeChosenDialect();
    return succeeded;
  } finally {
    await workshop.close();
  }
}
