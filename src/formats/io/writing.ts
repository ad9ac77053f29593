// Writes files so that neither a crash nor a full disk leaves one half written.
import { randomUUID } from 'node:crypto';
import { lstatSync, readlinkSync, realpathSync, statSync, type Stats } from 'node:fs';
import { mkdir, open, readdir, rename, rm, symlink, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAX_SYMLINKS } from '../../limits.js';
import { refuse } from '../../world/refusal.js';
import type { WorldFile } from '../format.js';
import { pathIn } from './folder.js';
import { requireNotStoreFile } from './store-guard.js';

/** A temporary file that will be renamed to `path` once it has been written. */
interface Replacement {
  readonly path: string;
  readonly temporary: string;
}

/**
 * Creates the file's folder and chooses a temporary name. With `followsLinks`, a symbolic link at
 * `path` stays, and its target is replaced.
 */
export async function prepareReplacement(
  path: string,
  followsLinks: boolean,
): Promise<Replacement> {
  requireNotStoreFile(path);
  await mkdir(dirname(path), { recursive: true });
  let target = path;
  for (let links = 0; ; links++) {
    const folder = realpathSync.native(dirname(target));
    target = join(folder, basename(target));
    const found = lstatSync(target, { throwIfNoEntry: false });
    if (found?.isDirectory()) refuse(`${path} is a folder, where olc needs a file.`);
    if (!followsLinks || !found?.isSymbolicLink())
      return { path: target, temporary: temporaryPathFor(target) };
    if (links === MAX_SYMLINKS) refuse(`${path} is a link that leads round in a circle.`);
    target = resolve(folder, readlinkSync(target));
  }
}

/**
 * Writes and syncs the temporary file. It gets the mode, and where allowed the owner and group, of
 * the file that it replaces. If there is none, it gets those of the file at `permissionsFrom`.
 */
export async function writeTemporary(
  { path, temporary }: Replacement,
  { bytes, type }: Omit<WorldFile, 'name'>,
  permissionsFrom?: string,
): Promise<void> {
  if (type === 'link') return symlink(bytes, temporary, 'dir');
  const file = await open(temporary, 'wx');
  try {
    const template = [
      lstatSync(path, { throwIfNoEntry: false }),
      permissionsFrom === undefined
        ? undefined
        : statSync(permissionsFrom, { throwIfNoEntry: false }),
    ].find((stats) => stats?.isFile());
    if (template) await copyPermissions(template, file);
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Errors are ignored: only root may change a file's owner, and some file systems have no owners or modes. */
async function copyPermissions({ uid, gid, mode }: Stats, file: FileHandle): Promise<void> {
  const UNCHANGED = -1;
  await file
    .chown(uid, gid)
    .catch(() => file.chown(UNCHANGED, gid))
    .catch(() => undefined);
  await file.chmod(mode & 0o777).catch(() => undefined);
}

/** Every file is written and synced under a temporary name before the first is renamed into place. */
export async function writeFiles(
  root: string,
  files: readonly WorldFile[],
  { followsLinks = true } = {},
): Promise<void> {
  const replacements: Replacement[] = [];
  try {
    for (const file of files) {
      const replacement = await prepareReplacement(pathIn(root, file.name), followsLinks);
      replacements.push(replacement);
      await writeTemporary(replacement, file);
    }
    for (const { temporary, path } of replacements) await rename(temporary, path);
  } catch (error) {
    await Promise.allSettled(replacements.map(({ temporary }) => rm(temporary, { force: true })));
    throw error;
  }
  for (const folder of new Set(replacements.map(({ path }) => dirname(path))))
    await syncFolder(folder);
}

const TEMPORARY_NAME = /^\.olc-[\da-f-]{36}\.tmp$/;
const temporaryPathFor = (path: string) => join(dirname(path), `.olc-${randomUUID()}.tmp`);
export const isTemporary = (name: string) => TEMPORARY_NAME.test(name);
const HOUR_MS = 3_600_000;

/** As `writeFiles`, for one file that is too large to hold in memory and that only its owner may read. */
export async function writePrivately(
  path: string,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  requireNotStoreFile(path);
  await mkdir(dirname(path), { recursive: true });
  await clearTemporaries(dirname(path), { idleMs: HOUR_MS });
  const temporary = temporaryPathFor(path);
  const file = await open(temporary, 'wx', 0o600);
  try {
    await fill(file);
    await file.sync();
    await rename(temporary, path);
  } finally {
    await file.close();
    await rm(temporary, { force: true });
  }
  await syncFolder(dirname(path));
}

/**
 * Removes the temporary files that a killed process left behind, and ignores those that it may not
 * remove. Files that changed within `idleMs` are spared, because a running process may be writing
 * them.
 */
export async function clearTemporaries(
  folder: string,
  { depth = 0, idleMs = -Infinity },
): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && depth > 0)
      await clearTemporaries(path, { depth: depth - 1, idleMs });
    else if (
      isTemporary(entry.name) &&
      Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > idleMs
    )
      await rm(path).catch(() => undefined);
  }
}

export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return; // Windows cannot open a folder to sync it.
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}
