import { BOOT_RULES, vnumZero } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { unmetNeeds } from '../checks/game-needs.js';
import { DIALECTS } from '../dialects/vocabulary.js';
import { readableByGames } from '../formats/encoding.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { lossesIn, lossFindings } from '../formats/losses.js';
import { needsTranslation, translate } from '../formats/translate/index.js';
import { filesOf } from '../formats/world-files.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { isError, type Finding } from '../world/finding.js';
import type { Dialect } from '../dialects/dialect.js';
import { KINDS } from '../world/entity.js';
import { series } from '../world/wording.js';

const UNREADABLE =
  'It is written as it came, in UTF-16, with a byte-order mark, or with line ends that are wrong or missing, and the game cannot read that. Use --reformat.';

export interface ExportPlan {
  /** As they are written. */
  readonly areas: readonly Contents[];
  /** None if any finding is an error. */
  readonly files: readonly WorldFile[];
  readonly findings: readonly Finding[];
}

/** The areas' files, by their meaning if the format is another game's. JSON takes any world. */
export function planExport(
  areas: readonly Contents[],
  setting: Setting,
  name: FormatName,
  originals?: Folder,
): ExportPlan {
  const [format, own] = [FORMATS[name], setting.dialect];
  const game = own.format === name ? own : DIALECTS.find((it) => it.format === name);
  if (!game) return { areas, files: filesOf(areas, format, own), findings: [] };
  if (format.story && game !== own) {
    const losses = untoldIn(areas, format, game);
    return ifBootable(areas, { world: setting.world, dialect: game }, format, losses, originals);
  }
  if (needsTranslation(own, game)) {
    const made = translate(areas, own, game, format);
    return ifBootable(made.areas, { world: made.world, dialect: game }, format, made.findings);
  }
  // Another game of the same family holds the same things, but has its own limits.
  const { maxVnum, maxSocials, resetsNeedOrder } = game;
  const dialect = { ...own, maxVnum, maxSocials, resetsNeedOrder };
  const losses = areas.flatMap((contents) => lossFindings(contents, format, own));
  return ifBootable(areas, { world: setting.world, dialect }, format, losses, originals);
}

/** A story has no use for most of a game's fields, so one warning names them all for each kind. */
function untoldIn(areas: readonly Contents[], format: Format, dialect: Dialect): Finding[] {
  const losses = areas.flatMap((contents) => lossesIn(contents, format, dialect).flat());
  return KINDS.flatMap((kind): Finding[] => {
    const phrases = new Set(losses.flatMap((it) => (it.entity.kind === kind ? it.phrase : [])));
    const whose = format.story?.tells[kind] ? ` of ${kind}s` : '';
    const message = `${format.title} cannot hold ${series([...phrases])}${whose}.`;
    return phrases.size > 0 ? [{ severity: 'warning', code: 'not-held', message }] : [];
  });
}

function ifBootable(
  areas: readonly Contents[],
  setting: Setting,
  format: Format,
  losses: readonly Finding[],
  originals?: Folder,
): ExportPlan {
  // A story's files count from 1, whatever the vnums are.
  const rules = BOOT_RULES.filter((rule) => !format.story || rule !== vnumZero);
  const faults = findingsIn(areas.flatMap(entitiesOf), [...rules, outsideReference], setting);
  if (faults.some(isError)) return { areas, files: [], findings: faults };
  const files = filesOf(areas, format, setting.dialect, originals);
  const unreadable = files
    .filter(({ bytes }) => readableByGames(bytes, format) !== bytes)
    .map(({ name }): Finding => ({
      severity: 'warning',
      code: 'unreadable',
      message: UNREADABLE,
      file: name,
    }));
  return {
    areas,
    files,
    findings: [...faults, ...losses, ...unreadable, ...unmetNeeds(setting)],
  };
}
