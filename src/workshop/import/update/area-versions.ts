// Finds the earlier versions of an area, which an update compares the imported files with.
import type { ReadArea, WorldFile } from '../../../formats/format.js';
import type { Store } from '../../../store/store.js';
import type { Area, ElsewhereEntry } from '../../../world/area.js';
import type { Contents } from '../../../world/contents.js';
import { refTo, type Ref } from '../../../world/entity.js';
import { inAreaFolderTest } from '../in-area-folder.js';
import { pendingImports } from '../pending-imports.js';
import type { ImportTarget } from '../request.js';

/** What is known of an area before the import. */
export interface AreaVersions {
  readonly present: Contents;
  /** The area as it was last saved. Undefined if it has never been saved. */
  readonly saved: Contents | undefined;
  /** Files that were imported since that save, but had faults and so did not count as a save. */
  readonly lastRead: readonly WorldFile[];
  /** Whether the files that are being imported are those in the area folder. */
  readonly isInFolder: boolean;
  /** What the other areas' files say about rooms and mobs outside those areas. */
  readonly fromOtherAreas: readonly ElsewhereEntry[];
  /** Loads the area's files as they were last imported. */
  originals(): Promise<WorldFile[]>;
  /**
   * Loads the versions that olc has written or read, newest first, as far back as the wanted entities
   * differ.
   */
  older(isWanted: (ref: Ref) => boolean): AsyncIterable<Contents>;
}

export type FindVersions = (area: Area, read: ReadArea) => AreaVersions;

export async function versionFinder(target: ImportTarget, store: Store): Promise<FindVersions> {
  const { context, unsaved } = target;
  const { world } = context;
  const pending = await pendingImports(store);
  const lastRead = await store.originals([...pending.values()].flatMap((it) => it.faulty));
  const isInFolder = inAreaFolderTest(target);
  const withForeignEntries = world
    .areas()
    .map((area) => unsaved.savedState(refTo(area)))
    .filter((it) => it?.kind === 'area')
    .filter(({ elsewhere }) => elsewhere.length > 0);
  return (area, read) => ({
    present: world.contents(area),
    saved: unsaved.savedContents(area.id),
    lastRead: lastRead.filter(({ name }) => pending.get(area.id)?.faulty.includes(name)),
    isInFolder: isInFolder(read),
    fromOtherAreas: withForeignEntries.flatMap((it) => (it.id === area.id ? [] : it.elsewhere)),
    originals: () => store.originals(read.sources.map(({ name }) => name)),
    older: (isWanted) => store.savedVersions.of(area, isWanted),
  });
}
