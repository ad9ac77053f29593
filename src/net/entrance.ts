import type { Certificate } from './certificate.js';
import type { Gate } from './gate.js';
import type { Links } from './links.js';
import type { Logins } from './logins.js';
import type { Watch } from './watch.js';

/** What the two ports share, so that a limit met on one holds on the other. */
export interface Entrance {
  readonly watch: Watch;
  readonly gate: Gate;
  readonly logins: Logins;
  readonly links: Links;
  readonly certificate?: Certificate;
  readonly origins: readonly string[];
}
