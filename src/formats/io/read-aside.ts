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
import { pace } from '../../world/pace.js';
import type { ReadArea, Reading, WorldFile } from '../format.js';
import { FORMATS } from '../formats.js';
import type { OnFolder } from './read-paths.js';

const THREAD = join(PACKAGE_ROOT, 'dist/bin/reading-thread.js');

export interface Errand {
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
  readonly port: MessagePort;
}

/** Formats and dialects cross between threads by name. */
export type Head = Omit<Reading, 'areas' | 'dialect'> & { readonly dialect?: string };
export type SentArea = Omit<ReadArea, 'format'> & { readonly format?: string };

/** A buffer arrives as its bare bytes. */
const revived = ({ bytes, ...file }: WorldFile) => ({
  ...file,
  bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length),
});

/** Reads files in another thread, and takes the areas over one at a time, so that a server goes on serving. */
export async function readAside(
  source: Errand['source'],
  dialect: Dialect,
  onFolder?: OnFolder,
): Promise<Reading> {
  const { port1: inbox, port2: port } = new MessageChannel();
  try {
    const workerData: Errand = { source, dialect, port };
    // Tracking would close, as the thread ends, a descriptor that `openToRead` has left open.
    const worker = new Worker(THREAD, {
      workerData,
      transferList: [port],
      trackUnmanagedFds: false,
    });
    worker.on('message', ([path, files]: Parameters<OnFolder>) => onFolder?.(path, files));
    await once(worker, 'exit');
    const next = (): unknown => receiveMessageOnPort(inbox)?.message;
    const head = next() as Head;
    const areas: ReadArea[] = [];
    for (let area; (area = next() as SentArea | undefined);) {
      await pace();
      const { format: name, sources } = area;
      const format = Object.values(FORMATS).find((it) => it.name === name);
      areas.push({ ...area, format, sources: sources.map(revived) });
    }
    const needed = DIALECTS.find(({ name }) => name === head.dialect);
    return { ...head, areas, dialect: needed, indexes: head.indexes?.map(revived) };
  } finally {
    inbox.close();
  }
}
