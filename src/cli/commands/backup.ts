import { backUp, type RowCounts } from '../../store/backup/backup.js';
import { restore } from '../../store/backup/restore.js';
import { locateDatabase } from '../../store/location.js';
import { plural } from '../../world/wording.js';
import { printLine } from '../report.js';

function describeRowCounts(tally: RowCounts): string {
  return ['Room', 'Revision', 'Account']
    .map((table) => plural(tally.get(table) ?? 0, table.toLowerCase()))
    .join(', ');
}

export async function backUpWorld(file: string, dataDir: string): Promise<void> {
  const place = locateDatabase(dataDir);
  printLine(
    `Backed up the world in ${place.name} to ${file}: ${describeRowCounts(await backUp(place, file))}.`,
  );
}

export async function restoreWorld(file: string, dataDir: string): Promise<void> {
  const place = locateDatabase(dataDir);
  printLine(
    `Restored the world in ${place.name} from ${file}: ${describeRowCounts(await restore(place, file))}.`,
  );
  printLine('To write the files for the game, type "asave world".');
}
