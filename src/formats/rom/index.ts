// The format of ROM 2.4. Its reader also takes the files of Merc and ROM 2.3.
import type { Dialect } from '../../dialects/dialect.js';
import { rom } from '../../dialects/rom/index.js';
import { joinReadResults, textFile, type Format } from '../format.js';
import { decodeText } from '../io/encoding.js';
import { crossAreaDependencies } from '../load-order.js';
import { areaList, listedFiles, writeAreaList } from './area-list.js';
import { readRomFile } from './reader.js';
import { rejoinAreas, splitByArea } from './shared-files.js';
import { writeRomArea } from './writer.js';

/** The dialect whose words and numbers the files use. */
const dialectToUse = (dialect: Dialect) => dialect.fileWords ?? dialect;

export const romFormat: Format = {
  name: 'rom',
  title: 'ROM files',
  fileLists: areaList,
  sharedFiles: {
    split: (file, dialect) => splitByArea(romFormat, file, dialect),
    rejoin: (areas, originals, dialect) => rejoinAreas(romFormat, areas, originals, dialect),
  },
  recognisesFile: ({ name, bytes }) =>
    /\.are$/i.test(name) || /^\s*#\s*[a-z$]/i.test(decodeText(bytes)),
  findFiles: listedFiles,
  read(files, given, onFile) {
    const dialect = given.hasZones ? rom : given;
    const reading = joinReadResults(
      files.map((file) => {
        onFile?.();
        return readRomFile(file, dialectToUse(dialect));
      }),
    );
    return dialect === given ? reading : { ...reading, dialect };
  },
  filenames: ({ area }) => [area.filename],
  write: (contents, dialect) => [
    textFile(contents.area.filename, writeRomArea(contents, dialectToUse(dialect))),
  ],
  writeIndexes: (areas, folder, dialect) => [
    writeAreaList(
      crossAreaDependencies(areas, (dialect.format === 'rom' ? dialect : rom).limits),
      folder,
    ),
  ],
};
