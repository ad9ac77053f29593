// One process owns a world. While that is a server, `olc import`, `run` and `user` send their jobs to it,
// over a port on loopback whose number and key are in a file that only the server's user can read.
//
// A job is one POST, and the last line of the response is its result, as JSON. If the request has the
// progress header, lines of progress come before that. Versions that do not know the header neither send
// it nor answer it, so they still work with this one.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { readWholeFile } from '../formats/io/whole-file.js';
import { accountActionSchema } from '../session/accounts/account-admin.js';
import { locateDatabase } from '../store/location.js';
import { errorMessage, refuse } from '../world/refusal.js';
import { progressListener, progressSchema, withProgressListener } from './progress.js';
import { captureOutput, printLine, warn } from './report.js';

const ADDRESS_FILE = 'olc.relay';
const PROGRESS_HEADER = 'olc-progress';

const jobSchema = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('run'),
    as: z.string(),
    file: z.string(),
    lines: z.array(z.string()),
  }),
  z.object({
    type: z.literal('import'),
    paths: z.array(z.string()),
    json: z.boolean().optional(),
    replace: z.boolean().optional(),
    merge: z.boolean().optional(),
    offset: z.int().optional(),
    as: z.string().optional(),
  }),
  z.object({ type: z.literal('order'), order: accountActionSchema }),
]);
export type RelayJob = z.infer<typeof jobSchema>;

const addressSchema = z.object({
  port: z.int(),
  key: z.string(),
  dialect: z.string(),
  world: z.string().optional(),
});
const resultSchema = z.object({
  succeeded: z.boolean(),
  lines: z.array(z.object({ text: z.string(), isWarning: z.boolean() })),
});

/** With `DATABASE_URL`, the folder alone does not say which world its server has. */
const databaseName = (dataDir: string) =>
  process.env.DATABASE_URL ? locateDatabase(dataDir).name : undefined;

/** Listens for jobs until the returned function is called. */
export async function listenForJobs(
  dataDir: string,
  dialect: string,
  work: (job: RelayJob) => Promise<boolean>,
): Promise<() => Promise<void>> {
  const key = randomBytes(32).toString('hex');
  const runJob = (message: IncomingMessage) =>
    captureOutput(async () => {
      try {
        return await work(jobSchema.parse(await json(message)));
      } catch (error) {
        warn(`olc: ${errorMessage(error)}`);
        return false;
      }
    });
  const answer = async (message: IncomingMessage, response: ServerResponse) => {
    const result = await (message.headers[PROGRESS_HEADER]
      ? withProgressListener(
          (progress) => response.write(`${JSON.stringify(progress)}\n`),
          () => runJob(message),
        )
      : runJob(message));
    response.end(JSON.stringify(result));
  };
  const server = createServer((message, response) => {
    const given = Buffer.from(message.headers.authorization ?? '');
    if (given.length === key.length && timingSafeEqual(given, Buffer.from(key)))
      void answer(message, response);
    else response.writeHead(401).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const path = join(dataDir, ADDRESS_FILE);
  const { port } = server.address() as AddressInfo;
  const address = JSON.stringify({ port, key, dialect, world: databaseName(dataDir) });
  try {
    await mkdir(dataDir, { recursive: true });
    await rm(path, { force: true });
    await writeFile(path, address, { mode: 0o600 });
  } catch (error) {
    server.close();
    throw error;
  }
  return async () => {
    // A standby server that shares the folder may have written its own address there.
    if (readTextIfAny(path) === address) await rm(path, { force: true });
    await once(server.close(), 'close');
  };
}

function readTextIfAny(path: string): string | undefined {
  try {
    return readWholeFile(path).toString();
  } catch {
    return undefined;
  }
}

/**
 * Sends a job to the server that has locked the world, prints its output, and returns whether it succeeded.
 * Returns undefined if no server has the world, or if the server uses another dialect.
 */
export async function sendJob(
  dataDir: string,
  job: RelayJob,
  dialect?: string,
): Promise<boolean | undefined> {
  const path = join(dataDir, ADDRESS_FILE);
  if (!existsSync(path)) return undefined;
  const {
    port,
    key,
    dialect: served,
    world,
  } = addressSchema.parse(JSON.parse(readWholeFile(path).toString()));
  if ((dialect ?? served) !== served || world !== databaseName(dataDir)) return undefined;
  const listener = progressListener();
  const headers = {
    authorization: key,
    connection: 'close',
    ...(listener && { [PROGRESS_HEADER]: 'yes' }),
  };
  const sent = request({ host: '127.0.0.1', port, method: 'POST', headers }).end(
    JSON.stringify(job),
  );
  const [response] = (await once(sent, 'response').catch((error: unknown) =>
    // A server that was killed leaves its file behind.
    (error as NodeJS.ErrnoException).code === 'ECONNREFUSED' ? [] : serverStopped(),
  )) as [IncomingMessage?];
  if (response?.statusCode !== 200) return undefined;
  // From here on, a reset connection also fails the reading of the response, which reports it.
  sent.on('error', () => undefined);
  const result = await readLastLine(response, (line) => {
    // A later version may have phases that this one does not know.
    const progress = progressSchema.safeParse(JSON.parse(line)).data;
    if (progress) listener?.(progress);
  }).catch(serverStopped);
  const { succeeded, lines } = resultSchema.parse(JSON.parse(result));
  for (const { text, isWarning } of lines) (isWarning ? warn : printLine)(text);
  return succeeded;
}

function serverStopped(): never {
  refuse('The server stopped before it answered. Type "history" to see what it had done.');
}

/** Passes each earlier line to `onLine` as it arrives. */
async function readLastLine(
  response: IncomingMessage,
  onLine: (line: string) => void,
): Promise<string> {
  let line = '';
  for await (const chunk of response.setEncoding('utf8') as AsyncIterable<string>) {
    const [rest = '', ...later] = chunk.split('\n');
    line += rest;
    for (const next of later) {
      onLine(line);
      line = next;
    }
  }
  return line;
}
