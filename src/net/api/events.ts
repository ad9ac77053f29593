import type { ServerResponse } from 'node:http';
import type { SessionRegistry } from '../../session/registry.js';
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
      const builderState = JSON.stringify(registry.editors.view(session.context()));
      if (builderState !== lastBuilderState) response.write('event: desk\ndata:\n\n');
      if (worldChanged) response.write('event: world\ndata:\n\n');
      [lastBuilderState, worldChanged] = [builderState, false];
    } catch (error) {
      registry.report(error);
    }
  }

  function onChange(what: unknown): void {
    worldChanged ||= what !== 'desk';
    timer ??= setTimeout(sendEvents, COALESCE_MS);
  }

  const heartbeat = setInterval(() => response.write(':\n\n'), HEARTBEAT_MS);
  const sources = [registry.listeners, registry.workshop.listeners];
  for (const listeners of sources) listeners.add(onChange);
  response.on('drain', () => onChange('desk'));
  response.on('close', () => {
    for (const listeners of sources) listeners.delete(onChange);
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
