// Works out what `import --merge` or `--replace` does to an area that the world already has. Versions of
// the area are written to files and read back before they are compared with the imported files, so that
// what the format cannot hold does not look like a change.
import type { WorldContext } from '../../../checks/rule.js';
import type { Dialect } from '../../../dialects/dialect.js';
import type { Format, ReadArea, WorldFile } from '../../../formats/format.js';
import type { GameSaveLoss } from '../../../formats/game-saves/game-save.js';
import { gameSaveOf } from '../../../formats/game-saves/index.js';
import { folderInMemory } from '../../../formats/io/folder.js';
import { shiftVnumsToStartAt } from '../../../formats/numbering.js';
import { withoutSpellings } from '../../../formats/spelling.js';
import { buildContents, membersOf, type Contents } from '../../../world/contents.js';
import { keyOf, label, refTo, type Ref } from '../../../world/entity.js';
import { formatFinding, isError, type Finding } from '../../../world/finding.js';
import { refuse } from '../../../world/refusal.js';
import { yieldIfDue } from '../../../world/time-slices.js';
import { sameWord } from '../../../world/wording.js';
import type { UpdateMode } from '../request.js';
import type { AreaVersions } from './area-versions.js';
import { GameSavePredictor } from './game-save-predictor.js';
import {
  differingEntities,
  mergeContents,
  overriddenEditWarnings,
  staleCopyWarnings,
  withIdsOf,
} from './merge-contents.js';

export interface AreaUpdate {
  readonly contents: Contents;
  /** The area as its files now have it, without the builders' unsaved edits. */
  readonly inFiles: Contents;
  /** Warnings about each place where the merge had to choose between a builder's edit and the file. */
  readonly notes: readonly Finding[];
  /** What the game left out when it saved the files. The area keeps it. */
  readonly losses: readonly GameSaveLoss[];
}

/** `read` must already have the ids that it will have in the world. */
export async function planUpdate(
  versions: AreaVersions,
  read: ReadArea & { readonly format: Format },
  mode: UpdateMode,
  context: WorldContext,
): Promise<AreaUpdate> {
  const { present, saved, lastRead } = versions;
  const { format } = read;
  const { dialect } = context;
  const { filename } = present.area;
  const gameSave = gameSaveOf(format);
  // A different spelling of a word is not a change. A save takes the spelling from the last imported file.
  const comparable = (it: Contents) =>
    withoutSpellings(gameSave.numberedLike?.(it, saved ?? present) ?? it);
  const write = (it: Contents) =>
    afterPause(() => format.write({ ...it, area: { ...it.area, filename } }, dialect));
  // A file may hold several areas.
  const reread = async (files: readonly WorldFile[], otherwise: Contents) => {
    const { areas: back } = await afterPause(() => format.read(files, dialect));
    const low = format.areaAsStory && present.area.vnums?.low;
    const areas = back.map((it) => shiftVnumsToStartAt(it, low).contents);
    const own = areas.find(({ area }) => sameWord(area.filename, filename)) ?? areas[0];
    return comparable(own ?? otherwise);
  };

  const ownFiles = await write(present);
  const savedFiles = saved ? await write(saved) : ownFiles;
  const imported = folderInMemory(lastRead);
  // The store does not remember which files were links.
  const types = new Map(
    [...read.sources, ...savedFiles, ...ownFiles].map(({ name, type }) => [name, type]),
  );
  const baseFiles = [...types].flatMap(([name, type]) => {
    const file = imported.read(name) ?? savedFiles.find((it) => it.name === name);
    return file ? { name, type, bytes: file.bytes } : [];
  });
  // The three sides of the merge: the imported files, the world's area, and the last files that olc had.
  const theirs = await afterPause(() => comparable(withMissingFiles(read, baseFiles, dialect)));
  const own = await reread(ownFiles, present);
  const base = await reread(baseFiles, saved ?? present);
  const lastSaved = saved && (lastRead.length > 0 ? await reread(savedFiles, saved) : base);
  if (mode === 'replace') {
    const whole = await afterPause(() => comparable(withMissingFiles(read, ownFiles, dialect)));
    const inFiles = lastSaved
      ? await afterPause(() => mergeContents(saved, [lastSaved], theirs, {}))
      : theirs;
    const contents = await afterPause(() => mergeContents(present, [own], whole, {}));
    return { contents, inFiles, notes: [], losses: [] };
  }

  const merge = (ours: Contents, bases: readonly Contents[]) =>
    afterPause(() => mergeContents(ours, bases, theirs, gameSave));
  const predictor = await afterPause(
    () => new GameSavePredictor(gameSave, context, versions, base, theirs),
  );
  const unsorted = await predictor.withoutUnsorted(format);
  const baseVariants = predictor.variantsOf(base);
  const latest = [...baseVariants, ...unsorted.versions];

  const changed = differingEntities(base, await merge(base, latest)).map(({ subject }) => subject);
  // Vnums are the only ids that are the same in the world and in a file, and a story's files have none.
  const wanted = new Set(changed.map((it) => ('vnum' in it ? keyOf(refTo(it)) : it.kind)));
  const isWanted = (ref: Ref) =>
    Boolean(format.areaAsStory) || wanted.has(ref.kind) || wanted.has(keyOf(ref));
  const older: Contents[] = [];
  if (changed.length > 0) {
    for await (const it of versions.older(isWanted)) older.push(await reread(await write(it), it));
  }
  const olderVariants: Contents[] = [];
  for (const it of older) olderVariants.push(...(await afterPause(() => predictor.variantsOf(it))));
  const bases = [...latest, ...olderVariants];

  const contents = await merge(present, bases);
  const stale = staleCopyWarnings(contents, await merge(present, latest), gameSave);
  // If the file is an outdated copy, then whoever changed it had not seen the saved edits either.
  const origin = (stale.length > 0 && older.at(-1)) || base;
  const lost = overriddenEditWarnings(origin, own, await merge(own, bases), gameSave);
  // What the file in the area folder lacks counts as unsaved again, so that `asave` puts it back.
  const ignorableVersions = versions.isInFolder ? [] : [...unsorted.versions, ...olderVariants];
  const inFiles = lastSaved
    ? await merge(saved, [...predictor.variantsOf(lastSaved), ...ignorableVersions])
    : withIdsOf(await merge(base, baseVariants), present, theirs);
  return {
    contents,
    inFiles,
    notes: [...lost, ...stale, ...unsorted.notes],
    losses: predictor.losses,
  };
}

const afterPause = <T>(step: () => T) => yieldIfDue().then(step);

/**
 * Returns the zone with the files that were not imported taken from `others`. All are read together, since
 * one file refers to another: resets and doors refer to rooms, and shops to mobs.
 */
function withMissingFiles(
  { contents, sources, format, missingFiles = [] }: ReadArea & { readonly format: Format },
  others: readonly WorldFile[],
  dialect: Dialect,
): Contents {
  const lacked = new Set(missingFiles.map((name) => name.toLowerCase()));
  const isLacked = ({ name }: WorldFile) => lacked.has(name.toLowerCase());
  const rest = others.filter(isLacked);
  if (rest.length === 0) return contents;
  // Diku's files hold many zones and cannot be read along with one zone's files. A zone that came from them
  // has no sources, so its files are written afresh here.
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
  return buildContents(
    { ...whole.area, id },
    membersOf(whole).map((member) => ({ ...member, area: id })),
  );
}
