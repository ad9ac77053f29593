import type { Setting } from '../checks/rule.js';
import { writeFiles } from '../formats/folder.js';
import type { Folder } from '../formats/format.js';
import type { FormatName } from '../formats/formats.js';
import { planExport } from '../workshop/export.js';
import type { Contents } from '../world/contents.js';
import { isError } from '../world/finding.js';
import { report, reportRefusal, type Report } from './report.js';

export interface OutputFlags {
  readonly format: FormatName;
  readonly out: string;
  readonly reformat?: boolean;
  readonly json?: boolean;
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
  await writeFiles(out, files);
  return report(
    {
      areas,
      detected: earlier.detected,
      findings: [...earlier.findings, ...findings],
      summary: (counts) => `Wrote ${counts} to ${out}.`,
    },
    json,
  );
}
