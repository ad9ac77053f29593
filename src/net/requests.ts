import { setImmediate as nextTurn } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';

/**
 * Gives a function that waits for the requests that may be changing something, so that a server
 * that is stopping answers them first. A request whose body is still on its way is not waited for.
 */
export function trackRequests(app: FastifyInstance): () => Promise<void> {
  const inHand = new Set<Promise<unknown>>();
  app.addHook('onRoute', (route) => {
    if ([route.method].flat().some((method) => ['GET', 'HEAD'].includes(method))) return;
    const { handler } = route;
    route.handler = function (request, reply) {
      const result = handler.call(this, request, reply);
      const settled: Promise<unknown> = Promise.allSettled([result]).then(() =>
        inHand.delete(settled),
      );
      inHand.add(settled);
      return result;
    };
  });
  return async () => {
    while (inHand.size > 0) {
      await Promise.all(inHand);
      await nextTurn();
    }
  };
}
