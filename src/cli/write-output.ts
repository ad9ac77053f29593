import type { WorldContext } from '../checks/rule.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { openFolderFor, removeFiles, writeFormatFiles } from '../formats/io/tree.js';
import { fitIntoFolder } from '../formats/world-files.js';
import { planExport } from '../workshop/export.js';
import type { Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import { listFirstFew, plural } from '../world/wording.js';
import { report, reportRefusal, type CommandReport } from './report.js';

export interface OutputFlags {
  readonly format: FormatName;
  readonly out: string;
  readonly reformat?: boolean;
  readonly json?: boolean;
}

/** Writes the files. Returns warnings for those that were overwritten with different contents, or removed. */
export async function overwriteFiles(
  out: string,
  files: readonly WorldFile[],
  format: Format,
): Promise<Finding[]> {
  const folder = openFolderFor(format, out);
  const overwritten = files.flatMap(({ name, bytes }) =>
    folder.read(name)?.bytes.equals(bytes) === false ? name : [],
  );
  const stale = format.areaAsTree?.obsoleteFiles(files, folder) ?? [];
  await writeFormatFiles(format, out, files);
  await removeFiles(format, out, stale);
  const warning = (names: readonly string[], done: string, which: string): Finding[] => {
    const message = `${done} ${plural(names.length, 'file')} ${which}: ${listFirstFew(names)}.`;
    return names.length > 0
      ? [{ severity: 'warning', code: 'overwritten', message, file: out }]
      : [];
  };
  return [
    ...warning(overwritten, 'Overwrote', 'that had other contents'),
    ...warning(stale, 'Removed', 'that only an earlier export had'),
  ];
}

/** Writes areas to a folder for `export` and `convert`. `earlier` holds the findings from reading them. */
export async function writeOutput(
  given: readonly Contents[],
  context: WorldContext & { readonly originals: Folder },
  { format, out, reformat, json }: OutputFlags,
  earlier: Pick<CommandReport, 'findings' | 'detected'> = { findings: [] },
): Promise<boolean> {
  const { areas, files, findings, dialect } = planExport(
    given,
    context,
    format,
    context.originals,
    { reformat },
  );
  if (findings.some(isError)) return reportRefusal(findings, 'written', json);
  const warnings = await overwriteFiles(
    out,
    fitIntoFolder(openFolderFor(FORMATS[format], out), files, areas, FORMATS[format], dialect),
    FORMATS[format],
  );
  return report(
    {
      areas,
      detected: earlier.detected,
      findings: [...earlier.findings, ...findings, ...warnings],
      summary: (counts) => `Wrote ${counts} to ${out}.`,
    },
    json,
  );
}
