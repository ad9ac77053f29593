// A backup file is gzipped JSON, one value on each line: a header, then for each table a line with its name
// and columns followed by its rows, and last the total number of rows.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { openToRead } from '../../formats/io/store-guard.js';
import { errorMessage, refuse } from '../../world/refusal.js';
import type { SqlValue } from '../driver.js';

export const BACKUP_FORMAT = 1;

const name = z.string().regex(/^\w+$/);
const headerSchema = z.object({ olcBackup: z.int(), version: z.string(), migration: z.string() });
const lineSchema = z.union([
  z.array(z.union([z.string(), z.number(), z.null(), z.object({ base64: z.string() })])),
  z.object({ table: name, columns: z.array(name).min(1) }),
  z.object({ rows: z.int() }),
]);

export type BackupHeader = z.infer<typeof headerSchema>;
export type BackupLine = z.infer<typeof lineSchema>;
type BackupCell = Extract<BackupLine, unknown[]>[number];

/** Converts a column's value to a form that can be restored into either database. */
export function toCell(value: unknown): BackupCell {
  if (value === null || typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  if (Buffer.isBuffer(value)) return { base64: value.toString('base64') };
  throw new Error('A column has a type that backups cannot hold.');
}

export function fromCell(cell: BackupCell): SqlValue {
  return cell !== null && typeof cell === 'object' ? Buffer.from(cell.base64, 'base64') : cell;
}

/** Returns undefined if the file is not a backup. */
export async function readBackupHeader(file: string): Promise<BackupHeader | undefined> {
  try {
    for await (const text of textLines(file)) return headerSchema.parse(JSON.parse(text));
  } catch (error) {
    if (error instanceof Error && 'syscall' in error)
      refuse(`Cannot read ${file}: ${errorMessage(error)}`);
  }
  return undefined;
}

export const refuseDamaged = (file: string) =>
  refuse(`${file} is cut short or damaged, so nothing was restored.`);

/** The lines after the header. */
export async function* readBackupLines(file: string): AsyncGenerator<BackupLine> {
  let isHeader = true;
  try {
    for await (const text of textLines(file)) {
      if (!isHeader) yield lineSchema.parse(JSON.parse(text));
      isHeader = false;
    }
  } catch {
    refuseDamaged(file);
  }
}

async function* textLines(file: string): AsyncGenerator<string> {
  const bytes = createReadStream(file, { fd: openToRead(file) });
  // The callback can ignore errors, because an error in either stream is thrown by the loop below.
  const text = pipeline(bytes, createGunzip(), () => undefined);
  let partialLine = '';
  for await (const chunk of text.setEncoding('utf8') as AsyncIterable<string>) {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [partialLine + first, ...others];
    partialLine = lines.pop() ?? '';
    yield* lines;
  }
}
