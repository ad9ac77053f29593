// Puts a save's files in place so that a crash cannot stop it half way for good. All new contents are
// written under temporary names, with a plan of the renames. The save takes effect when the database
// has the plan's digest. From then on, whoever finds the plan in the folder carries it out.
import { hash, randomUUID } from 'node:crypto';
import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, posix, relative } from 'node:path';
import { z } from 'zod';
import { textFile, type Format, type WorldFile } from '../../formats/format.js';
import { folderOnDisk, pathIn } from '../../formats/io/folder.js';
import { removeFiles, requireNoObstacles } from '../../formats/io/tree.js';
import { readWholeFile } from '../../formats/io/whole-file.js';
import {
  isTemporary,
  prepareReplacement,
  syncFolder,
  writeFiles,
  writeTemporary,
} from '../../formats/io/writing.js';
import type { AreaFolder } from './area-folder.js';
import type { Replacements } from './replacement-order.js';

const PLAN_FILE = '.olc-save';

/** Paths are relative to the area folder, with links resolved. */
const planSchema = z.object({
  id: z.string(),
  phases: z.array(z.array(z.object({ temporary: z.string(), path: z.string() }))),
  removed: z.array(z.string()),
  /** The digest of each file that is replaced, removed or written. */
  digests: z.array(z.string()),
});
type RenamePlan = z.infer<typeof planSchema>;

const digestOf = (bytes: Buffer) => hash('sha256', bytes);

export class FileReplacement {
  private constructor(
    private readonly root: string,
    private readonly format: Format,
    private readonly plan: RenamePlan,
    /** The plan as a file. The save has taken effect once the database has this file's digest. */
    readonly file: WorldFile,
  ) {}

  /** Writes the temporary files and the plan. If it fails, the folder is as it was. */
  static async prepare(
    { root: areaDir, format, folder: before }: AreaFolder,
    { phases, removed }: Replacements,
    formerPaths: ReadonlyMap<string, string>,
  ): Promise<FileReplacement> {
    const files = phases.flat();
    if (format.areaAsTree) requireNoObstacles(areaDir, files);
    await mkdir(areaDir, { recursive: true });
    const root = realpathSync.native(areaDir);
    const old = [...files.map(({ name }) => name), ...removed].flatMap(
      (it) => before.read(it) ?? [],
    );
    const plan: RenamePlan = {
      id: randomUUID(),
      phases: [],
      removed: [...removed],
      digests: [...old, ...files].map(({ bytes }) => digestOf(bytes)),
    };
    try {
      for (const phase of phases) {
        const steps: RenamePlan['phases'][number] = [];
        plan.phases.push(steps);
        for (const file of phase) {
          const replacement = await prepareReplacement(pathIn(root, file.name), !format.areaAsTree);
          const { temporary, path } = replacement;
          steps.push({ temporary: relative(root, temporary), path: relative(root, path) });
          const former = formerPaths.get(file.name);
          const permissionSource =
            former !== undefined && before.has(former)
              ? pathIn(root, former)
              : permissionSourceFor(file, root, format);
          await writeTemporary(replacement, file, permissionSource);
        }
      }
      await syncFolders(root, plan.phases.flat());
      const file = textFile(PLAN_FILE, JSON.stringify(plan));
      await writeFiles(root, [file], { followsLinks: false });
      return new FileReplacement(root, format, plan, file);
    } catch (error) {
      await removeTemporaries(root, plan);
      throw error;
    }
  }

  /** Returns the plan that an interrupted save left in the folder, if there is one. */
  static find(areaDir: string, format: Format): FileReplacement | undefined {
    const file = folderOnDisk(areaDir).read(PLAN_FILE);
    if (!file) return undefined;
    const plan = planSchema.safeParse(parseJson(file)).data;
    return plan && new FileReplacement(realpathSync.native(areaDir), format, plan, file);
  }

  /**
   * Returns the files that the plan would replace or remove, and that someone has changed since it was
   * made.
   */
  changedSince(): string[] {
    const { root, plan } = this;
    const known = new Set(plan.digests);
    const waiting = plan.phases.flat().filter(({ temporary }) => isThere(join(root, temporary)));
    return [...new Set([...waiting.map(({ path }) => path), ...plan.removed])]
      .map((path) => pathIn(root, path))
      .filter((path) => lstatSync(path, { throwIfNoEntry: false })?.isFile())
      .filter((path) => !known.has(digestOf(readWholeFile(path))));
  }

  /** Does the steps that are not done yet. A rename is done if its temporary file is gone. */
  async carryOut(): Promise<void> {
    const { root, plan } = this;
    for (const phase of plan.phases) {
      for (const { temporary, path } of phase)
        if (isThere(join(root, temporary))) await rename(join(root, temporary), join(root, path));
      await syncFolders(root, phase);
    }
    await removeFiles(this.format, root, plan.removed);
    await rm(join(root, PLAN_FILE));
  }

  /** Removes a plan that has not taken effect, with its temporary files. */
  async discard(): Promise<void> {
    await rm(join(this.root, PLAN_FILE), { force: true });
    await removeTemporaries(this.root, this.plan);
  }
}

const isThere = (path: string) => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function parseJson({ bytes }: WorldFile): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/**
 * Returns the list file whose permissions a new file copies, so that the game can read it whatever our
 * umask is.
 */
function permissionSourceFor(
  { name }: WorldFile,
  root: string,
  { fileLists }: Format,
): string | undefined {
  const names = (fileLists?.names ?? []).filter((list) => existsSync(join(root, list)));
  const list = names.find((it) => posix.dirname(it) === posix.dirname(name)) ?? names[0];
  return list && join(root, list);
}

async function syncFolders(root: string, steps: RenamePlan['phases'][number]): Promise<void> {
  for (const folder of new Set(steps.map(({ path }) => dirname(join(root, path)))))
    if (existsSync(folder)) await syncFolder(folder);
}

async function removeTemporaries(root: string, { phases }: RenamePlan): Promise<void> {
  const paths = phases.flat().map(({ temporary }) => join(root, temporary));
  await Promise.allSettled(
    paths.filter((it) => isTemporary(basename(it))).map((it) => rm(it, { force: true })),
  );
}
