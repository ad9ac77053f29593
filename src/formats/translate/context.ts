import type { Dialect } from '../../dialects/dialect.js';
import type { Entity } from '../../world/entity.js';

/** What each step of a translation is given. */
export interface TranslationContext {
  readonly from: Dialect;
  readonly to: Dialect;
  /**
   * Reports something that the step drops. What the writer drops is measured afterwards, by reading
   * back.
   */
  readonly reportLoss: (entity: Entity, what: string) => void;
  /** Reports something that the step alters so that the game will take it. */
  readonly reportChange: (entity: Entity, how: string) => void;
}
