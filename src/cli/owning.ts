import { chooseDialect } from '../formats/dialect-file.js';
import { Locked } from '../store/lock.js';
import { Workshop } from '../workshop/workshop.js';
import { toWorkshopOptions, type WorkshopFlags } from './options.js';
import { handOver, type Job } from './relay.js';

/** Takes the world and does the work, or hands the same job to the server that has the world. */
export async function hereOrThere(
  flags: WorkshopFlags,
  job: Job,
  work: (workshop: Workshop) => Promise<boolean>,
): Promise<boolean> {
  let workshop;
  try {
    workshop = await Workshop.open(toWorkshopOptions(flags));
  } catch (error) {
    if (!(error instanceof Locked)) throw error;
    const dialect = flags.dialect && (await chooseDialect(flags.dialect)).dialect.name;
    const succeeded = await handOver(flags.data, job, dialect);
    if (succeeded === undefined) throw error;
    return succeeded;
  }
  try {
    return await work(workshop);
  } finally {
    await workshop.close();
  }
}
