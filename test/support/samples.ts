import { dialectNamed } from '../../src/dialects/vocabulary.js';
import { textFile } from '../../src/formats/format.js';
import { FORMATS, type FormatName } from '../../src/formats/formats.js';
import { readFilesInMemory } from '../../src/formats/io/read-paths.js';
import { writeWorldFiles } from '../../src/formats/world-files.js';
import { HARBOUR, LIGHTHOUSE } from './circle-worlds.js';
import { MILL } from './rom-area.js';
import { SALT_PANS } from './avendar-area.js';
import { FERRY } from './wander-story.js';

const WRITTEN: Partial<Record<FormatName, Record<string, string>>> = {
  rom: { 'mill.are': MILL },
  avendar: { 'pans.are': SALT_PANS },
  circle: HARBOUR,
  tbamud: LIGHTHOUSE,
  wander: FERRY,
};

export const dialectFor = (format: FormatName) => dialectNamed(format) ?? dialectNamed('rom')!;

/** A sound world's files. For a format with no sample of its own, the mill as that format writes it. */
export function sampleOf(format: FormatName): Record<string, string> {
  if (WRITTEN[format]) return WRITTEN[format];
  const { areas } = readFilesInMemory([textFile('mill.are', MILL)], dialectFor('rom'));
  const files = writeWorldFiles([areas[0].contents], FORMATS[format], dialectFor(format));
  return Object.fromEntries(files.map(({ name, bytes }) => [name, String(bytes)]));
}
