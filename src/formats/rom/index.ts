import { decodeText } from '../encoding.js';
import { joinReadings, textFile, type Format } from '../format.js';
import { listedFiles, writeAreaList } from './area-list.js';
import { readAreaFile } from './reader.js';
import { writeArea } from './writer.js';

export const romFormat: Format = {
  name: 'rom',
  title: 'ROM files',
  recognises: ({ name, bytes }) =>
    /\.are$/i.test(name) || /^\s*#\s*[a-z$]/i.test(decodeText(bytes)),
  filesIn: listedFiles,
  read: (files, dialect) => joinReadings(files.map((file) => readAreaFile(file, dialect))),
  filenames: (area) => [area.filename],
  write: (contents, dialect) => [textFile(contents.area.filename, writeArea(contents, dialect))],
  index: (areas, folder) => [writeAreaList(areas, folder)],
};
