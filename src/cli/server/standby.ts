import { setTimeout as sleep } from 'node:timers/promises';
import { DatabaseUnavailable } from '../../store/availability.js';
import { connect } from '../../store/connect.js';
import { locateDatabase, type DatabaseLocation } from '../../store/location.js';
import { WorldLocked } from '../../store/world-locked.js';
import { Workshop, type WorkshopOptions } from '../../workshop/workshop.js';

const POLL_MS = 250;
/** After a database outage, the server that owned the world gets this long to lock it again. */
const GRACE_MS = 5000;

/**
 * For `--standby`: waits until no other olc owns the world, and opens it. Undefined if `stopped` settles
 * first.
 */
export async function openWhenFree(
  options: WorkshopOptions,
  stopped: Promise<unknown>,
  warn: (text: string) => void,
): Promise<Workshop | undefined> {
  const stop = new AbortController();
  void stopped.then(() => stop.abort());
  /** Resolves to false if the server was told to stop meanwhile. */
  const pause = (ms: number) => sleep(ms, true, { signal: stop.signal }).catch(() => false);
  let lastWarning = '';
  for (;;) {
    try {
      return await Workshop.open(options);
    } catch (error) {
      if (!(error instanceof WorldLocked || error instanceof DatabaseUnavailable)) throw error;
      const why = error instanceof WorldLocked ? 'Another olc has the world.' : error.message;
      if (why !== lastWarning) warn(`Standing by. ${why}`);
      lastWarning = why;
      if (!(await pause(POLL_MS))) return undefined;
      if (error instanceof DatabaseUnavailable) {
        while (!(await isReachable(locateDatabase(options.dataDir, options.databaseUrl))))
          if (!(await pause(POLL_MS))) return undefined;
        if (!(await pause(GRACE_MS))) return undefined;
      }
    }
  }
}

async function isReachable(place: DatabaseLocation): Promise<boolean> {
  try {
    await (await connect(place, { owner: false })).close();
    return true;
  } catch (error) {
    return !(error instanceof DatabaseUnavailable);
  }
}
