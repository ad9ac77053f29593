// Creates the benchmark's accounts, and logs them in.
import { join } from 'node:path';
import { Store } from '../src/store/store.js';
import { hashPassword } from '../src/workshop/accounts/passwords.js';
import { LineClient } from './line-client.js';

const PASSWORD = 'bench';

const nameOf = (n: number) => `Builder${n}`;

/** Logging in is not what is measured, so the password's hash is a cheap one. */
export async function addBuilders(dataDir: string, count: number): Promise<void> {
  const store = await Store.open(dataDir, { owner: false });
  const hash = await hashPassword(PASSWORD, 16);
  for (let n = 0; n < count; n++)
    await store.accounts.add({ name: nameOf(n), rank: 'implementor', security: 9 }, hash);
  await store.close();
}

/** Logs builder `n` in, and opens a room in redit. */
export async function logInToRedit(port: number, n: number, room: number): Promise<LineClient> {
  const client = await LineClient.open(port);
  await client.send(nameOf(n), PASSWORD);
  await client.send(`redit ${room}`);
  client.expect(`Editing room ${room}`);
  return client;
}

export const dataDirIn = (folder: string) => join(folder, 'data');
