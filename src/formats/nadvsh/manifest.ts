// The manifest is a hidden file that olc adds to an exported tree, and that nadvsh ignores. It marks
// the folder as an area and records what each file was made from, so that a changed tree can be merged
// back and the files of an earlier export can be deleted.
import { z } from 'zod';
import { errorMessage } from '../../world/refusal.js';
import { textFile, type Folder, type WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';
import { lastSegment, parentOf } from '../io/tree.js';
import type { ReadLog } from './source-lines.js';

export const MANIFEST_FILE = '.olc-area';
export const MAX_MANIFEST_NUMBER = 999_999_999;

const numberSchema = z.int().min(1).max(MAX_MANIFEST_NUMBER);
/** What nadvsh cannot hold of a mob or object. `number` is its vnum, counted from the start of the area. */
const entrySchema = z.object({
  number: numberSchema,
  keywords: z.string(),
  short: z.string(),
  long: z.string(),
});
export type ManifestEntry = z.infer<typeof entrySchema>;

const scenerySchema = z.union([z.object({ keywords: z.string() }), z.object({ exit: z.string() })]);
/**
 * What a scenery file was made from: an extra description, or the description of an exit. Scenery is
 * exported as a fixed object, which can only be looked at.
 */
export type ScenerySource = z.infer<typeof scenerySchema>;

const manifestSchema = z.object({
  name: z.string(),
  /** The size of the area's vnum range. */
  vnums: numberSchema,
  /** Keyed by the NPC's id in the theme. */
  mobs: z.record(z.string(), entrySchema),
  /** Keyed by the object's file name. */
  objects: z.record(z.string(), entrySchema),
  /** The scenery files, keyed by path. */
  sights: z.record(z.string(), scenerySchema),
  /** Every other file of the export, in the order in which they were written. */
  files: z.array(z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function writeManifest(manifest: Manifest): WorldFile {
  return textFile(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);
}

export function readManifest({ name, bytes }: WorldFile, log?: ReadLog): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(decodeText(bytes)));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const why = issue ? `${z.core.toDotPath(issue.path)}: ${issue.message}` : errorMessage(error);
    log?.error(
      { file: name },
      `This is not as olc wrote it (${why}). Delete it to read the tree without it.`,
    );
    return undefined;
  }
}

export function obsoleteFiles(files: readonly WorldFile[], folder: Folder): string[] {
  const wanted = new Set(files.map(({ name }) => name));
  return files.flatMap(({ name }) => {
    const earlier = lastSegment(name) === MANIFEST_FILE && folder.read(name);
    const names = earlier ? (readManifest(earlier)?.files ?? []) : [];
    return names
      .map((it) => `${parentOf(name)}/${it}`)
      .filter((it) => !wanted.has(it) && folder.has(it));
  });
}
