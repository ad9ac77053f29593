// The worker behind `readAside`.
import { parentPort, workerData } from 'node:worker_threads';
import type { Errand, Head, SentArea } from './read-aside.js';
import { readFiles, readPaths } from './read-paths.js';

const { source, dialect, port } = workerData as Errand;
const {
  areas,
  dialect: needed,
  ...rest
} = 'paths' in source
  ? readPaths(source.paths, dialect, (path, files) => parentPort?.postMessage([path, files]))
  : readFiles(
      source.uploads.map(({ base64, ...file }) => ({
        ...file,
        bytes: Buffer.from(base64, 'base64'),
      })),
      dialect,
    );
port.postMessage({ ...rest, dialect: needed?.name } satisfies Head);
for (const { format, ...area } of areas)
  port.postMessage({ ...area, format: format?.name } satisfies SentArea);
