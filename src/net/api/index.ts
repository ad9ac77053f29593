import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance } from 'fastify';
import type { SessionRegistry } from '../../session/session-registry.js';
import type { ServerContext } from '../server-context.js';
import { callerOf, callerRoutes, loginRoute } from './authentication.js';
import { commandRoute } from './commands.js';
import { makeReadsConditional } from './conditional-requests.js';
import { entityRoutes } from './entities.js';
import { transferRoutes } from './import-export.js';
import { refuseDeepBodies } from './json-depth.js';
import { describeApi } from './openapi.js';
import { pageRoutes } from './page.js';
import { fail } from './problems.js';
import type { Api } from './route-basics.js';
import { worldRoutes } from './world.js';

/** All of these routes need a token or a login. */
const ROUTES: readonly ((app: Api, registry: SessionRegistry) => void)[] = [
  callerRoutes,
  entityRoutes,
  worldRoutes,
  commandRoute,
  transferRoutes,
  pageRoutes,
];

export async function registerApi(
  app: FastifyInstance,
  registry: SessionRegistry,
  { logins }: ServerContext,
): Promise<void> {
  await app.register(rateLimit, { global: false });
  await describeApi(app);
  await app.register(
    async (api) => {
      api.addContentTypeParser(
        'application/merge-patch+json',
        { parseAs: 'string' },
        api.getDefaultJsonParser('error', 'error'),
      );
      refuseDeepBodies(api);
      makeReadsConditional(api);
      loginRoute(api, registry, logins);
      await api.register((guarded, _, done) => {
        guarded.decorateRequest('account');
        guarded.addHook('onRequest', async (request, reply) => {
          reply.header('cache-control', 'no-store');
          request.account =
            (await callerOf(request, registry)) ??
            fail(401, 'Log in, or send a token from "olc user token NAME".');
        });
        guarded.get('/openapi.json', { schema: { summary: 'This description' } }, () =>
          app.swagger(),
        );
        for (const add of ROUTES) add(guarded, registry);
        done();
      });
    },
    { prefix: '/api' },
  );
}
