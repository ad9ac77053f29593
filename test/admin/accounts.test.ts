import { expect, test, vi } from 'vitest';
import { apiOf } from '../support/api.js';
import { PASSWORD, TELNET, type TelnetClient } from '../support/client.js';
import { area, object, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const passwordIn = (reply: string) => /once\): (\S+)/.exec(reply)![1];
const zedsWorld = () =>
  TestServer.start([
    area(1, { builders: ['Zed', 'Tam'] }),
    room(100),
    object(100, { short: 'a rope', wear: ['take'] }),
  ]);

test('only an implementor manages accounts, and anyone can read the wizlist', async () => {
  const zed = await (await zedsWorld()).builder('Zed');
  for (const line of [
    'list',
    'add Eve',
    'set Zed implementor',
    'passwd Ann',
    'remove Tam',
    'prune',
  ])
    expect(await zed.types(`account ${line}`)).toBe('Only an implementor may manage accounts.');
  expect(await zed.types('wizlist')).toBe(
    'Implementors:\n  Ann Bob\nBuilders:\n  Zed\nTrainees:\n  Tam',
  );
});

test('a demotion holds for an open session, and the last implementor stays', async () => {
  const server = await zedsWorld();
  const [ann, bob] = [await server.builder('Ann'), await server.builder('Bob')];
  await bob.types('redit 100', 'wizinvis');
  expect(await ann.types('account set bob builder')).toBe('Bob: builder, security 1.');
  expect(await bob.notices()).toEqual(['Your rank is now builder, with security 1.']);
  await bob.isRefused('name Mine', /You may not edit/);
  expect(await (await server.builder('Zed')).types('who')).toContain('Bob');
  expect(await ann.types('account set Ann trainee')).toMatch(/^Ann is the last implementor/);
  expect(await ann.types('account set Ann 3')).toBe('An implementor has security 9.');
  expect(await ann.types('account remove Ann')).toBe('You cannot remove your own account.');
});

test('of two implementors who remove each other, one is left', async () => {
  const server = await zedsWorld();
  const [ann, bob] = [await server.builder('Ann'), await server.builder('Bob')];
  await Promise.allSettled([ann.types('account remove Bob'), bob.types('account remove Ann')]);
  const accounts = await server.workshop.accounts.all();
  expect(accounts.filter(({ rank }) => rank === 'implementor')).toHaveLength(1);
});

test('removal leaves only history, and a new account of that name inherits nothing', async () => {
  const server = await zedsWorld();
  const [ann, zed] = [await server.builder('Ann'), await server.builder('Zed')];
  const api = await apiOf(server, 'Zed');
  await ann.types('mail Zed Private.', 'mail pin Zed Public.');
  await zed.types('redit 100', 'name Cellar', 'load obj 100', 'desc');
  zed.send('A line of a draft.\r\n'.repeat(2000));
  expect(await ann.types('account remove zed')).toContain(
    'Removed Zed, and its name from the builders of area 1 (Area 1). Its history is kept.',
  );
  await zed.closed;
  expect(zed.unprompted).toContain('Your account has been removed.');
  expect((await api('GET', '/me')).status).toBe(401);
  expect(await server.workshop.loadBuilderState('Zed')).toBeUndefined();
  expect(await server.workshop.carried.of('Zed')).toEqual([]);
  expect(server.area(1).builders).toEqual(['Tam']);
  expect(await ann.types('history room 100')).toMatch(/Zed +name Cellar/);

  const heir = server.telnet();
  const welcome = await heir.logsIn(
    'Zed',
    passwordIn(await ann.types('account add Zed builder 9')),
  );
  expect(welcome).toMatch(/Welcome, Zed.*\[Note 2 from Ann\] Public.$/s);
  expect(await heir.types('undo')).toBe('You have nothing to undo.');
  expect(await heir.types('inventory')).toContain('Nothing.');
  expect(await heir.types('mail')).toBe('You have no mail.');
  expect((await api('GET', '/me')).status).toBe(401);
  await heir.types('redit 100', 'name Attic', 'undo');
  expect(server.room(100).name).toBe('Cellar');
});

test('a new account is told of a list of builders that has its name already', async () => {
  const server = await TestServer.start([area(1, { builders: ['Eve'] }), room(100)]);
  expect(await (await server.builder()).types('account add Eve trainee')).toContain(
    'Added Eve: trainee, security 0.\nThat name is already among the builders of area 1',
  );
});

test('prune goes by when an account was last used, and spares whom it should', async ({
  onTestFinished,
}) => {
  const server = await zedsWorld();
  const ann = await server.builder('Ann');
  await ann.types('account add Kit', 'account add Robot', 'account set Kit protected');
  const robot = await apiOf(server, 'Robot');
  await server.builder('Zed');
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 100.5 * 86_400_000 });
  onTestFinished(() => void vi.useRealTimers());
  await robot('GET', '/me');
  expect(await ann.types('account prune 101')).toBe('0 accounts would go. Nothing was changed.');
  expect((await ann.types('account prune')).split('\n')).toEqual([
    'Spared Bob (never seen in 100 days): an implementor.',
    'Spared Kit (never seen in 100 days): protected.',
    'Would remove Tam (never seen in 100 days), and its name from the builders of area 1 (Area 1).',
    '1 account would go. Nothing was changed.',
  ]);
  expect(await ann.types('account list')).toMatch(/^Tam +trainee +0 .* never$/m);
  expect(await ann.types('account prune confirm')).toMatch(/Removed Tam.*\n1 account removed.$/);
  expect(await ann.types('account list')).not.toContain('Tam');
  expect(await ann.types('account remove Kit')).toMatch(/^Kit is protected/);
});

test('"password" hides its answers, keeps them nowhere, and ends page logins only', async () => {
  const server = await zedsWorld();
  const { accounts, tokens } = server.workshop;
  const account = (await accounts.find('Zed'))!;
  const [login, bearer] = [await tokens.issue(account, 60), await tokens.issue(account)];
  const link: TelnetClient = server.telnet();
  const zed = await server.builder('Zed', link);
  await zed.types('redit 100');
  link.raw = Buffer.alloc(0);
  for (const line of ['password', PASSWORD, 'swordfish']) {
    await zed.types(line);
    expect(link.raw.lastIndexOf(Buffer.of(TELNET.IAC, TELNET.WILL, 1))).toBeGreaterThan(
      link.raw.lastIndexOf(Buffer.of(TELNET.IAC, TELNET.WONT, 1)),
    );
    expect(JSON.stringify(await server.workshop.loadBuilderState('Zed'))).not.toMatch(
      /sesame|swordfish/,
    );
  }
  expect(await zed.types('swordfish')).toContain('Your password is changed');
  expect(zed.prompt).toContain('[redit 100]');
  expect(await tokens.accountFor(login.token)).toBeUndefined();
  expect(await tokens.accountFor(bearer.token)).toEqual(account);
  expect(await server.telnet().logsIn('Zed', 'swordfish')).toContain('Welcome back');
});

test('a "password" that goes wrong changes nothing, and repeats none of it', async () => {
  const server = await zedsWorld();
  const zed = await server.builder('Zed');
  const last = async (...lines: string[]) => (await zed.pastes(lines)).join('').trim();
  expect(await last('password', 'wrong', 'quit', 'quit')).toMatch(/^That is not your old password/);
  expect(await last('password', PASSWORD, 'one', 'two')).toMatch(/^The two differ/);
  expect(await last('password', PASSWORD, 'four', 'four')).toMatch(/at least 5 characters/);
  expect(await last('password', PASSWORD, '')).toBe('Your password stays as it was.');
  expect(await last('password sesame swordfish')).toMatch(/^Type "password" alone\.[^"]*$/);
  const { body } = await (await apiOf(server, 'Zed'))('POST', '/commands', { lines: ['password'] });
  expect(body.replies).toEqual(['That needs a terminal, and cannot be scripted.']);
  await zed.types('password');
  const again = await server.builder('Zed');
  expect(await again.types('version')).toMatch(/^olc /);
});

test('the third wrong old password in a row closes the link', async () => {
  const server = await zedsWorld();
  const zed = await server.builder('Zed');
  const guess = ['password', 'wrong', 'swordfish', 'swordfish'];
  expect((await zed.pastes([...guess, ...guess])).at(-1)).toMatch(/not your old password/);
  zed.send(`${guess.join('\r\n')}\r\n`);
  expect(await zed.lastWords()).toContain('too many wrong passwords');
  expect(await server.telnet().logsIn('Zed')).toContain('Welcome');
});
