import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect } from 'vitest';
import { mob, mobprog, room, rooms } from '../support/entities.js';
import { TestServer } from '../support/server.js';
import { atThePage, browserTest, eventually, textOf, visiting } from './browser.js';

browserTest('a builder logs in, digs, describes, undoes, and sees another at work', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await visiting(server);
  const { page } = ann;
  await ann.logsIn('Ann', 'not it');
  await textOf(page.getByRole('alert')).toMatch(/password/i);
  await ann.logsIn('Ann');
  await textOf(ann.screen).toContain('Welcome, Ann');

  await page.locator('[data-room="100"] [data-way=east]').click();
  await ann.room(101).click();
  expect(server.room(100).exits.east?.to).toBe(101);
  await textOf(page.locator('.panel h2')).toContain('room 101');

  const text = '{RRed{x <b>moss</b>.\n@\n.q\n';
  await ann.field('Description').click();
  await ann.field('The description of room 101').fill(text.trimEnd());
  await textOf(page.locator('.preview pre')).toBe('Red <b>moss</b>.\n@\n.q\n');
  await ann.button('Undo').click();
  await textOf(ann.remark).toContain('A draft is open');
  await ann.types('From the terminal.');
  await textOf(page.locator('.cm-content')).toContain('From the terminal.');
  await ann.button('Store').click();
  await eventually(() => server.room(101).description).toBe(`${text}From the terminal.\n`);

  await ann.button('Undo').click();
  await eventually(() => server.room(101).description).toBe('');
  await textOf(ann.field('Description')).toBe('Write it…');

  const bob = await server.builder('Bob');
  await bob.types('redit 101', 'name <i>Cellar</i>');
  await textOf(page.locator('[data-room="101"] .name')).toBe('<i>Cellar</i>');
  await eventually(() => ann.field('Name').inputValue()).toBe('<i>Cellar</i>');
  await textOf(page.locator('.company')).toBe('Bob');
  bob.drop();
  await page.locator('.company').waitFor({ state: 'detached' });

  await textOf(page.locator('.saved')).toBe('Unsaved: Area 1');
  await ann.button('Save').click();
  await textOf(page.locator('.saved')).toBe('All saved');
  expect(JSON.stringify(server.files())).toContain('<i>Cellar</i>');
});

browserTest('the map, the command line and the form all give commands', async () => {
  const server = await TestServer.start([...rooms(100, 101), mob(100), mobprog(100)]);
  const ann = await atThePage(server);
  const { page } = ann;

  await ann.room(100).dragTo(ann.room(101));
  await eventually(() => server.room(101).exits.west?.to).toBe(100);
  await page.keyboard.press('Alt+2');
  await page.keyboard.press('Shift+ArrowUp');
  await eventually(() => server.room(100).exits.north?.to).toBe(102);

  await page.keyboard.press('Alt+1');
  await page.keyboard.type('sect');
  await page.keyboard.press('Tab');
  await page.keyboard.type('fore');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await eventually(() => server.room(100).sector).toBe('forest');
  await page.keyboard.press('ArrowUp');
  expect(await ann.command.inputValue()).toBe('sector forest ');

  await ann.tab('Lists');
  await ann.button('Mobs').click();
  await page.getByRole('button', { name: /100.*no short/ }).click();
  await ann.field('Level').fill('12');
  await page.keyboard.press('Enter');
  await ann.field('Sex').selectOption('female');
  await page.getByRole('button', { name: 'Act flags' }).click();
  await ann.button('sentinel').click();
  await eventually(() => server.mob(100).act).toContain('sentinel');
  expect(server.mob(100)).toMatchObject({ level: 12, sex: 'female' });

  await ann.types('mpedit 100');
  await ann.field('Code').click();
  await page.locator('.cm-content').fill('say Hello\nif ispc $n');
  await textOf(page.locator('.preview pre')).toBe('Line 2: "if" has no "endif".\n');
  await page.keyboard.press('Control+Enter');
  await textOf(ann.remark).toContain('Stored the code');
  await ann.types('done');
  await ann.tab('Check');
  await page.getByRole('button', { name: /has no "endif"/ }).click();
  await textOf(page.locator('.panel h2')).toContain('mobprog 100');
});

browserTest('a draft reaches the server while the typing goes on', async () => {
  const server = await TestServer.start([room(100)]);
  const ann = await atThePage(server);
  await ann.types('redit');
  await ann.types('desc');
  await ann.page.locator('.cm-content').click();
  const sent = ann.page.waitForRequest((it) => it.url().endsWith('desk/draft'));
  const text = 'A long room, and no pause to think.';
  await ann.page.keyboard.type(text, { delay: 100 });
  expect((await sent).postDataJSON().text.trimEnd()).not.toBe(text);
  await ann.button('Store').click();
  await eventually(() => server.room(100).description).toBe(`${text}\n`);
});

browserTest(
  'files go out and in, a rival text is settled, and a session is taken back',
  async () => {
    const server = await TestServer.start([room(100)]);
    const ann = await atThePage(server);
    await ann.tab('Files');
    const downloading = ann.page.waitForEvent('download');
    await ann.button('This area').click();
    const zip = unzipSync(readFileSync(await (await downloading).path()));
    const buffer = Buffer.from(Buffer.from(zip['a1.are']!).toString().replace('Room 100', 'Attic'));
    await ann.field('An area that is here already').selectOption('replace');
    await ann.page.setInputFiles('[type=file]', { name: 'a1.are', mimeType: 'text/plain', buffer });
    await textOf(ann.page.locator('[data-room="100"] .name')).toBe('Attic');

    const bob = await server.builder('Bob');
    await ann.tab('Edit');
    await ann.field('Description').click();
    await ann.page.locator('.cm-content').fill('Mine.');
    await bob.types('redit 100', 'desc', 'Theirs.', '@');
    await ann.button('Store').click();
    await textOf(ann.page.locator('.preview pre')).toBe('Theirs.\n');
    await ann.button('Keep mine').click();
    await eventually(() => server.room(100).description).toBe('Mine.\n');
    await ann.tab('History');
    await textOf(ann.page.locator('.rows li').first()).toMatch(/write the description.*Ann/);

    const elsewhere = await server.builder('Ann');
    await ann.button('Connect here').waitFor();
    await elsewhere.types('redit', 'desc', '.c', 'Begun over telnet.');
    await ann.button('Connect here').click();
    await textOf(ann.page.locator('.cm-content')).toBe('Begun over telnet.');
  },
);
