// The format of Avendar, a fork of ROM. It shares ROM's tokens, resets, shops, socials and `area.lst`.
import { avendar } from '../../dialects/avendar/index.js';
import type { Dialect } from '../../dialects/dialect.js';
import {
  joinReadResults,
  textFile,
  type Format,
  type ReadResult,
  type WorldFile,
} from '../format.js';
import { decodeText } from '../io/encoding.js';
import { crossAreaDependencies, loadOrderFindings } from '../load-order.js';
import { areaList, listedFiles, writeAreaList } from '../rom/area-list.js';
import { readAvendarFile } from './reader.js';
import { writeAvendarArea } from './writer.js';

const HEAD_BYTES = 8192;

/** The dialect whose words and numbers the files use. */
const dialectToUse = (dialect: Dialect) => (dialect.format === 'avendar' ? dialect : avendar);

const headOf = ({ bytes }: WorldFile) => decodeText(bytes.subarray(0, HEAD_BYTES));

/** Only Avendar's header has `Areainfo`. */
function recognisesFile(file: WorldFile): boolean {
  const head = headOf(file);
  return /^\s*#AREADATA\s/i.test(head) && /^[ \t]*Areainfo\s+-?\d/im.test(head);
}

/** Refuses another game's area or help file. A file with no header, such as one of socials, is accepted. */
function readFile(file: WorldFile, dialect: Dialect): ReadResult {
  if (recognisesFile(file) || !/^\s*#(?:AREA|HELPS)/i.test(headOf(file)))
    return readAvendarFile(file, dialect);
  const message =
    'This is among Avendar files, but is not one: it has no header with "Areainfo". Import it by itself.';
  const finding = { severity: 'error', code: 'unknown-format', message, file: file.name } as const;
  return { areas: [], findings: [{ ...finding, line: 1 }] };
}

export const avendarFormat: Format = {
  name: 'avendar',
  title: 'Avendar files',
  fileLists: areaList,
  recognisesFile,
  findFiles(folder) {
    const listing = listedFiles(folder);
    return listing?.files.some(recognisesFile) ? listing : undefined;
  },
  read(files, given, onFile) {
    const dialect = dialectToUse(given);
    const read = joinReadResults(
      files.map((file) => {
        onFile?.();
        return readFile(file, dialect);
      }),
    );
    const orderFindings =
      files.length > 1
        ? loadOrderFindings(
            read.areas.map(({ contents }) => contents),
            dialect.limits,
          )
        : [];
    const reading = { ...read, findings: [...read.findings, ...orderFindings] };
    return dialect === given ? reading : { ...reading, dialect };
  },
  filenames: ({ area }) => [area.filename],
  write: (contents, dialect) => [
    textFile(contents.area.filename, writeAvendarArea(contents, dialectToUse(dialect))),
  ],
  writeIndexes: (areas, folder, dialect) => [
    writeAreaList(crossAreaDependencies(areas, dialectToUse(dialect).limits), folder),
  ],
};
