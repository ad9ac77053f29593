import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { EMPTY_FOLDER, writeFiles } from '../formats/folder.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { lossFindings } from '../formats/losses.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import { report, reportRefusal } from './report.js';

export interface OutputFlags {
  readonly format: FormatName;
  readonly out: string;
  readonly reformat?: boolean;
  readonly json?: boolean;
}

/** Writes areas to a folder, unless their game would not boot them. JSON takes any world. */
export async function writeOutput(
  areas: readonly Contents[],
  setting: Setting,
  flags: OutputFlags,
  earlier: readonly Finding[] = [],
): Promise<boolean> {
  const format = FORMATS[flags.format];
  const findings = [...earlier];
  if (flags.format !== 'json') {
    findings.push(
      ...findingsIn(areas.flatMap(entitiesOf), [...BOOT_RULES, outsideReference], setting),
    );
    if (findings.some(isError)) return reportRefusal(findings, 'written', flags.json);
    findings.push(...areas.flatMap((contents) => lossFindings(contents, format, setting.dialect)));
  }
  await writeFiles(flags.out, [
    ...areas.flatMap((contents) => format.write(contents, setting.dialect)),
    ...format.index(
      areas.map(({ area }) => area),
      EMPTY_FOLDER,
    ),
  ]);
  return report(
    { areas, findings, summary: (counts) => `Wrote ${counts} to ${flags.out}.` },
    flags.json,
  );
}
