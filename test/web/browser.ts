import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Browser, type Locator } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { PASSWORD } from '../support/client.js';
import type { TestServer } from '../support/server.js';
import { testIf } from '../support/skipping.js';

/** This only ends a wait that would never be over. */
const PATIENCE = 60_000;

const executablePath =
  process.env.OLC_CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((dir) => join(dir, name)))
    .find((path) => existsSync(path));

let browser: Promise<Browser> | undefined;

async function closeBrowser() {
  const open = browser;
  browser = undefined;
  await (await open)?.close();
}

export function browserTest(name: string, body: () => Promise<void>) {
  // This module is loaded once for several files, and each needs the hook.
  afterAll(closeBrowser);
  testIf(executablePath, 'No Chromium is on the PATH or in OLC_CHROMIUM.')(
    name,
    body,
    4 * PATIENCE,
  );
}

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: PATIENCE });

export const textOf = (locator: Locator) => eventually(() => locator.textContent());

/** The login form, in a browser that can reach only loopback. Any script or policy error fails the test. */
export async function visiting(server: TestServer) {
  browser ??= chromium.launch({
    executablePath,
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const context = await (await browser).newContext({ viewport: { width: 1366, height: 768 } });
  context.setDefaultTimeout(PATIENCE);
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (line) => /Security Policy/.test(line.text()) && errors.push(line.text()));
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${server.listening.httpPort}/`);
  const command = page.getByLabel('Command', { exact: true });
  return {
    page,
    command,
    screen: page.locator('.xterm-rows'),
    remark: page.locator('.remark'),
    room: (vnum: number) => page.locator(`[data-room="${vnum}"] > g:first-child`),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    field: (label: string) => page.getByLabel(label, { exact: true }),
    tab: (name: string) => page.getByRole('tab', { name }).click(),
    async logsIn(name: string, password = PASSWORD) {
      await page.getByLabel('Name').fill(name);
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
    },
    async types(line: string) {
      await command.fill(line);
      await command.press('Enter');
    },
  };
}

/** Ann, logged in, with her map drawn. */
export async function atThePage(server: TestServer) {
  const ann = await visiting(server);
  await ann.logsIn('Ann');
  await ann.page.locator('.room.here').waitFor();
  return ann;
}
