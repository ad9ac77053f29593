// Works out what `import --merge` and `--replace` make of an area that the world has already.
import type { Dialect } from '../dialects/dialect.js';
import { folderOf } from '../formats/folder.js';
import type { Format, ReadArea, WorldFile } from '../formats/format.js';
import { gather, membersOf, type Contents } from '../world/contents.js';
import { label } from '../world/entity.js';
import { formatFinding, isError, type Finding } from '../world/finding.js';
import { refuse } from '../world/refusal.js';
import { sameWord } from '../world/wording.js';
import { overridden, reconcile } from './reconcile.js';
import { pace } from '../world/pace.js';
import { startingAt } from '../formats/numbering.js';

export type UpdateMode = 'replace' | 'merge';

/** What is known of an area before the import. */
export interface Standing {
  readonly present: Contents;
  /** Undefined if it has never been saved. */
  readonly saved: Contents | undefined;
  /** Files that were imported since then, and did not count as a save. */
  readonly lastRead: readonly WorldFile[];
}

export interface Update {
  readonly contents: Contents;
  /** The area as its files now have it, without the builders' unsaved edits. */
  readonly filed: Contents;
  readonly overridden: readonly Finding[];
}

/** `read` has the ids that it will have in the world. */
export async function planUpdate(
  { present, saved, lastRead }: Standing,
  read: ReadArea & { readonly format: Format },
  mode: UpdateMode,
  dialect: Dialect,
): Promise<Update> {
  const { format } = read;
  const { filename } = present.area;
  const write = (it: Contents) =>
    paced(() => format.write({ ...it, area: { ...it.area, filename } }, dialect));
  // A file may hold several areas.
  const reread = async (files: readonly WorldFile[], otherwise: Contents) => {
    const { areas: back } = await paced(() => format.read(files, dialect));
    const low = format.story && present.area.vnums?.low;
    const areas = back.map((it) => startingAt(it, low).contents);
    return areas.find(({ area }) => sameWord(area.filename, filename)) ?? areas[0] ?? otherwise;
  };
  const merge = (...sides: Parameters<typeof reconcile>) => paced(() => reconcile(...sides));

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
  const theirs = await paced(() => completed(read, baseFiles, dialect));
  const filed = saved ? await merge(saved, await reread(savedFiles, saved), theirs) : theirs;
  const own = await reread(ownFiles, present);
  if (mode === 'replace') {
    const whole = await paced(() => completed(read, ownFiles, dialect));
    return { contents: await merge(present, own, whole), filed, overridden: [] };
  }
  const base = await reread(baseFiles, saved ?? present);
  return {
    contents: await merge(present, base, theirs),
    filed,
    overridden: await paced(() => overridden(own, base, theirs)),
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
