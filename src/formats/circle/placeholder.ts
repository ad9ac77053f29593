// tbaMUD stops if it counts no record in its trigger files. It counts `#99999` as a record, and then
// takes it for the end of the file. So a file with only that line lets a world boot without triggers.
import type { Finding } from '../../world/finding.js';
import { textFile, type WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';

/** No zone's file can have this name, and it sorts after theirs. */
export const PLACEHOLDER_NAME = '99999.none';
export const PLACEHOLDER = textFile(`trg/${PLACEHOLDER_NAME}`, '#99999\n$~\n');

export function hasRecord(file: WorldFile | undefined): boolean {
  return file !== undefined && /^#/m.test(decodeText(file.bytes));
}

export function noTriggerFinding({ name }: WorldFile): Finding {
  const message = `This lists no trigger, and tbaMUD does not boot like that. "asave list" and "olc export" mend it by adding ${PLACEHOLDER.name}.`;
  return { severity: 'warning', code: 'no-trigger', message, file: name };
}
