// Identifies the caller of a request, by a bearer token or by the page's cookie.
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { MAX_PAGE_LOGINS_PER_MINUTE, PAGE_LOGIN_SECONDS } from '../../limits.js';
import type { SessionRegistry } from '../../session/session-registry.js';
import { accountSchema, type Account } from '../../world/account.js';
import { forbid } from '../../world/refusal.js';
import { plainAddress } from '../address.js';
import { isFromAnotherSite, isFromOneOf } from '../http/origins.js';
import type { LoginLimiter } from '../limiters/login-limiter.js';
import { NO_CONTENT } from './openapi.js';
import { fail } from './problems.js';
import type { Api } from './route-basics.js';

/**
 * The name includes the port, because browsers share cookies between ports and each may serve another
 * world.
 */
const cookieName = (request: FastifyRequest) => `olc${request.socket.localPort ?? ''}`;

function cookieTokenOf(request: FastifyRequest): string | undefined {
  return new RegExp(`(?:^|;\\s*)${cookieName(request)}=([\\w-]+)`).exec(
    request.headers.cookie ?? '',
  )?.[1];
}

function setCookieHeader(request: FastifyRequest, token: string, seconds: number): string {
  const secure = request.headers.origin?.startsWith('https:') ? '; Secure' : '';
  return `${cookieName(request)}=${token}; Path=/; Max-Age=${seconds}; HttpOnly; SameSite=Strict${secure}`;
}

function requireOwnOrigin(request: FastifyRequest): void {
  if (isFromAnotherSite(request)) forbid('A page from another site may not do that.');
}

export async function callerOf(
  request: FastifyRequest,
  { workshop }: SessionRegistry,
): Promise<Account | undefined> {
  const { authorization, origin, upgrade } = request.headers;
  if (authorization) return workshop.tokens.accountFor(authorization.replace(/^Bearer +/i, ''));
  const token = cookieTokenOf(request);
  if (!token) return undefined;
  requireOwnOrigin(request);
  if (!origin && (upgrade ?? !['GET', 'HEAD'].includes(request.method)))
    forbid(
      "The page's login needs an Origin header for that. A program should use a bearer token.",
    );
  return workshop.tokens.accountFor(token);
}

/**
 * A page from one of the `origins` may open a WebSocket, and is asked for a name and a password. Its
 * cookie never counts, since a browser may send that along whichever page is asking.
 */
export async function webSocketCallerOf(
  request: FastifyRequest,
  registry: SessionRegistry,
  origins: readonly string[],
): Promise<Account | undefined> {
  if (!isFromAnotherSite(request)) return callerOf(request, registry);
  if (!isFromOneOf(origins, request))
    forbid('A page from another site may connect only if the admin lists it in --allow-origin.');
  return request.headers.authorization ? callerOf(request, registry) : undefined;
}

export function loginRoute(app: Api, { workshop }: SessionRegistry, logins: LoginLimiter): void {
  const schema = {
    summary: 'Log in, for a cookie',
    security: [],
    body: z.object({ name: z.string(), password: z.string() }),
    response: { 200: accountSchema },
  };
  const config = { rateLimit: { max: MAX_PAGE_LOGINS_PER_MINUTE, timeWindow: '1 minute' } };
  app.post('/login', { schema, config }, async (request, reply) => {
    requireOwnOrigin(request);
    const { name, password } = request.body;
    const peer = { via: 'http', address: plainAddress(request.ip) } as const;
    const account =
      (await logins.attempt(peer, name.trim(), password)) ??
      fail(401, 'That name and password do not match.');
    const { token } = await workshop.tokens.issue(account, PAGE_LOGIN_SECONDS);
    reply.header('set-cookie', setCookieHeader(request, token, PAGE_LOGIN_SECONDS));
    return account;
  });
}

export function callerRoutes(app: Api, { workshop }: SessionRegistry): void {
  app.get(
    '/me',
    { schema: { summary: 'Your account', response: { 200: accountSchema } } },
    ({ account }) => account,
  );
  const schema = { summary: "End the cookie's login", response: NO_CONTENT };
  app.post('/logout', { schema }, async (request, reply) => {
    await workshop.tokens.revokeByToken(cookieTokenOf(request) ?? '');
    return reply
      .header('set-cookie', setCookieHeader(request, '', 0))
      .code(204)
      .send(null);
  });
}
