import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { readableByGames } from '../formats/encoding.js';
import type { Folder, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { lossFindings } from '../formats/losses.js';
import { filesOf } from '../formats/world-files.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';

const UNREADABLE =
  'It is written as it came, in UTF-16, with a byte-order mark or with no last line end, and a game cannot read that. Use --reformat.';

/** The areas' files, or none if their game would not boot them. JSON takes any world. */
export function planExport(
  areas: readonly Contents[],
  setting: Setting,
  name: FormatName,
  originals?: Folder,
): { files: WorldFile[]; findings: Finding[] } {
  const format = FORMATS[name];
  const findings: Finding[] = [];
  if (name !== 'json') {
    findings.push(
      ...findingsIn(areas.flatMap(entitiesOf), [...BOOT_RULES, outsideReference], setting),
    );
    if (findings.some(isError)) return { files: [], findings };
    findings.push(...areas.flatMap((contents) => lossFindings(contents, format, setting.dialect)));
  }
  const files = filesOf(areas, format, setting.dialect, originals);
  for (const { name: file, bytes } of files) {
    if (readableByGames(bytes) !== bytes)
      findings.push({ severity: 'warning', code: 'unreadable', message: UNREADABLE, file });
  }
  return { files, findings };
}
