// A browser sends the origin of the requesting page in the Origin header. Other programs send none.
import type { FastifyRequest } from 'fastify';

const ANY = '*';

/** Returns the origin as a browser would send it, `*` unchanged, or undefined for any other text. */
export function normaliseOrigin(text: string): string | undefined {
  if (text === ANY) return text;
  if (!URL.canParse(text) || text.includes(ANY)) return undefined;
  const { protocol, host, href } = new URL(text);
  // `URL.origin` is "null" for the schemes of desktop clients and browser extensions.
  const origin = `${protocol}//${host}`;
  return host !== '' && [origin, `${origin}/`].includes(href) ? origin : undefined;
}

export function isFromAnotherSite({ headers: { origin, host } }: FastifyRequest): boolean {
  return origin !== undefined && !(URL.canParse(origin) && new URL(origin).host === host);
}

export function isFromOneOf(origins: readonly string[], { headers }: FastifyRequest): boolean {
  return origins.some((origin) => origin === ANY || origin === headers.origin);
}
