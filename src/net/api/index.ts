import rateLimit from '@fastify/rate-limit';
import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import { VERSION } from '../../package.js';
import type { Hall } from '../../session/hall.js';
import type { Entrance } from '../entrance.js';
import { callerOf, callerRoutes, loginRoute } from './access.js';
import { commandRoute } from './commands.js';
import { entityRoutes } from './entities.js';
import type { Api } from './kit.js';
import { pageRoutes } from './page.js';
import { fail, problemSchema } from './problems.js';
import { transferRoutes } from './transfer.js';
import { worldRoutes } from './world.js';

/** All of these need credentials. */
const ROUTES: readonly ((app: Api, hall: Hall) => void)[] = [
  callerRoutes,
  entityRoutes,
  worldRoutes,
  commandRoute,
  transferRoutes,
  pageRoutes,
];

export async function registerApi(
  app: FastifyInstance,
  hall: Hall,
  { logins }: Entrance,
): Promise<void> {
  await app.register(rateLimit, { global: false });
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'olc', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform(route) {
      const errors = { content: { 'application/problem+json': { schema: problemSchema } } };
      const { response = {}, ...schema } = { ...route.schema };
      const hide = schema.hide ?? !route.url.startsWith('/api/');
      return jsonSchemaTransform({
        ...route,
        schema: { ...schema, hide, response: { ...(response as object), '4xx': errors } },
      });
    },
  });
  await app.register(
    async (api) => {
      api.addContentTypeParser(
        'application/merge-patch+json',
        { parseAs: 'string' },
        api.getDefaultJsonParser('error', 'error'),
      );
      loginRoute(api, hall, logins);
      await api.register((guarded, _, done) => {
        guarded.decorateRequest('account');
        guarded.addHook('onRequest', async (request, reply) => {
          reply.header('cache-control', 'no-store');
          request.account =
            (await callerOf(request, hall)) ??
            fail(401, 'Log in, or send a token from "olc user token NAME".');
        });
        guarded.get('/openapi.json', { schema: { summary: 'This description' } }, () =>
          app.swagger(),
        );
        for (const add of ROUTES) add(guarded, hall);
        done();
      });
    },
    { prefix: '/api' },
  );
}
