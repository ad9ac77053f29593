import { once } from 'node:events';
import { join } from 'node:path';
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import type { Dialect } from '../../dialects/dialect.js';
import { DIALECTS } from '../../dialects/vocabulary.js';
import { PACKAGE_ROOT } from '../../package.js';
import { yieldIfDue } from '../../world/time-slices.js';
import type { ReadArea, ReadResult, WorldFile } from '../format.js';
import { FORMATS } from '../formats.js';
import type { ReadListeners } from './read-paths.js';

const THREAD_SCRIPT = join(PACKAGE_ROOT, 'dist/bin/reading-thread.js');

export interface ReadTask {
  readonly source:
    | { readonly paths: readonly string[] }
    | {
        readonly uploads: readonly {
          readonly name: string;
          readonly base64: string;
          readonly type?: 'link';
        }[];
      };
  readonly dialect: Dialect;
  /** For the results: first a `ReadingWithoutAreas`, and then each `SentArea`. */
  readonly port: MessagePort;
}

/** What the thread reports while it is reading. */
export type ThreadEvent =
  | { readonly type: 'folder'; readonly path: string; readonly fileCount: number }
  | { readonly type: 'progress'; readonly fraction: number };

/** A format has functions, and a dialect is known by its identity, so the thread sends back their names. */
export type ReadingWithoutAreas = Omit<ReadResult, 'areas' | 'dialect'> & {
  readonly dialect?: string;
};
export type SentArea = Omit<ReadArea, 'format'> & { readonly format?: string };

/** A Buffer that is sent between threads arrives as a plain Uint8Array. */
const withBuffer = ({ bytes, ...file }: WorldFile) => ({
  ...file,
  bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
});

/**
 * Reads files in a worker thread, and receives the areas one at a time, so that a server stays responsive.
 */
export async function readInThread(
  source: ReadTask['source'],
  dialect: Dialect,
  { onFolder, onProgress }: ReadListeners = {},
): Promise<ReadResult> {
  const { port1: results, port2: port } = new MessageChannel();
  try {
    const workerData: ReadTask = { source, dialect, port };
    // With tracking, the end of the thread would close a descriptor that `openToRead` left open on purpose.
    const worker = new Worker(THREAD_SCRIPT, {
      workerData,
      transferList: [port],
      trackUnmanagedFds: false,
    });
    worker.on('message', (event: ThreadEvent) =>
      event.type === 'folder'
        ? onFolder?.(event.path, event.fileCount)
        : onProgress?.(event.fraction),
    );
    await once(worker, 'exit');
    const next = (): unknown => receiveMessageOnPort(results)?.message;
    const head = next() as ReadingWithoutAreas;
    const areas: ReadArea[] = [];
    for (let area; (area = next() as SentArea | undefined);) {
      await yieldIfDue();
      const { format: name, sources } = area;
      const format = Object.values(FORMATS).find((it) => it.name === name);
      areas.push({ ...area, format, sources: sources.map(withBuffer) });
    }
    const detected = DIALECTS.find(({ name }) => name === head.dialect);
    return { ...head, areas, dialect: detected, indexes: head.indexes?.map(withBuffer) };
  } finally {
    results.close();
  }
}
