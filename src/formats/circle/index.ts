import { withDikuBits } from '../../dialects/circle/diku.js';
import { circle, tbamud } from '../../dialects/circle/index.js';
import type { Dialect } from '../../dialects/dialect.js';
import type { Folder, Format, Reading, WorldFile } from '../format.js';
import { assemble } from './assemble.js';
import { Codec } from './codec.js';
import { looksDiku, looksWide } from './detect.js';
import { modernised } from './diku.js';
import { FILE_KINDS, fileOf, kindOf, listsOf, namesIn, stockKinds, writeIndexes } from './files.js';
import { readFiles, type Remarks } from './reader.js';
import { kindsOf, writeArea } from './writer.js';

function* filesNamed(names: readonly string[], folder: Folder): Generator<WorldFile> {
  for (const name of names) {
    const file = folder.read(name);
    if (file) yield file;
  }
}

/** `stock` is the dialect for when the one given belongs to another format. */
function formatOf(stock: Dialect, title: string, game: string): Format {
  const wide = stock.format === 'tbamud';
  const fitting = (dialect: Dialect) => (dialect.format === stock.format ? dialect : stock);

  function read(files: readonly WorldFile[], given: Dialect): Reading {
    const dialect = fitting(given);
    const isDiku = !wide && looksDiku(files);
    const words = new Codec(isDiku ? withDikuBits(dialect) : dialect);
    const remarks: Remarks = { findings: [], unknowns: [] };
    const parsed = readFiles(files, words, isDiku, remarks);
    const assembled = assemble(parsed, words, isDiku, remarks.findings);
    const areas = isDiku ? modernised(assembled, dialect, remarks.findings) : assembled;
    const detected = files
      .slice(0, 1)
      .map(({ name }) => ({ what: isDiku ? 'Diku' : game, file: name }));
    return { areas, ...remarks, detected, ...(dialect !== given && { dialect }) };
  }

  return {
    name: stock.format,
    title,
    lists: listsOf(wide),
    recognises: (file) => kindOf(file.name) !== undefined && looksWide([file]) === wide,
    filesIn(folder) {
      const { names, findings, indexes } = namesIn(folder);
      if (names.length + findings.length === 0) return undefined;
      const roomsFirst = names.toSorted(
        (a, b) => Number(kindOf(a) !== 'wld') - Number(kindOf(b) !== 'wld'),
      );
      if (looksWide(filesNamed(roomsFirst, folder)) !== wide) return undefined;
      const files = [...filesNamed(names, folder)];
      return {
        files,
        findings: findings.filter(({ code }) => wide || code !== 'no-trigger'),
        indexes,
      };
    },
    read,
    filenames: (contents) => kindsOf(contents, wide).map((kind) => fileOf(contents.area, kind)),
    write: (contents, dialect) => writeArea(contents, new Codec(fitting(dialect))),
    index(areas, folder) {
      const zones = areas.map((it) => ({ area: it.area, kinds: kindsOf(it, wide) }));
      const lacksTrigger =
        wide && !areas.some(({ mobprog }) => mobprog.some(({ script }) => script));
      // The game needs an index for each of its kinds, and a folder in use has those already.
      const required = folder.has('zon/index') ? [] : stockKinds(wide);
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
