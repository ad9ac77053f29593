import { splitFile } from '../formats/circle/split.js';
import { writeFiles } from '../formats/folder.js';
import { readFileOrInput } from '../formats/whole-file.js';
import { plural } from '../world/wording.js';
import { reportRefusal, say } from './report.js';

export interface SplitFlags {
  readonly out: string;
}

export async function split(path: string, { out }: SplitFlags): Promise<boolean> {
  const bytes = await readFileOrInput(path);
  const { files, findings } = splitFile({ name: path, bytes });
  if (findings.length > 0) return reportRefusal(findings, 'written');
  await writeFiles(out, files);
  say(`Wrote ${plural(files.length - 1, 'file')} and an index to ${out}.`);
  return true;
}
