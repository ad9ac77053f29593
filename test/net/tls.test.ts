import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { olc, serving } from '../support/cli.js';
import { TelnetClient } from '../support/client.js';
import { scratch } from '../support/folders.js';

function selfSigned() {
  const folder = scratch();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=olc -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'pipe' });
  return { cert, key };
}

test('with a certificate, both ports speak only TLS', async () => {
  const { cert, key } = selfSigned();
  const ca = readFileSync(cert);
  const server = await serving(scratch(), '--tls-cert', cert, '--tls-key', key);
  const password = /Password: (\S+)/.exec(server.banner)![1]!;

  const [plain, silent] = [
    new TelnetClient(server.telnetPort),
    new TelnetClient(server.telnetPort),
  ];
  plain.send('Admin and then some\r\n');
  await plain.closed;
  expect(String(plain.raw)).not.toContain('Name');

  const piped = new TelnetClient(server.telnetPort, ca);
  piped.socket.end(`Admin\n${password}\nversion\n`);
  await piped.closed;
  expect(String(piped.raw)).toContain('dialect rom');

  const socket = new WebSocket(/wss:\S+/.exec(server.banner)![0], { ca });
  expect(String((await once(socket, 'message'))[0])).toContain('Name: ');

  const admin = new TelnetClient(server.telnetPort, ca);
  await admin.logsIn('Admin', password);
  expect(await server.stop('SIGTERM')).toBe(0);
  await Promise.all([admin.closed, silent.closed]);
  expect(admin.unprompted).toContain('The server is stopping');
});

test('a certificate with no key, or with the wrong one, is refused', async () => {
  const serve = (env: Record<string, string>) =>
    olc(['serve', '--telnet-port', '0', '--http-port', '0'], { env });
  const OLC_TLS_CERT = selfSigned().cert;
  expect(await serve({ OLC_TLS_CERT })).toMatchObject({
    status: 1,
    err: expect.stringContaining('both --tls-cert and --tls-key'),
  });
  expect(await serve({ OLC_TLS_CERT, OLC_TLS_KEY: selfSigned().key })).toMatchObject({
    status: 1,
    err: expect.stringContaining(`Cannot use ${OLC_TLS_CERT}`),
  });
});
