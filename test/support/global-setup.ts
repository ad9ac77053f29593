// Makes the folders that hold all of a run's temporary files, and removes them when it ends.
import { accessSync, constants, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    /** `fast` is in memory if it can be, where syncing a file costs nothing. */
    runFolders: { fast: string; onDisk: string };
  }
}

const MEMORY = '/dev/shm';
/** A container's /dev/shm is often too small. */
const BYTES_NEEDED = 2 ** 30;

function canUseMemory() {
  try {
    accessSync(MEMORY, constants.W_OK);
    const { bavail, bsize } = statfsSync(MEMORY);
    return bavail * bsize >= BYTES_NEEDED;
  } catch {
    return false;
  }
}

export default function setUp(project: TestProject) {
  const folderIn = (parent: string) => mkdtempSync(join(parent, 'olc-test-'));
  const onDisk = folderIn(tmpdir());
  const fast = !process.env.OLC_TEST_ON_DISK && canUseMemory() ? folderIn(MEMORY) : onDisk;
  project.provide('runFolders', { fast, onDisk });
  // Unlike a teardown, this also runs after Ctrl-C.
  process.once('exit', () => {
    for (const folder of [fast, onDisk])
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  });
}
