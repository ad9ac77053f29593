// A hidden file in an exported tree, which nadvsh ignores. It marks the folder as an area, and says
// what each thing was, so that a changed tree can be merged and an earlier export cleared away.
import { z } from 'zod';
import { reasonFor } from '../../world/refusal.js';
import { decodeText } from '../io/encoding.js';
import { textFile, type Folder, type WorldFile } from '../format.js';
import { lastOf, parentOf } from '../io/tree.js';
import type { Notes } from './passage.js';

export const MANIFEST_FILE = '.olc-area';
export const MAX_NUMBER = 999_999_999;

const number = z.int().min(1).max(MAX_NUMBER);
const labelSchema = z.object({ number, keywords: z.string(), short: z.string(), long: z.string() });
export type Label = z.infer<typeof labelSchema>;

const sightSchema = z.union([z.object({ keywords: z.string() }), z.object({ exit: z.string() })]);
/** What a file is that only stands for an extra description, or for that of an exit. */
export type Sight = z.infer<typeof sightSchema>;

const manifestSchema = z.object({
  name: z.string(),
  vnums: number,
  /** By the id in the theme, by the name of the file, and by its path. */
  mobs: z.record(z.string(), labelSchema),
  objects: z.record(z.string(), labelSchema),
  sights: z.record(z.string(), sightSchema),
  files: z.array(z.string()),
});
export type Manifest = z.infer<typeof manifestSchema>;

export function writeManifest(manifest: Manifest): WorldFile {
  return textFile(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);
}

export function readManifest({ name, bytes }: WorldFile, notes?: Notes): Manifest | undefined {
  try {
    return manifestSchema.parse(JSON.parse(decodeText(bytes)));
  } catch (error) {
    const [issue] = error instanceof z.ZodError ? error.issues : [];
    const why = issue ? `${z.core.toDotPath(issue.path)}: ${issue.message}` : reasonFor(error);
    notes?.fail(
      { file: name },
      `This is not as olc wrote it (${why}). Delete it to read the tree without it.`,
    );
    return undefined;
  }
}

export function leftOver(files: readonly WorldFile[], folder: Folder): string[] {
  const wanted = new Set(files.map(({ name }) => name));
  return files.flatMap(({ name }) => {
    const earlier = lastOf(name) === MANIFEST_FILE && folder.read(name);
    const names = earlier ? (readManifest(earlier)?.files ?? []) : [];
    return names
      .map((it) => `${parentOf(name)}/${it}`)
      .filter((it) => !wanted.has(it) && folder.has(it));
  });
}
