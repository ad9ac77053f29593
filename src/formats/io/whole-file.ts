import { closeSync, fstatSync, readSync } from 'node:fs';
import { MAX_FILE_BYTES, sizeInWords } from '../../limits.js';
import { refuse } from '../../world/refusal.js';
import { openToRead } from './store-guard.js';

const CHUNK_BYTES = 65_536;

/**
 * Reads a file into memory, and refuses one that is too large. A plain file is refused before it is
 * read, and a pipe as soon as it passes the limit.
 */
export function readWholeFile(path: string): Buffer {
  const descriptor = openToRead(path);
  try {
    const { size } = fstatSync(descriptor);
    requireWithinSizeLimit(path, size);
    const chunks: Buffer[] = [];
    for (let total = 0; ;) {
      const chunk = Buffer.allocUnsafe(total < size ? size - total : CHUNK_BYTES);
      const count = readSync(descriptor, chunk);
      if (count === 0) return Buffer.concat(chunks);
      requireWithinSizeLimit(path, (total += count));
      chunks.push(chunk.subarray(0, count));
    }
  } finally {
    closeSync(descriptor);
  }
}

/** As `readWholeFile`, but the path "-" means standard input. */
export async function readFileOrInput(path: string): Promise<Buffer> {
  if (path !== '-') return readWholeFile(path);
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    requireWithinSizeLimit('Standard input', (total += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function requireWithinSizeLimit(name: string, size: number): void {
  if (size > MAX_FILE_BYTES)
    refuse(
      `${name} is larger than ${sizeInWords(MAX_FILE_BYTES)}, the most that olc reads as one file.`,
    );
}
