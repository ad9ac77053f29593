import type { ServerResponse } from 'node:http';
import type { SessionRegistry } from '../../session/session-registry.js';
import type { Session } from '../../session/session.js';

/** Changes that come this close together are sent as one event. */
const COALESCE_MS = 40;
/** Proxies close a stream that is silent for long. */
const HEARTBEAT_MS = 25_000;

/**
 * Sends server-sent events that tell the page to read the world ("world") or its builder state ("desk")
 * again, starting with one of each. The events carry no data, so a client that misses some loses
 * nothing, and one that has logged out learns nothing.
 */
export function streamEvents(
  registry: SessionRegistry,
  session: Session,
  response: ServerResponse,
): void {
  if (response.destroyed) return;
  let worldChanged = true;
  let lastBuilderState = '';
  let timer: NodeJS.Timeout | undefined;

  function sendEvents(): void {
    timer = undefined;
    if (response.writableNeedDrain) return;
    try {
      const builderState = JSON.stringify(session.view());
      if (builderState !== lastBuilderState) response.write('event: desk\ndata:\n\n');
      if (worldChanged) response.write('event: world\ndata:\n\n');
      [lastBuilderState, worldChanged] = [builderState, false];
    } catch (error) {
      registry.report(error);
    }
  }

  function onBuilderChange(): void {
    timer ??= setTimeout(sendEvents, COALESCE_MS);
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
  sendEvents();
}
