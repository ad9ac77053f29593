import { decodeText } from '../encoding.js';
import { joinReadings, textFile, type Format } from '../format.js';
import { listedFiles, writeAreaList } from './area-list.js';
import { readAreaFile } from './reader.js';
import { writeArea } from './writer.js';
import type { Dialect } from '../../dialects/dialect.js';

/** The dialect whose words and numbers the files use. */
const wordsOf = (dialect: Dialect) => dialect.fileWords ?? dialect;

export const romFormat: Format = {
  name: 'rom',
  title: 'ROM files',
  recognises: ({ name, bytes }) =>
    /\.are$/i.test(name) || /^\s*#\s*[a-z$]/i.test(decodeText(bytes)),
  filesIn: listedFiles,
  read: (files, dialect) => joinReadings(files.map((file) => readAreaFile(file, wordsOf(dialect)))),
  filenames: (area) => [area.filename],
  write: (contents, dialect) => [
    textFile(contents.area.filename, writeArea(contents, wordsOf(dialect))),
  ],
  index: (areas, folder) => [writeAreaList(areas, folder)],
};
