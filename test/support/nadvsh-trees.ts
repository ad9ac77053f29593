import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { rom } from '../../src/dialects/rom/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { scratch } from './folders.js';

/** A folder named `cave` with these files, and these links to their targets. */
export function cave(files: Record<string, string | Buffer>, links: Record<string, string> = {}) {
  const inCave = Object.entries(files).map(([name, text]) => [`cave/${name}`, text]);
  const root = join(scratch(Object.fromEntries(inCave)), 'cave');
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    symlinkSync(target, join(root, name));
  }
  return root;
}

/** The one area that a path holds. */
export function areaAt(path: string) {
  const { areas, findings } = readPaths([path], rom);
  const contents = areas[0]?.contents;
  const nameOf = (vnum: number | null) => contents.room.find((it) => it.vnum === vnum)?.name;
  /** Where each exit of each room leads, all by name. */
  const ways = () =>
    Object.fromEntries(
      contents.room.map(({ name, exits }) => [
        name,
        Object.fromEntries(Object.entries(exits).map(([way, { to }]) => [way, nameOf(to)])),
      ]),
    );
  return { ...contents, findings, ways, codes: findings.map(({ code }) => code) };
}
