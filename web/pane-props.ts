import type { BuilderView } from '../src/session/views.js';
import type { SessionClient } from './connection/session-client.js';

/** The props that the map and the panel's tabs share. */
export interface PaneProps {
  readonly session: SessionClient;
  readonly view: BuilderView;
  /** Changes whenever the world may have, so that a component knows to fetch its data again. */
  readonly worldVersion: number;
}
