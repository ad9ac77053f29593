// A backup is gzipped lines of JSON: a header, then each table's name and rows, then a count.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { openToRead } from '../formats/io/store-guard.js';
import { reasonFor, refuse } from '../world/refusal.js';
import type { Value } from './driver.js';

export const FORMAT = 1;

const name = z.string().regex(/^\w+$/);
const headerSchema = z.object({ olcBackup: z.int(), version: z.string(), migration: z.string() });
const lineSchema = z.union([
  z.array(z.union([z.string(), z.number(), z.null(), z.object({ base64: z.string() })])),
  z.object({ table: name, columns: z.array(name).min(1) }),
  z.object({ rows: z.int() }),
]);

export type Header = z.infer<typeof headerSchema>;
export type Line = z.infer<typeof lineSchema>;
type Cell = Extract<Line, unknown[]>[number];

/** In a form that both databases take back. */
export function toCell(value: unknown): Cell {
  if (value === null || typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return Number(value);
  if (Buffer.isBuffer(value)) return { base64: value.toString('base64') };
  throw new Error('A column has a type that backups cannot hold.');
}

export function fromCell(cell: Cell): Value {
  return cell !== null && typeof cell === 'object' ? Buffer.from(cell.base64, 'base64') : cell;
}

export async function readHeader(file: string): Promise<Header | undefined> {
  try {
    for await (const text of textLines(file)) return headerSchema.parse(JSON.parse(text));
  } catch (error) {
    if (error instanceof Error && 'syscall' in error)
      refuse(`Cannot read ${file}: ${reasonFor(error)}`);
  }
  return undefined;
}

export const damaged = (file: string) =>
  refuse(`${file} is cut short or damaged, so nothing was restored.`);

/** The lines after the header. */
export async function* readLines(file: string): AsyncGenerator<Line> {
  let isHeader = true;
  try {
    for await (const text of textLines(file)) {
      if (!isHeader) yield lineSchema.parse(JSON.parse(text));
      isHeader = false;
    }
  } catch {
    damaged(file);
  }
}

async function* textLines(file: string): AsyncGenerator<string> {
  const bytes = createReadStream(file, { fd: openToRead(file) });
  // An error in either stream reaches the loop.
  const text = pipeline(bytes, createGunzip(), () => undefined);
  let begun = '';
  for await (const chunk of text.setEncoding('utf8') as AsyncIterable<string>) {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [begun + first, ...others];
    begun = lines.pop() ?? '';
    yield* lines;
  }
}
