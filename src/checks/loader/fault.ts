import type { Contents } from '../../world/contents.js';
import type { Kind, VnumKind } from '../../world/entity.js';

/** Something that goes wrong as a game loads a world. */
export interface LoadFault {
  readonly code: string;
  /**
   * A game that `stops` does not boot, or crashes afterwards. One that `misloads` logs an error, or
   * holds something else than the files say. It `may stop` where that depends on what is not known,
   * and `remarks` in its log on what may well be meant.
   */
  readonly effect: 'stops' | 'misloads' | 'may stop' | 'remarks';
  /** Follows the subject's name and a colon. With no subject, it is a whole sentence. */
  readonly what: string;
  /** Tells it from others of its subject, if `what` has figures that change while it stays. */
  readonly gist?: string;
  /** The file name of the area that has it. Absent for a fault of the world as a whole. */
  readonly area?: string;
  /** The file name of another area that has a part in it. */
  readonly otherArea?: string;
  readonly subject?: Subject;
  readonly file?: string;
  readonly line?: number;
  /** What to type once the subject is open in its editor. */
  readonly mend?: string | readonly string[];
  /** The record whose absence it is. A folder that is a part of a game may lack it. */
  readonly missing?: { readonly kind: VnumKind; readonly vnum: number };
  /** Set if a game that was built with other limits would not have it. */
  readonly isLimit?: boolean;
  /** How to write its area so that the fault is gone, with nothing lost that the game could use. */
  readonly repair?: Repair;
}

/** The others are only warned of. */
export const mayHoldSave = ({ effect }: LoadFault) => effect === 'stops' || effect === 'misloads';

/** A file has no number for its area, nor for a help or a social, so those go by name. */
export interface Subject {
  readonly kind: Kind;
  readonly id: number | string;
}

export const THE_AREA: Subject = { kind: 'area', id: '' };

export type Repair = 'sort records' | 'renumber shops' | ((contents: Contents) => Contents);
