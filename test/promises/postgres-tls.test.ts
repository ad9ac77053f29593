// `sslmode` means what it does to libpq. The tests' PostgreSQL stands behind a front that has TLS.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DatabaseUnavailable } from '../../src/store/availability.js';
import { olc } from '../support/cli.js';
import { directly, emptyStorage, envOf, postgresTest } from '../support/databases.js';
import { scratch } from '../support/folders.js';

const SSL_REQUEST = 80877103;

function certificateFor(name: string) {
  const folder = scratch();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=olc -addext subjectAltName=${name}`;
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
  return { file: cert, cert: readFileSync(cert), key: readFileSync(key) };
}

/** An ErrorResponse, as for a connection that pg_hba.conf has no line for. */
function rejection() {
  const fields = Buffer.from('SFATAL\0C28000\0Mno pg_hba.conf entry\0\0');
  return Buffer.concat([Buffer.of(69, 0, 0, 0, fields.length + 4), fields]);
}

async function front(takes: 'plain' | 'tls' | 'both', name = 'DNS:elsewhere.example') {
  vi.stubEnv('HOME', scratch());
  onTestFinished(() => void vi.unstubAllEnvs());
  const { dataDir, databaseUrl } = await emptyStorage('postgresql');
  const url = new URL(databaseUrl!);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  const { file, ...certificate } = certificateFor(name);
  let lastWay = '';
  const serve = (near: Socket, way: 'plain' | 'tls') => {
    near.on('error', () => {});
    near.once('data', (first) => {
      if (first.readUInt32BE(4) === SSL_REQUEST) {
        near.write(takes === 'plain' ? 'N' : 'S');
        if (takes === 'plain') return serve(near, way);
        return serve(new TLSSocket(near, { isServer: true, ...certificate }), 'tls');
      }
      if (takes !== 'both' && takes !== way) return void near.end(rejection());
      lastWay = way;
      const far = connect(target).on('error', () => {});
      far.write(first);
      near.pipe(far).pipe(near);
    });
  };
  const server = createServer((near) => serve(near, 'plain'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  url.searchParams.delete('sslmode');
  const storageWith = (query: string) => ({ dataDir, databaseUrl: `${url.href}&${query}` });
  const wayWith = (query: string) =>
    directly(storageWith(query), (driver) => driver.run('SELECT 1')).then(
      () => lastWay,
      () => 'refused',
    );
  return {
    root: file,
    storageWith,
    wayWith,
    /** For no mode, and then each mode from the weakest. */
    async waysWith(query = '') {
      const ways = [await wayWith(query)];
      for (const mode of ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'])
        ways.push(await wayWith(`sslmode=${mode}&${query}`));
      return ways.join(' ');
    },
  };
}

postgresTest.for([
  ['plain', 'plain plain plain plain refused refused refused'],
  ['both', 'tls plain plain tls tls refused refused'],
  ['tls', 'tls refused tls tls tls refused refused'],
] as const)('each sslmode, with a server that takes %s', async ([takes, ways]) => {
  expect(await (await front(takes)).waysWith()).toBe(ways);
});

postgresTest('an authority is checked if there is one, and the name by verify-full', async () => {
  const [misnamed, named] = [await front('both'), await front('both', 'IP:127.0.0.1')];
  expect(await named.waysWith(`sslrootcert=${named.root}`)).toBe('tls plain plain tls tls tls tls');
  expect(await misnamed.waysWith(`sslrootcert=${misnamed.root}`)).toBe(
    'refused plain plain tls tls tls refused',
  );
  expect(await named.waysWith(`sslrootcert=${misnamed.root}`)).toBe(
    'refused plain plain plain refused refused refused',
  );
  vi.stubEnv('HOME', scratch({ '.postgresql/root.crt': readFileSync(named.root) }));
  expect(await named.wayWith('sslmode=verify-full')).toBe('tls');
  expect(await misnamed.wayWith('sslmode=require')).toBe('refused');
});

postgresTest("the URL wins over PGSSLMODE, and the driver's own spellings hold", async () => {
  const { wayWith } = await front('both');
  vi.stubEnv('PGSSLMODE', 'disable');
  expect(await wayWith('')).toBe('plain');
  for (const query of ['sslmode=require', 'sslmode=no-verify', 'ssl=no-verify'])
    expect(await wayWith(query), query).toBe('tls');
  expect(await wayWith('ssl=true')).toBe('refused');
});

postgresTest('a wrong password is reported as that, and is not waited out', async () => {
  for (const takes of ['plain', 'tls'] as const) {
    const storage = (await front(takes)).storageWith('sslmode=prefer&password=wrong');
    const error = await directly(storage, () => Promise.resolve()).catch((it) => it);
    expect(error.message).toContain('password authentication failed');
    expect(error.message).not.toContain('does not support SSL');
    expect(error).not.toBeInstanceOf(DatabaseUnavailable);
  }
});

postgresTest.for([
  ['plain', 'prefer'],
  ['tls', 'require'],
] as const)('with a %s server, %s prints no warning', async ([takes, mode]) => {
  const env = envOf((await front(takes)).storageWith(`sslmode=${mode}`));
  const args = ['user', 'add', 'Ann', '--password-stdin'];
  expect(await olc(args, { env, input: 'open sesame\n' })).toMatchObject({ status: 0, err: '' });
});

test.for([
  ['sslmode=requird', 'must be one of disable, allow'],
  ['sslmode=verify-ca&sslrootcert=missing.pem', 'Cannot read the sslrootcert'],
  ['sslmode=prefer&sslnegotiation=direct', 'the sslmode must be require'],
])('%s is refused before any connection', async ([query, why]) => {
  const storage = { dataDir: scratch(), databaseUrl: `postgresql://olc@127.0.0.1:1/olc?${query}` };
  await expect(directly(storage, () => Promise.resolve())).rejects.toThrow(why);
});
