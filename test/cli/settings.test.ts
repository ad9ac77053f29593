import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { editors } from '../../editors/index.js';
import { program } from '../../src/cli/main.js';
import { settingsOf } from '../../src/cli/settings.js';
import { PACKAGE_ROOT } from '../../src/package.js';
import { olc, serving } from '../support/cli.js';
import { TelnetClient } from '../support/client.js';
import { filesIn, scratch } from '../support/folders.js';

const commands = program(
  async () => editors,
  () => {},
);
const ANY_PORTS = { OLC_TELNET_PORT: '0', OLC_HTTP_PORT: '0' };

test('.env.example lists every setting with its default, and every value that serve takes is one', () => {
  const example = readFileSync(join(PACKAGE_ROOT, '.env.example'), 'utf8');
  const listed = new Map(
    [...example.matchAll(/^#(\w+)=(.*)/gm)].map(([, name, value]) => [name, value]),
  );
  expect([...listed.keys()].sort()).toEqual(settingsOf(commands).sort());
  const { options } = commands.commands.find((it) => it.name() === 'serve')!;
  for (const { envVar = '', defaultValue, flags } of options.filter((it) => it.required))
    expect(listed.get(envVar), flags).toEqual(defaultValue?.toString() ?? expect.any(String));
});

test.each<[string[], Record<string, string>, string | RegExp]>([
  [['--max-connections', '0'], {}, 'whole number from 1'],
  [['--max-conections', '5'], {}, 'Did you mean --max-connections?'],
  [['--host', ''], {}, 'must not be empty'],
  [['--data', 'file/world'], {}, /Cannot use file.world for --data: .*file is not a folder/],
  [[], { OLC_AREA_DIR: 'file' }, 'Cannot use file for --area-dir'],
  [[], { OLC_LOG_LEVEL: 'loud' }, /OLC_LOG_LEVEL.*debug, info/],
  [[], { OLC_TRUST_PROXY: '127.0.0.1/99' }, /OLC_TRUST_PROXY.*addresses or ranges/],
  [
    [],
    { DATABASE_URL: 'mysql://olc:s3cr3t@127.0.0.1/olc' },
    'must be like postgresql://user:password@',
  ],
  [[], { OLC_DIALECT: 'smaug' }, 'neither a file nor one of rom'],
  [[], { '.env': 'OLC_AUTOSAVE=often' }, /OLC_AUTOSAVE.*number of minutes/],
  [
    [],
    { '.env': '\nOLC_HOTS=::1' },
    '.env:2: There is no setting OLC_HOTS. The nearest is OLC_HOST.',
  ],
  [[], { '.env': 'OLC_HOST ::1' }, '.env:1: A setting is written NAME=value.'],
  [[], { '.env': 'OLC_HOST="::1' }, 'quotes closed'],
])('serve %j with %j gets one line', async (args, { '.env': file = '', ...env }, why) => {
  const cwd = scratch({ file: '', '.env': file });
  const { status, out, err } = await olc(['serve', ...args], {
    cwd,
    env: { ...ANY_PORTS, ...env },
  });
  expect(err).toMatch(why);
  expect([status > 0, out, err.split('\n').length]).toEqual([true, '', 2]);
});

test.each(['telnet', 'http'])('a busy %s port gets one line', async (name) => {
  const other = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  expect(await olc(['serve', `--${name}-port`, String(port)], { env: ANY_PORTS })).toEqual({
    status: 1,
    out: '',
    err: `olc: Cannot listen on 127.0.0.1:${port}: the port is in use. Choose another with --${name}-port.\n`,
  });
});

test.each([
  ['\ufeffOLC_DATA=my world # A comment.\r\nOTHER=1\r\n', {}, 'my world'],
  ['export OLC_DATA="a #1"', {}, 'a #1'],
  ['OLC_DATA=file', { OLC_DATA: 'environment' }, 'environment'],
  ['OLC_DATA=', {}, 'data'],
])('with %j in .env and %j set, the world is in "%s"', async (text, env, folder) => {
  const cwd = scratch({ '.env': text });
  await olc(['user', 'add', 'Ann'], { cwd, env });
  expect(Object.keys(filesIn(cwd))).toContain(join(folder, 'olc.db'));
});

test.each([
  ['--max-connections', 'all the connections'],
  ['--max-per-address', 'Your address'],
])('%s reaches the server', async (flag, why) => {
  const { telnetPort } = await serving(scratch(), flag, '1');
  await new TelnetClient(telnetPort).answer();
  expect(await new TelnetClient(telnetPort).lastWords()).toContain(why);
});
