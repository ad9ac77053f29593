import type { ServerResponse } from 'node:http';
import type { SessionRegistry } from '../../session/registry.js';
import type { Session } from '../../session/session.js';

/** Changes that come this close together are told as one. */
const GATHER_MS = 40;
/** Proxies close a stream that is silent for long. */
const HEARTBEAT_MS = 25_000;

/**
 * Tells a client when to read the world or its desk again, beginning with both. The events hold no
 * data, so a client that misses some loses nothing, and one that has logged out reads nothing.
 */
export function streamEvents(
  registry: SessionRegistry,
  session: Session,
  response: ServerResponse,
): void {
  if (response.destroyed) return;
  let worldChanged = true;
  let lastDesk = '';
  let timer: NodeJS.Timeout | undefined;

  function tell(): void {
    timer = undefined;
    if (response.writableNeedDrain) return;
    try {
      const builderState = JSON.stringify(session.view());
      if (builderState !== lastDesk) response.write('event: desk\ndata:\n\n');
      if (worldChanged) response.write('event: world\ndata:\n\n');
      [lastDesk, worldChanged] = [builderState, false];
    } catch (error) {
      registry.report(error);
    }
  }

  function onBuilderChange(): void {
    timer ??= setTimeout(tell, GATHER_MS);
  }

  function onWorldChange(): void {
    worldChanged = true;
    onBuilderChange();
  }

  const heartbeat = setInterval(() => response.write(':\n\n'), HEARTBEAT_MS);
  const { online, saves, workshop } = registry;
  online.listeners.add(onBuilderChange);
  for (const { listeners } of [workshop, saves]) listeners.add(onWorldChange);
  response.on('drain', onBuilderChange);
  response.on('close', () => {
    online.listeners.delete(onBuilderChange);
    for (const { listeners } of [workshop, saves]) listeners.delete(onWorldChange);
    clearTimeout(timer);
    clearInterval(heartbeat);
  });
  response.writeHead(200, {
    'content-type': 'text/event-stream',
    'cache-control': 'no-store',
    'x-accel-buffering': 'no',
  });
  tell();
}
