import type { Certificate } from './certificate.js';
import type { OpenConnections } from './connections.js';
import type { LimitMonitor } from './limiters/limit-monitor.js';
import type { LoginLimiter } from './limiters/login-limiter.js';
import type { SocketLimiter } from './limiters/socket-limiter.js';

/** What the telnet and HTTP servers share, so that each limit counts both ports together. */
export interface ServerContext {
  readonly monitor: LimitMonitor;
  readonly sockets: SocketLimiter;
  readonly logins: LoginLimiter;
  readonly connections: OpenConnections;
  readonly certificate?: Certificate;
  readonly origins: readonly string[];
}
