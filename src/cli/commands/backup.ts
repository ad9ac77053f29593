import { backUp, type Tally } from '../../store/backup.js';
import { placeOf } from '../../store/place.js';
import { restore } from '../../store/restore.js';
import { plural } from '../../world/wording.js';
import { say } from '../report.js';

function describeRowCounts(tally: Tally): string {
  return ['Room', 'Revision', 'Account']
    .map((table) => plural(tally.get(table) ?? 0, table.toLowerCase()))
    .join(', ');
}

export async function backUpWorld(file: string, dataDir: string): Promise<void> {
  const place = placeOf(dataDir);
  say(
    `Backed up the world in ${place.name} to ${file}: ${describeRowCounts(await backUp(place, file))}.`,
  );
}

export async function restoreWorld(file: string, dataDir: string): Promise<void> {
  const place = placeOf(dataDir);
  say(
    `Restored the world in ${place.name} from ${file}: ${describeRowCounts(await restore(place, file))}.`,
  );
  say('To write the files for the game, type "asave world".');
}
