// The CircleMUD and tbaMUD formats. They share their readers and writers, and CircleMUD's also reads Diku.
import { withDikuBits } from '../../dialects/circle/diku.js';
import { circle, tbamud } from '../../dialects/circle/index.js';
import type { Dialect } from '../../dialects/dialect.js';
import type { Folder, Format, ReadResult, WorldFile } from '../format.js';
import { assembleZones } from './assemble.js';
import { Codec } from './codec.js';
import { looksLikeDiku, looksLikeTbamud } from './detect.js';
import { convertFromDiku } from './diku.js';
import {
  FILE_KINDS,
  fileOf,
  kindOf,
  listTraitsOf,
  stockKinds,
  worldFileNames,
  writeIndexes,
} from './files.js';
import { readCircleFiles, type ReaderOutput } from './reader.js';
import { fileKindsOf, writeZone } from './writer.js';

function* filesNamed(names: readonly string[], folder: Folder): Generator<WorldFile> {
  for (const name of names) {
    const file = folder.read(name);
    if (file) yield file;
  }
}

/** `stock` is the dialect to use when the caller's dialect belongs to another format. */
function formatOf(stock: Dialect, title: string, game: string): Format {
  const isTbamud = stock.format === 'tbamud';
  const dialectToUse = (dialect: Dialect) => (dialect.format === stock.format ? dialect : stock);

  function read(files: readonly WorldFile[], given: Dialect, onFile?: () => void): ReadResult {
    const dialect = dialectToUse(given);
    const isDiku = !isTbamud && looksLikeDiku(files);
    const words = new Codec(isDiku ? withDikuBits(dialect) : dialect);
    const output: ReaderOutput = { findings: [], unknowns: [] };
    const parsed = readCircleFiles(files, words, isDiku, output, onFile);
    const assembled = assembleZones(parsed, words, isDiku, output.findings);
    const areas = isDiku ? convertFromDiku(assembled, dialect, output.findings) : assembled;
    const detected = files
      .slice(0, 1)
      .map(({ name }) => ({ what: isDiku ? 'Diku' : game, file: name }));
    return { areas, ...output, detected, ...(dialect !== given && { dialect }) };
  }

  return {
    name: stock.format,
    title,
    fileLists: listTraitsOf(isTbamud),
    recognisesFile: (file) =>
      kindOf(file.name) !== undefined && looksLikeTbamud([file]) === isTbamud,
    findFiles(folder) {
      const { names, findings, indexes } = worldFileNames(folder);
      if (names.length + findings.length === 0) return undefined;
      const roomsFirst = names.toSorted(
        (a, b) => Number(kindOf(a) !== 'wld') - Number(kindOf(b) !== 'wld'),
      );
      if (looksLikeTbamud(filesNamed(roomsFirst, folder)) !== isTbamud) return undefined;
      const files = [...filesNamed(names, folder)];
      return {
        files,
        findings: findings.filter(({ code }) => isTbamud || code !== 'no-trigger'),
        indexes,
      };
    },
    read,
    filenames: (contents) =>
      fileKindsOf(contents, isTbamud).map((kind) => fileOf(contents.area, kind)),
    write: (contents, dialect) => writeZone(contents, new Codec(dialectToUse(dialect))),
    writeIndexes(areas, folder) {
      const zones = areas.map((it) => ({ area: it.area, kinds: fileKindsOf(it, isTbamud) }));
      const lacksTrigger =
        isTbamud && !areas.some(({ mobprog }) => mobprog.some(({ script }) => script));
      // The game needs an index for each kind of file. A folder that is in use has them already.
      const required = folder.has('zon/index') ? [] : stockKinds(isTbamud);
      return FILE_KINDS.flatMap((kind) => {
        const having = zones.flatMap(({ area, kinds }) => (kinds.includes(kind) ? area : []));
        const isWanted =
          having.length > 0 || required.includes(kind) || folder.has(`${kind}/index`);
        return isWanted ? writeIndexes(kind, having, folder, kind === 'trg' && lacksTrigger) : [];
      });
    },
  };
}

export const circleFormat = formatOf(circle, 'CircleMUD files', 'CircleMUD 3.1');
export const tbamudFormat = formatOf(tbamud, 'tbaMUD files', 'tbaMUD');
