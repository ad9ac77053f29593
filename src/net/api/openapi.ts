// The OpenAPI description: each route's own schema, and what holds for all routes.
import swagger, { type SwaggerTransform } from '@fastify/swagger';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { VERSION } from '../../package.js';
import { PROBLEM_TYPE, problemSchema } from './problems.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route changes one entity, and honours If-Match and If-None-Match. */
    isConditional?: boolean;
  }
}

export const NO_CONTENT = { 204: z.null().describe('Done') };

const contentOf = (description: string, type: string, schema: z.ZodType) => ({
  description,
  content: { [type]: { schema } },
});
const problem = (description: string) => contentOf(description, PROBLEM_TYPE, problemSchema);

/**
 * The responses of the routes that do not return JSON. Any other undeclared response is JSON of no fixed
 * shape.
 */
const NOT_JSON: Partial<Record<string, object>> = {
  '/api/export': contentOf('The files', 'application/zip', z.file()),
  '/api/events': contentOf('Events, until the client hangs up', 'text/event-stream', z.string()),
};

const CONDITIONS = z.object({
  'If-Match': z.string().optional().describe('Go ahead only if the ETag is one of these'),
  'If-None-Match': z.string().optional().describe('Go ahead only if the ETag is none of these'),
});

const header = (description: string) => ({ type: 'string', description });
const ETAG = { ETag: header('For If-Match and If-None-Match') };
const LOCATION = { Location: header('Where it is') };
const NOTES = { 'Olc-Notes': header("What the game's files cannot hold, percent-encoded") };

const isTaggedRead = ({ method, url }: RouteOptions) => method === 'GET' && url !== '/api/events';

function headersOf(route: RouteOptions, status: string): object | undefined {
  if (isTaggedRead(route)) return ['200', '304'].includes(status) ? ETAG : undefined;
  if (status === '201') return { ...ETAG, ...LOCATION, ...NOTES };
  if (!route.config?.isConditional) return undefined;
  return { 200: { ...ETAG, ...NOTES }, 204: NOTES }[status];
}

const describeRoute: SwaggerTransform = (given) => {
  const { route, url } = given;
  const { response: declared, ...own } = { ...given.schema };
  const isRead = isTaggedRead(route);
  const isConditional = isRead || route.config?.isConditional;
  const response = {
    ...(declared ?? { 200: NOT_JSON[url] ?? contentOf('Done', 'application/json', z.unknown()) }),
    ...(isRead && { 304: z.null().describe('The ETag is one of those in If-None-Match') }),
    ...(isConditional && { 412: problem('A condition does not hold') }),
    '4xx': problem('Refused'),
    '5xx': problem('The server is stopping, its database is away, or olc has a fault'),
  };
  const hide = own.hide ?? !url.startsWith('/api/');
  const { schema } = jsonSchemaTransform({
    ...given,
    schema: { ...own, hide, response, ...(isConditional && { headers: CONDITIONS }) },
  });
  // The transform drops the headers of a response, so they are added after it.
  const responses = Object.entries((schema.response ?? {}) as Record<string, object>).map(
    ([status, it]) => [status, { ...it, headers: headersOf(route, status) }] as const,
  );
  return { url, schema: { ...schema, response: Object.fromEntries(responses) } };
};

export async function describeApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'olc', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: describeRoute,
  });
}
