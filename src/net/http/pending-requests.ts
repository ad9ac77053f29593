import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';

/**
 * Returns a function that waits for the requests that may be changing something, so that a server that
 * is stopping answers them first. It does not wait for a request whose body is still arriving.
 */
export function trackRequests(app: FastifyInstance): () => Promise<void> {
  const pending = new Set<Promise<unknown>>();
  app.addHook('onRoute', (route) => {
    if ([route.method].flat().some((method) => ['GET', 'HEAD'].includes(method))) return;
    const { handler } = route;
    route.handler = function (request, reply) {
      const result = handler.call(this, request, reply);
      const settled: Promise<unknown> = Promise.allSettled([result]).then(() =>
        pending.delete(settled),
      );
      pending.add(settled);
      return result;
    };
  });
  return async () => {
    while (pending.size > 0) {
      await Promise.all(pending);
      await nextTurn();
    }
  };
}
