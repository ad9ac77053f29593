import { setImmediate as nextTurn } from 'node:timers/promises';
import { errorMessage } from '../world/refusal.js';
import type { SessionRegistry } from './session-registry.js';

const AWAY =
  'The database is away. You can look around and go on with a draft, but edits are refused until it is back. An edit that was being stored just now will be answered then.';
const BACK = 'The database is back, and you can edit again.';

/**
 * Tells the builders and the log when the database goes and comes back, and then stores the drafts
 * that were in memory only. Resolves, with the reason, if the database is lost for good.
 */
export function watchOutages(
  registry: SessionRegistry,
  log: (text: string) => void,
): Promise<Error> {
  const { availability } = registry.workshop;
  const tellAll = (text: string) => {
    for (const { account } of registry.online.all())
      registry.online.tell({ to: account.name, text });
  };
  return new Promise((resolve) => {
    availability.listeners.add(() => {
      const { outage, isLost } = availability;
      if (outage && isLost) {
        tellAll(outage.message);
        resolve(outage);
      } else if (outage) {
        log(`${errorMessage(outage.cause)} Edits are refused until it is back.`);
        tellAll(AWAY);
      } else {
        log('The database is back.');
        // Waiting a turn lets a commit that the outage interrupted be answered first.
        void nextTurn().then(async () => {
          await registry.storeBuilderStates();
          if (!availability.outage) tellAll(BACK);
        });
      }
    });
  });
}
