// One process owns a world. While that is a server, `olc import`, `run` and `user` hand jobs to it,
// over a port on loopback whose number and key are in a file that only the server's user can read.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { createServer, request, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { z } from 'zod';
import { readWholeFile } from '../formats/io/whole-file.js';
import { accountActionSchema } from '../session/accounts/account-admin.js';
import { placeOf } from '../store/place.js';
import { reasonFor, refuse } from '../world/refusal.js';
import { overheard, say, warn } from './report.js';

const FILE = 'olc.relay';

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
export type Job = z.infer<typeof jobSchema>;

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
const worldElsewhere = (dataDir: string) =>
  process.env.DATABASE_URL ? placeOf(dataDir).name : undefined;

/** Takes jobs until the returned function is called. */
export async function takeJobs(
  dataDir: string,
  dialect: string,
  work: (job: Job) => Promise<boolean>,
): Promise<() => Promise<void>> {
  const key = randomBytes(32).toString('hex');
  const answer = (message: IncomingMessage) =>
    overheard(async () => {
      try {
        return await work(jobSchema.parse(await json(message)));
      } catch (error) {
        warn(`olc: ${reasonFor(error)}`);
        return false;
      }
    });
  const server = createServer((message, response) => {
    const given = Buffer.from(message.headers.authorization ?? '');
    if (given.length === key.length && timingSafeEqual(given, Buffer.from(key)))
      void answer(message).then((result) => response.end(JSON.stringify(result)));
    else response.writeHead(401).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const path = join(dataDir, FILE);
  const { port } = server.address() as AddressInfo;
  const address = JSON.stringify({ port, key, dialect, world: worldElsewhere(dataDir) });
  try {
    await mkdir(dataDir, { recursive: true });
    await rm(path, { force: true });
    await writeFile(path, address, { mode: 0o600 });
  } catch (error) {
    server.close();
    throw error;
  }
  return async () => {
    // A standby that shares the folder may have put its own there.
    if (textOf(path) === address) await rm(path, { force: true });
    await once(server.close(), 'close');
  };
}

function textOf(path: string): string | undefined {
  try {
    return readWholeFile(path).toString();
  } catch {
    return undefined;
  }
}

/**
 * For a world that is locked. Prints what the server says of the job, and gives whether it succeeded.
 * Undefined if no server has the world, or if it has it in another dialect.
 */
export async function handOver(
  dataDir: string,
  job: Job,
  dialect?: string,
): Promise<boolean | undefined> {
  const path = join(dataDir, FILE);
  if (!existsSync(path)) return undefined;
  const {
    port,
    key,
    dialect: served,
    world,
  } = addressSchema.parse(JSON.parse(readWholeFile(path).toString()));
  if ((dialect ?? served) !== served || world !== worldElsewhere(dataDir)) return undefined;
  const headers = { authorization: key, connection: 'close' };
  const sent = request({ host: '127.0.0.1', port, method: 'POST', headers }).end(
    JSON.stringify(job),
  );
  const [response] = (await once(sent, 'response').catch((error: unknown) =>
    // A server that was killed leaves its file behind.
    (error as NodeJS.ErrnoException).code === 'ECONNREFUSED'
      ? []
      : refuse('The server stopped before it answered. Type "history" to see what it had done.'),
  )) as [IncomingMessage?];
  if (response?.statusCode !== 200) return undefined;
  const { succeeded, lines } = resultSchema.parse(await json(response));
  for (const { text, isWarning } of lines) (isWarning ? warn : say)(text);
  return succeeded;
}
