import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { inject, onTestFinished } from 'vitest';

function folderIn(parent: string) {
  const folder = mkdtempSync(join(parent, 'olc-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty folder that is never in memory, for a test in which writes must take their real time. */
export const scratchOnDisk = () => folderIn(inject('runFolders').onDisk);

/** A folder that goes when the test ends, holding these files. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const folder = folderIn(inject('runFolders').fast);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Every file under a folder, by name. Latin-1 keeps each byte as it is. */
export function filesIn(folder: string, encoding: BufferEncoding = 'utf8') {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(folder, path), readFileSync(path, encoding)]),
  );
}
