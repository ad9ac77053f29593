import { statSync } from 'node:fs';
import { splitFile } from '../../formats/circle/split.js';
import { FORMATS } from '../../formats/formats.js';
import { folderOnDisk } from '../../formats/io/folder.js';
import { readFileOrInput } from '../../formats/io/whole-file.js';
import { formatFinding } from '../../world/finding.js';
import { refuse } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { printLine, reportRefusal, warn } from '../report.js';
import { overwriteFiles } from '../write-output.js';

export interface SplitFlags {
  readonly out: string;
}

export async function split(path: string, { out }: SplitFlags): Promise<boolean> {
  if (path !== '-') {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) refuse(`There is no file ${path}.`);
    if (stats.isDirectory()) refuse(`${path} is a folder. Name the file to split.`);
  }
  const bytes = await readFileOrInput(path);
  const { files, findings } = splitFile({ name: path, bytes }, folderOnDisk(out));
  if (findings.length > 0) return reportRefusal(findings, 'written');
  for (const warning of await overwriteFiles(out, files, FORMATS.circle))
    warn(formatFinding(warning));
  printLine(`Wrote ${plural(files.length - 1, 'file')} and an index to ${out}.`);
  return true;
}
