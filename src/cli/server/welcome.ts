import { resolve } from 'node:path';
import type { Addresses } from '../../net/listen.js';

export interface FirstLogin {
  readonly name: string;
  readonly password: string;
}

interface WelcomeDetails {
  readonly addresses: Addresses;
  readonly isTls: boolean;
  readonly dialect: string;
  readonly database: string;
  readonly areaDir: string;
  readonly firstLogin?: FirstLogin;
}

/**
 * What `olc serve` prints once it is listening. Outside scripts parse the telnet and WebSocket addresses
 * and the password, so those lines must keep their form.
 */
export function welcomeText({
  addresses: { host, telnetPort, httpPort },
  isTls,
  dialect,
  database,
  areaDir,
  firstLogin,
}: WelcomeDetails): string {
  const urlHost = host.includes(':') ? `[${host}]` : host;
  // A browser will not open the address that stands for every interface.
  const pageHost = ['0.0.0.0', '::'].includes(host) ? 'localhost' : urlHost;
  return [
    `olc is serving the ${dialect} world in ${database}`,
    `  Page:       ${isTls ? 'https' : 'http'}://${pageHost}:${httpPort}/`,
    `  Connect:    telnet ${host} ${telnetPort}${isTls ? ', over TLS' : ''}`,
    `  WebSocket:  ${isTls ? 'wss' : 'ws'}://${urlHost}:${httpPort}/ws`,
    `  Area files: ${resolve(areaDir)}`,
    ...(firstLogin
      ? [
          '',
          'Log in with this. It is shown only once.',
          `  Name:     ${firstLogin.name}`,
          `  Password: ${firstLogin.password}`,
        ]
      : []),
  ].join('\n');
}
