import { avendar } from '../../dialects/avendar/index.js';
import type { Dialect } from '../../dialects/dialect.js';
import { decodeText } from '../io/encoding.js';
import { joinReadings, textFile, type Format, type Reading, type WorldFile } from '../format.js';
import { foreignNeeds, misordered } from '../load-order.js';
import { areaList, listedFiles, writeAreaList } from '../rom/area-list.js';
import { readAreaFile } from './reader.js';
import { writeArea } from './writer.js';

const HEAD_BYTES = 8192;

/** The dialect whose words and numbers the files use. */
const wordsOf = (dialect: Dialect) => (dialect.format === 'avendar' ? dialect : avendar);

const headOf = ({ bytes }: WorldFile) => decodeText(bytes.subarray(0, HEAD_BYTES));

/** Only Avendar's header has `Areainfo`. */
function recognises(file: WorldFile): boolean {
  const head = headOf(file);
  return /^\s*#AREADATA\s/i.test(head) && /^[ \t]*Areainfo\s+-?\d/im.test(head);
}

/** A file with no header, such as one of socials, may be any game's. */
function readFile(file: WorldFile, dialect: Dialect): Reading {
  if (recognises(file) || !/^\s*#(?:AREA|HELPS)/i.test(headOf(file)))
    return readAreaFile(file, dialect);
  const message =
    'This is among Avendar files, but is not one: it has no header with "Areainfo". Import it by itself.';
  const finding = { severity: 'error', code: 'unknown-format', message, file: file.name } as const;
  return { areas: [], findings: [{ ...finding, line: 1 }] };
}

export const avendarFormat: Format = {
  name: 'avendar',
  title: 'Avendar files',
  lists: areaList,
  recognises,
  filesIn(folder) {
    const listing = listedFiles(folder);
    return listing?.files.some(recognises) ? listing : undefined;
  },
  read(files, given) {
    const dialect = wordsOf(given);
    const read = joinReadings(files.map((file) => readFile(file, dialect)));
    const early =
      files.length > 1
        ? misordered(
            read.areas.map(({ contents }) => contents),
            dialect.limits,
          )
        : [];
    const reading = { ...read, findings: [...read.findings, ...early] };
    return dialect === given ? reading : { ...reading, dialect };
  },
  filenames: ({ area }) => [area.filename],
  write: (contents, dialect) => [
    textFile(contents.area.filename, writeArea(contents, wordsOf(dialect))),
  ],
  index: (areas, folder, dialect) => [
    writeAreaList(foreignNeeds(areas, wordsOf(dialect).limits), folder),
  ],
};
