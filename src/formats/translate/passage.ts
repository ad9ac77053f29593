import type { Dialect } from '../../dialects/dialect.js';
import type { Entity } from '../../world/entity.js';

/** What each step of a translation is given. */
export interface Passage {
  readonly from: Dialect;
  readonly to: Dialect;
  /** Reports something that the step leaves out. What the files leave out is measured afterwards. */
  readonly lose: (entity: Entity, what: string) => void;
  /** Reports something that the step alters so that the game will take it. */
  readonly alter: (entity: Entity, how: string) => void;
}
