import type { Contents } from '../../world/contents.js';
import type { Kind, VnumKind } from '../../world/entity.js';

/** Something that goes wrong as a game loads a world. */
export interface LoadFault {
  readonly code: string;
  /**
   * What the fault does to the game. `stops`: it does not boot, or crashes afterwards. `misloads`: it logs
   * an error, or loads something other than the files say. `may stop`: that depends on something that olc
   * cannot know. `remarks`: it logs a note about something that may well be deliberate.
   */
  readonly effect: 'stops' | 'misloads' | 'may stop' | 'remarks';
  /** The description, which follows the subject's name and a colon. With no subject, it is a sentence. */
  readonly what: string;
  /**
   * Identifies the fault among its subject's when comparing two loads. Set it if `what` contains figures
   * that can change while the fault stays the same.
   */
  readonly stableKey?: string;
  /** The file name of the area that has the fault. Absent for a fault of the world as a whole. */
  readonly area?: string;
  /** The file name of another area that is involved. */
  readonly otherArea?: string;
  readonly subject?: FaultSubject;
  readonly file?: string;
  readonly line?: number;
  /** The commands that fix the fault, to be typed in the subject's editor. */
  readonly mend?: string | readonly string[];
  /** The record whose absence is the fault. A folder that holds only part of a game may rightly lack it. */
  readonly missing?: { readonly kind: VnumKind; readonly vnum: number };
  /** Set if a game compiled with other limits would not have the fault. */
  readonly isLimit?: boolean;
  /** How to write the area so that the fault goes away, without losing anything that the game could use. */
  readonly repair?: Repair;
}

/** Whether the fault is serious enough to block a save. Other faults only give warnings. */
export const mayHoldSave = ({ effect }: LoadFault) => effect === 'stops' || effect === 'misloads';

/** The record that has a fault. Files do not number helps and socials, so their `id` is their name. */
export interface FaultSubject {
  readonly kind: Kind;
  readonly id: number | string;
}

/** The subject of a fault in the area itself. `LoadFault.area` says which area that is. */
export const AREA_SUBJECT: FaultSubject = { kind: 'area', id: '' };

export type Repair = 'sort records' | 'renumber shops' | ((contents: Contents) => Contents);
