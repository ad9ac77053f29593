// The worker thread that `readInThread` starts.
import { parentPort, workerData } from 'node:worker_threads';
import type { ReadResult } from '../format.js';
import type { ReadingWithoutAreas, ReadTask, SentArea, ThreadEvent } from './read-in-thread.js';
import { readFilesInMemory, readPaths } from './read-paths.js';

const { source, dialect, port } = workerData as ReadTask;

function readSource(): ReadResult {
  if ('uploads' in source) {
    const files = source.uploads.map(({ base64, ...file }) => ({
      ...file,
      bytes: Buffer.from(base64, 'base64'),
    }));
    return readFilesInMemory(files, dialect);
  }
  const send = (event: ThreadEvent) => parentPort?.postMessage(event);
  return readPaths(source.paths, dialect, {
    onFolder: (path, fileCount) => send({ type: 'folder', path, fileCount }),
    onProgress: (fraction) => send({ type: 'progress', fraction }),
  });
}

const { areas, dialect: detected, ...rest } = readSource();
port.postMessage({ ...rest, dialect: detected?.name } satisfies ReadingWithoutAreas);
for (const { format, ...area } of areas)
  port.postMessage({ ...area, format: format?.name } satisfies SentArea);
