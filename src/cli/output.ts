import { join } from 'node:path';
import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { DIALECTS } from '../dialects/vocabulary.js';
import { readableByGames } from '../formats/encoding.js';
import { writeFiles } from '../formats/folder.js';
import type { Folder } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { lossFindings } from '../formats/losses.js';
import { needsTranslation, translate } from '../formats/translate/index.js';
import { filesOf } from '../formats/world-files.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import { report, reportRefusal } from './report.js';

export interface OutputFlags {
  readonly format: FormatName;
  readonly out: string;
  readonly reformat?: boolean;
  readonly json?: boolean;
}

/** Writes areas in a format, by their meaning if it is another game's. */
export function writeOutput(
  areas: readonly Contents[],
  setting: Setting & { readonly originals: Folder },
  flags: OutputFlags,
  earlier: readonly Finding[] = [],
): Promise<boolean> {
  const dialect = DIALECTS.find(({ format }) => format === flags.format);
  if (!dialect || !needsTranslation(setting.dialect, dialect))
    return writeAreas(areas, setting, flags, earlier);
  const made = translate(areas, setting.dialect, dialect, FORMATS[flags.format]);
  return writeAreas(
    made.areas,
    { ...setting, world: made.world, dialect },
    { ...flags, reformat: true },
    [...earlier, ...made.findings],
    true,
  );
}

/** Writes areas to a folder, unless their game would not boot them. JSON takes any world. */
async function writeAreas(
  areas: readonly Contents[],
  setting: Setting & { readonly originals: Folder },
  flags: OutputFlags,
  earlier: readonly Finding[],
  areLossesTold = false,
): Promise<boolean> {
  const format = FORMATS[flags.format];
  const findings = [...earlier];
  if (flags.format !== 'json') {
    findings.push(
      ...findingsIn(areas.flatMap(entitiesOf), [...BOOT_RULES, outsideReference], setting),
    );
    if (findings.some(isError)) return reportRefusal(findings, 'written', flags.json);
    if (!areLossesTold)
      findings.push(
        ...areas.flatMap((contents) => lossFindings(contents, format, setting.dialect)),
      );
  }
  const files = filesOf(
    areas,
    format,
    setting.dialect,
    flags.reformat ? undefined : setting.originals,
  );
  for (const { name, bytes } of files) {
    const message =
      'It is written as it came, in UTF-16, with a byte-order mark or with no last line end, and a game cannot read that. Use --reformat.';
    if (readableByGames(bytes) !== bytes)
      findings.push({
        severity: 'warning',
        code: 'unreadable',
        message,
        file: join(flags.out, name),
      });
  }
  await writeFiles(flags.out, files);
  return report(
    { areas, findings, summary: (counts) => `Wrote ${counts} to ${flags.out}.` },
    flags.json,
  );
}
