import type { Setting } from '../checks/rule.js';
import { folderAt, writeFiles } from '../formats/folder.js';
import type { Folder, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { fittedInto } from '../formats/world-files.js';
import { planExport } from '../workshop/export.js';
import type { Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import { firstFew, plural } from '../world/wording.js';
import { report, reportRefusal, type Report } from './report.js';

export interface OutputFlags {
  readonly format: FormatName;
  readonly out: string;
  readonly reformat?: boolean;
  readonly json?: boolean;
}

/** Writes the files, and warns of those that the folder had with other contents. */
export async function writeOver(out: string, files: readonly WorldFile[]): Promise<Finding[]> {
  const folder = folderAt(out);
  const lost = files.flatMap(({ name, bytes }) =>
    folder.read(name)?.bytes.equals(bytes) === false ? name : [],
  );
  await writeFiles(out, files);
  if (lost.length === 0) return [];
  const message = `Overwrote ${plural(lost.length, 'file')} that had other contents: ${firstFew(lost)}.`;
  return [{ severity: 'warning', code: 'overwritten', message, file: out }];
}

/** Writes areas to a folder. `earlier` is what came up as they were read. */
export async function writeOutput(
  given: readonly Contents[],
  setting: Setting & { readonly originals: Folder },
  { format, out, reformat, json }: OutputFlags,
  earlier: Pick<Report, 'findings' | 'detected'> = { findings: [] },
): Promise<boolean> {
  const { areas, files, findings } = planExport(
    given,
    setting,
    format,
    reformat ? undefined : setting.originals,
  );
  if (findings.some(isError)) return reportRefusal(findings, 'written', json);
  const overwritten = await writeOver(
    out,
    fittedInto(folderAt(out), files, areas, FORMATS[format]),
  );
  return report(
    {
      areas,
      detected: earlier.detected,
      findings: [...earlier.findings, ...findings, ...overwritten],
      summary: (counts) => `Wrote ${counts} to ${out}.`,
    },
    json,
  );
}
