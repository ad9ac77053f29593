// The format of Avendar, a fork of ROM. It shares ROM's tokens, resets, shops, socials and `area.lst`.
import { avendar } from '../../dialects/avendar/index.js';
import type { Dialect } from '../../dialects/dialect.js';
import { decodeText } from '../io/encoding.js';
import { joinReadings, textFile, type Format, type Reading, type WorldFile } from '../format.js';
import { foreignNeeds, misordered } from '../load-order.js';
import { areaList, listedFiles, writeAreaList } from '../rom/area-list.js';
import { readAvendarFile } from './reader.js';
import { writeAvendarArea } from './writer.js';

const HEAD_BYTES = 8192;

/** The dialect whose words and numbers the files use. */
const dialectToUse = (dialect: Dialect) => (dialect.format === 'avendar' ? dialect : avendar);

const headOf = ({ bytes }: WorldFile) => decodeText(bytes.subarray(0, HEAD_BYTES));

/** Only Avendar's header has `Areainfo`. */
function recognises(file: WorldFile): boolean {
  const head = headOf(file);
  return /^\s*#AREADATA\s/i.test(head) && /^[ \t]*Areainfo\s+-?\d/im.test(head);
}

/** Refuses another game's area or help file. A file with no header, such as one of socials, is accepted. */
function readFile(file: WorldFile, dialect: Dialect): Reading {
  if (recognises(file) || !/^\s*#(?:AREA|HELPS)/i.test(headOf(file)))
    return readAvendarFile(file, dialect);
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
  read(files, given, onFile) {
    const dialect = dialectToUse(given);
    const read = joinReadings(
      files.map((file) => {
        onFile?.();
        return readFile(file, dialect);
      }),
    );
    const orderFindings =
      files.length > 1
        ? misordered(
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
  index: (areas, folder, dialect) => [
    writeAreaList(foreignNeeds(areas, dialectToUse(dialect).limits), folder),
  ],
};
