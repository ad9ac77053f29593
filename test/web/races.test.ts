// The page with a slow or failing server, and with a session that moves to another client.
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { PASSWORD } from '../support/client.js';
import { exit, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';
import { atThePage, browserTest, eventually, textOf, visiting } from './browser.js';

/** Holds back the page's requests to an API path, until the test lets them through. */
async function holdRequests(page: Page, path: string) {
  const held: (() => void)[] = [];
  let isHolding = true;
  await page.route(`**/api/${path}`, async (route) => {
    if (isHolding) await new Promise<void>((resolve) => held.push(resolve));
    await route.continue();
  });
  return {
    waitForOne: () => eventually(() => held.length).toBeGreaterThan(0),
    releaseAll() {
      isHolding = false;
      for (const release of held.splice(0)) release();
    },
  };
}

async function writingDescription(server: TestServer) {
  const ann = await atThePage(server);
  await ann.field('Description').click();
  const editor = ann.page.locator('.cm-content');
  await editor.waitFor();
  return { ...ann, editor };
}

browserTest('a draft that returns to a text in flight keeps that text', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await writingDescription(server);
  const requests = await holdRequests(ann.page, 'desk/draft');
  await ann.editor.fill('Right.');
  await requests.waitForOne();
  await ann.editor.fill('Wrong.');
  await ann.editor.blur();
  // With the timers stopped, the last edit is still unsent when the first one is acknowledged.
  await ann.page.clock.install();
  await ann.page.clock.pauseAt(Date.now() + 60_000);
  await ann.editor.fill('Right.');
  const sent = ann.page.waitForResponse((it) => /Wrong/.test(it.request().postData() ?? ''));
  requests.releaseAll();
  await sent;
  await ann.page.clock.resume();
  await ann.button('Store').click();
  await eventually(() => server.room(100).description).not.toBe('');
  expect(server.room(100).description).toBe('Right.\n');
});

browserTest('text typed without a session is sent once the page has it back', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await writingDescription(server);
  await server.builder('Ann');
  await ann.button('Connect here').waitFor();
  await ann.editor.fill('Typed meanwhile.');
  await ann.button('Connect here').click();
  await ann.button('Connect here').waitFor({ state: 'detached' });
  await textOf(ann.screen).toContain('You are back in your draft');
  await ann.types('@');
  await eventually(() => server.room(100).description).toBe('Typed meanwhile.\n');
});

browserTest('text that never reached a draft is printed when the draft closes', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await writingDescription(server);
  const elsewhere = await server.builder('Ann');
  await ann.button('Connect here').waitFor();
  await ann.editor.fill('Too late.');
  await elsewhere.types('.q');
  await ann.button('Connect here').click();
  await ann.editor.waitFor({ state: 'detached' });
  await textOf(ann.screen).toMatch(/did not reach the draft.*Too late\./);
});

browserTest('the page leaves the draft alone as soon as the session has moved', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await writingDescription(server);
  // Until this is answered, the page does not know why its socket closed.
  const requests = await holdRequests(ann.page, 'me');
  const elsewhere = await server.builder('Ann');
  await elsewhere.types('Over telnet.');
  await requests.waitForOne();
  await ann.editor.fill('From the page.');
  await textOf(ann.remark).toContain('not connected');
  await elsewhere.types('@');
  expect(server.room(100).description).toBe('Over telnet.\n');
});

browserTest('logging out waits for the field that was being edited', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await atThePage(server);
  await ann.field('Name').fill('Last edit');
  const requests = await holdRequests(ann.page, 'desk');
  await ann.button('Log out').click();
  await requests.waitForOne();
  requests.releaseAll();
  await ann.page.locator('.login').waitFor();
  expect(server.room(100).name).toBe('Last edit');
});

browserTest('each key on the map acts in the room that the one before led to', async () => {
  const server = await TestServer.start([room(100, { exits: { east: exit(101) } }), room(101)]);
  const ann = await atThePage(server);
  await ann.page.keyboard.press('Alt+2');
  const requests = await holdRequests(ann.page, 'desk');
  for (const key of ['ArrowRight', 'Shift+ArrowUp', 'ArrowUp']) await ann.page.keyboard.press(key);
  requests.releaseAll();
  await eventually(() => server.room(102)?.exits.south?.to).toBe(101);
  await eventually(() => ann.page.locator('.room.here').getAttribute('data-room')).toBe('102');
});

browserTest('the page asks again for events that the server once refused', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await visiting(server);
  await ann.page.route('**/api/events', (route) => route.fulfill({ status: 503 }), { times: 1 });
  await ann.logsIn('Ann');
  await textOf(ann.room(100)).toContain('Room 100');
  await (await server.builder('Bob')).types('redit 100', 'name Cellar');
  await textOf(ann.room(100)).toContain('Cellar');
});

browserTest('a half-typed password does not become a command after reconnecting', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await atThePage(server);
  await ann.types('password');
  await eventually(() => ann.command.getAttribute('type')).toBe('password');
  await ann.command.fill('swordf');
  await server.builder('Ann');
  await ann.button('Connect here').click();
  await eventually(() => ann.command.getAttribute('type')).toBe('text');
  expect(await ann.command.inputValue()).toBe('');
});

browserTest('a tab that reconnects shows whoever is logged in now', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await atThePage(server);
  await server.builder('Ann');
  await ann.button('Connect here').waitFor();
  const login = await ann.page.request.post(`${ann.page.url()}api/login`, {
    data: { name: 'Zed', password: PASSWORD },
  });
  expect(login.status()).toBe(200);
  await ann.button('Connect here').click();
  await textOf(ann.screen).toContain('Welcome, Zed');
  await textOf(ann.page.locator('.me')).toBe('Zed');
});

browserTest('an export that a proxy fails gives the status', async () => {
  const ann = await atThePage(await TestServer.start([room(100)]));
  await ann.page.route('**/api/export?*', (route) =>
    route.fulfill({ status: 502, contentType: 'text/html', body: '<h1>Bad gateway</h1>' }),
  );
  await ann.tab('Files');
  await ann.button('The world').click();
  await textOf(ann.remark).toBe('The server answered 502.');
});
