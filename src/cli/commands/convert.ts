import { chooseDialect } from '../../formats/io/dialect-file.js';
import { folderInMemory } from '../../formats/io/folder.js';
import { readPaths } from '../../formats/io/read-paths.js';
import { otherGameFindings } from '../../formats/translate/index.js';
import { originalFilesOf } from '../../formats/world-files.js';
import { planImport } from '../../workshop/import/plan.js';
import { entitiesOf } from '../../world/contents.js';
import { isError } from '../../world/finding.js';
import { World } from '../../world/world.js';
import { reportRefusal } from '../report.js';
import { writeOutput, type OutputFlags } from '../write-output.js';

export interface ConvertFlags extends OutputFlags {
  readonly dialect?: string;
}

export async function convert(paths: readonly string[], flags: ConvertFlags): Promise<boolean> {
  const { dialect: chosen } = await chooseDialect(flags.dialect);
  const reading = readPaths(paths, chosen);
  const dialect = reading.dialect ?? chosen;
  if (reading.findings.some(isError)) return reportRefusal(reading.findings, 'written', flags.json);
  const { areas, clashes, faults } = await planImport(new World(), reading.areas, dialect);
  // The faults come from the import plan, because those have a file and a line.
  const errors = [
    ...otherGameFindings(reading.areas, dialect),
    ...clashes,
    ...(flags.format === 'json' ? [] : faults.filter(isError)),
  ];
  if (errors.length > 0) return reportRefusal(errors, 'written', flags.json);
  return writeOutput(
    areas,
    {
      world: new World(areas.flatMap(entitiesOf)),
      dialect,
      originals: folderInMemory(originalFilesOf(reading)),
    },
    flags,
    reading,
  );
}
