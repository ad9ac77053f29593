// Works out what `import --merge` and `--replace` make of an area that the world has already.
import type { WorldContext } from '../../../checks/rule.js';
import type { Dialect } from '../../../dialects/dialect.js';
import { folderOf } from '../../../formats/io/folder.js';
import type { Format, ReadArea, WorldFile } from '../../../formats/format.js';
import type { Loss } from '../../../formats/game-saves/game-save.js';
import { gameSaveOf } from '../../../formats/game-saves/index.js';
import { startingAt } from '../../../formats/numbering.js';
import { withoutSpellings } from '../../../formats/spelling.js';
import { gather, membersOf, type Contents } from '../../../world/contents.js';
import { keyOf, label, refTo, type Ref } from '../../../world/entity.js';
import { formatFinding, isError, type Finding } from '../../../world/finding.js';
import { pace } from '../../../world/pace.js';
import { refuse } from '../../../world/refusal.js';
import { sameWord } from '../../../world/wording.js';
import type { UpdateMode } from '../request.js';
import type { AreaVersions } from './area-versions.js';
import { mismatches, overridden, reconcile, staleParts, withIdsOf } from './merge-contents.js';
import { Respeller } from './game-save-predictor.js';

export interface AreaUpdate {
  readonly contents: Contents;
  /** The area as its files now have it, without the builders' unsaved edits. */
  readonly inFiles: Contents;
  /** Where the builders' edits gave way to the files, or the files to the edits. */
  readonly notes: readonly Finding[];
  /** What the game left out when it saved the files. The area keeps it. */
  readonly losses: readonly Loss[];
}

/** `read` has the ids that it will have in the world. */
export async function planUpdate(
  versions: AreaVersions,
  read: ReadArea & { readonly format: Format },
  mode: UpdateMode,
  setting: WorldContext,
): Promise<AreaUpdate> {
  const { present, saved, lastRead } = versions;
  const { format } = read;
  const { dialect } = setting;
  const { filename } = present.area;
  const game = gameSaveOf(format);
  // A word's spelling is no change, and a save takes it from the file that was imported last.
  const comparable = (it: Contents) =>
    withoutSpellings(game.numberedLike?.(it, saved ?? present) ?? it);
  const write = (it: Contents) =>
    paced(() => format.write({ ...it, area: { ...it.area, filename } }, dialect));
  // A file may hold several areas.
  const reread = async (files: readonly WorldFile[], otherwise: Contents) => {
    const { areas: back } = await paced(() => format.read(files, dialect));
    const low = format.story && present.area.vnums?.low;
    const areas = back.map((it) => startingAt(it, low).contents);
    const own = areas.find(({ area }) => sameWord(area.filename, filename)) ?? areas[0];
    return comparable(own ?? otherwise);
  };

  const ownFiles = await write(present);
  const savedFiles = saved ? await write(saved) : ownFiles;
  const imported = folderOf(lastRead);
  // The store does not remember which files were links.
  const types = new Map(
    [...read.sources, ...savedFiles, ...ownFiles].map(({ name, type }) => [name, type]),
  );
  const baseFiles = [...types].flatMap(([name, type]) => {
    const file = imported.read(name) ?? savedFiles.find((it) => it.name === name);
    return file ? { name, type, bytes: file.bytes } : [];
  });
  const theirs = await paced(() => comparable(completed(read, baseFiles, dialect)));
  const own = await reread(ownFiles, present);
  const base = await reread(baseFiles, saved ?? present);
  const lastSaved = saved && (lastRead.length > 0 ? await reread(savedFiles, saved) : base);
  if (mode === 'replace') {
    const whole = await paced(() => comparable(completed(read, ownFiles, dialect)));
    const inFiles = lastSaved
      ? await paced(() => reconcile(saved, [lastSaved], theirs, {}))
      : theirs;
    const contents = await paced(() => reconcile(present, [own], whole, {}));
    return { contents, inFiles, notes: [], losses: [] };
  }

  const merge = (ours: Contents, bases: readonly Contents[]) =>
    paced(() => reconcile(ours, bases, theirs, game));
  const respeller = await paced(() => new Respeller(game, setting, versions, base, theirs));
  const unsorted = await respeller.withoutUnsorted(format);
  const baseSpellings = respeller.spellings(base);
  const latest = [...baseSpellings, ...unsorted.versions];

  const changed = mismatches(base, await merge(base, latest)).map(({ subject }) => subject);
  // Only a vnum is the same in the world and in a file, and a story's files have none.
  const wanted = new Set(changed.map((it) => ('vnum' in it ? keyOf(refTo(it)) : it.kind)));
  const isWanted = (ref: Ref) =>
    Boolean(format.story) || wanted.has(ref.kind) || wanted.has(keyOf(ref));
  const older: Contents[] = [];
  if (changed.length > 0) {
    for await (const it of versions.older(isWanted)) older.push(await reread(await write(it), it));
  }
  const olderSpellings: Contents[] = [];
  for (const it of older) olderSpellings.push(...(await paced(() => respeller.spellings(it))));
  const bases = [...latest, ...olderSpellings];

  const contents = await merge(present, bases);
  const stale = staleParts(contents, await merge(present, latest), game);
  // A stale copy shows that the saved edits, too, were unknown to whoever changed the file.
  const origin = (stale.length > 0 && older.at(-1)) || base;
  const lost = overridden(origin, own, await merge(own, bases), game);
  // What the folder's copy lacks is unsaved again, so that `asave` puts it back.
  const unfiled = versions.isInFolder ? [] : [...unsorted.versions, ...olderSpellings];
  const inFiles = lastSaved
    ? await merge(saved, [...respeller.spellings(lastSaved), ...unfiled])
    : withIdsOf(await merge(base, baseSpellings), present, theirs);
  return {
    contents,
    inFiles,
    notes: [...lost, ...stale, ...unsorted.notes],
    losses: respeller.losses,
  };
}

const paced = <T>(step: () => T) => pace().then(step);

/**
 * The zone with the files that it lacks taken from `others`. They are read together, since one file
 * speaks of what another holds: resets and doors of rooms, and shops of mobs.
 */
function completed(
  { contents, sources, format, lacks = [] }: ReadArea & { readonly format: Format },
  others: readonly WorldFile[],
  dialect: Dialect,
): Contents {
  const lacked = new Set(lacks.map((name) => name.toLowerCase()));
  const isLacked = ({ name }: WorldFile) => lacked.has(name.toLowerCase());
  const rest = others.filter(isLacked);
  if (rest.length === 0) return contents;
  // Diku's files cannot be read along with today's.
  const given =
    sources.length > 0 ? sources : format.write(contents, dialect).filter((it) => !isLacked(it));
  const { areas, findings } = format.read([...given, ...rest], dialect);
  const errors = findings.filter(isError);
  const whole = areas[0]?.contents;
  if (!whole || errors.length > 0)
    return refuse(
      [
        `These files cannot be read with the rest of ${label(contents.area)}. Import all of its files together.`,
        ...errors.map(formatFinding),
      ].join('\n'),
    );
  const { id } = contents.area;
  return gather(
    { ...whole.area, id },
    membersOf(whole).map((member) => ({ ...member, area: id })),
  );
}
