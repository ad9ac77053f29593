// What an import is asked to do, and the world that it goes into.
import type { WorldContext } from '../../checks/rule.js';
import type { ReadResult } from '../../formats/format.js';
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';
import type { OnProgress } from '../../world/progress.js';
import type { ReadonlyUnsaved } from '../save/unsaved.js';

/** How a file updates the area that has its name: `import --replace` or `import --merge`. */
export type UpdateMode = 'replace' | 'merge';

/** A callback for each phase of an import that follows the reading of its files. */
export interface ImportProgress {
  readonly checking: OnProgress;
  readonly storing: OnProgress;
}

export interface ImportRequest {
  readonly author: Account;
  /** The command that the journal records. */
  readonly command: string;
  readonly reading: Pick<ReadResult, 'areas' | 'indexes'>;
  /** Without a mode, a file that has the name of an existing area is a clash. */
  readonly mode?: UpdateMode;
  readonly progress?: ImportProgress;
}

export interface ImportTarget {
  readonly context: WorldContext;
  readonly unsaved: ReadonlyUnsaved;
  /** Undefined in a dry run for a world that has no database yet. */
  readonly store: Store | undefined;
  readonly areaDir: string;
}
