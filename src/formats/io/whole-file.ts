import { closeSync, fstatSync, readSync } from 'node:fs';
import { MAX_FILE_BYTES, sizeInWords } from '../../limits.js';
import { refuse } from '../../world/refusal.js';
import { openToRead } from './store-guard.js';

const CHUNK_BYTES = 65_536;

/** Refuses a file that is too large: before reading it, or if it is a pipe, once that much has come. */
export function readWholeFile(path: string): Buffer {
  const file = openToRead(path);
  try {
    const { size } = fstatSync(file);
    requireFits(path, size);
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(total < size ? size - total : CHUNK_BYTES);
      const count = readSync(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      requireFits(path, (total += count));
      chunks.push(chunk.subarray(0, count));
    }
  } finally {
    closeSync(file);
  }
}

/** The same, where "-" is standard input. */
export async function readFileOrInput(path: string): Promise<Buffer> {
  if (path !== '-') return readWholeFile(path);
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    requireFits('Standard input', (total += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function requireFits(name: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    refuse(
      `${name} is larger than ${sizeInWords(MAX_FILE_BYTES)}, the most that olc reads as one file.`,
    );
}
