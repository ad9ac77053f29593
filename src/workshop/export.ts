import { BOOT_RULES, vnumZero } from '../checks/boot.js';
import { mayHoldSave, type LoadFault } from '../checks/loader/fault.js';
import { FolderReader } from '../checks/loader/folder-reader.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type WorldContext } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import { DIALECTS } from '../dialects/vocabulary.js';
import { originalsNamed } from '../formats/diff/originals.js';
import { readableByGames } from '../formats/io/encoding.js';
import { EMPTY_FOLDER, folderOf, holds } from '../formats/io/folder.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { lossesIn, lossFindings } from '../formats/losses.js';
import { needsTranslation, translate } from '../formats/translate/index.js';
import { areaFilesOf, filesOf, withIndex } from '../formats/world-files.js';
import type { Area } from '../world/area.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { KINDS } from '../world/entity.js';
import { isError, type Finding } from '../world/finding.js';
import { series } from '../world/wording.js';
import { areaFinder, readBackFaults, writeArea } from './save/area-writer.js';
import { ABSENCES, newAmong } from './save/baseline.js';
import { explain } from './save/explain.js';
import { Repairs } from './save/repairs.js';

const UNREADABLE =
  'It is written as it came, in UTF-16, with a byte-order mark, or with line ends that are wrong or missing, and the game cannot read that. Use --reformat.';

export interface ExportPlan {
  /** As they are written. */
  readonly areas: readonly Contents[];
  /** None if any finding is an error. */
  readonly files: readonly WorldFile[];
  readonly findings: readonly Finding[];
  /** The one whose limits they were held to. */
  readonly dialect: Dialect;
}

/** What is written, and for which game. */
interface Target {
  readonly areas: readonly Contents[];
  readonly setting: WorldContext;
  readonly format: Format;
  /** The files whose bytes are kept where they can be. */
  readonly like: Folder;
  /** The files whose words keep their spelling, if they are written afresh. */
  readonly spelledLike?: Folder;
}

/**
 * The areas' files, by their meaning if the format is another game's. JSON takes any world.
 * `originals` are the files that were imported, whose own faults never stop an export.
 */
export function planExport(
  areas: readonly Contents[],
  setting: WorldContext,
  name: FormatName,
  originals: Folder = EMPTY_FOLDER,
  { reformat = false } = {},
): ExportPlan {
  const [format, own] = [FORMATS[name], setting.dialect];
  const game = own.format === name ? own : DIALECTS.find((it) => it.format === name);
  if (!game) return { areas, files: filesOf(areas, format, own), findings: [], dialect: own };
  const { target, losses } = targetOf(areas, setting, game, originals, reformat);
  const { files, findings } = format.lists
    ? checkedFiles(target, broughtFaults(areas, own, originals))
    : storyFiles(target);
  const plan = { areas: target.areas, dialect: target.setting.dialect };
  const outside = findingsIn(target.areas.flatMap(entitiesOf), [outsideReference], target.setting);
  if (findings.some(isError)) return { ...plan, files: [], findings: [...findings, ...outside] };
  const unreadable = files
    .filter(({ bytes }) => readableByGames(bytes, format) !== bytes)
    .map(({ name: file }): Finding => ({
      severity: 'warning',
      code: 'unreadable',
      message: UNREADABLE,
      file,
    }));
  return { ...plan, files, findings: [...outside, ...losses, ...unreadable, ...findings] };
}

function targetOf(
  areas: readonly Contents[],
  { world, dialect: own }: WorldContext,
  game: Dialect,
  originals: Folder,
  reformat: boolean,
): { target: Target; losses: readonly Finding[] } {
  const format = FORMATS[game.format];
  const [like, spelledLike] = reformat ? [EMPTY_FOLDER, originals] : [originals];
  if (format.story && game !== own) {
    const target = { areas, setting: { world, dialect: game }, format, like };
    return { target, losses: untoldIn(areas, format, game) };
  }
  if (needsTranslation(own, game)) {
    const made = translate(areas, own, game, format);
    const setting = { world: made.world, dialect: game };
    return {
      target: { areas: made.areas, setting, format, like: EMPTY_FOLDER },
      losses: made.findings,
    };
  }
  // Another game of the same family holds the same things, but has its own limits.
  const dialect = { ...own, maxVnum: game.maxVnum, limits: game.limits };
  return {
    target: { areas, setting: { world, dialect }, format, like, spelledLike },
    losses: areas.flatMap((contents) => lossFindings(contents, format, own)),
  };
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

function storyFiles({ areas, setting, format, like }: Target) {
  // A story's files count from 1, whatever the vnums are.
  const rules = BOOT_RULES.filter((rule) => rule !== vnumZero);
  const areaFiles = areaFilesOf(areas, format, setting.dialect, like);
  const findings = [...areaFiles].flatMap(([contents, files]) => {
    const isAsItCame = files.every((file) => holds(like, file));
    return findingsIn(entitiesOf(contents), rules, setting).map((it): Finding =>
      isAsItCame ? { ...it, severity: 'warning' } : it,
    );
  });
  return { files: withIndex(areaFiles, format, setting.dialect, like), findings };
}

/** The faults of the files that the areas were imported from. They are only read if they are asked for. */
function broughtFaults(areas: readonly Contents[], dialect: Dialect, originals: Folder) {
  let faults: readonly LoadFault[] | undefined;
  const format = FORMATS[dialect.format];
  const load = () => {
    const imported = areas.flatMap((contents) => {
      const files = originalsNamed(contents.area.filename, contents, originals, format);
      return files.length > 0 ? [[contents, files] as const] : [];
    });
    const folder = folderOf(withIndex(new Map(imported), format, dialect, originals));
    return new FolderReader(format, dialect).load(folder).faults;
  };
  return () => (faults ??= load());
}

/** Writes the files and loads them as the game would. Only a new fault that stops the game is an error. */
function checkedFiles(target: Target, importedFaults: () => readonly LoadFault[]) {
  const { setting, format } = target;
  const reader = new FolderReader(format, setting.dialect);
  const areas = target.areas.map(({ area }) => area);
  const repairs = new Repairs(areaFinder(areas, format));
  let attempt;
  do attempt = writeAndLoad(target, reader, repairs, importedFaults);
  while (repairs.addFor(attempt.newFaults, attempt.isEdited));

  const { files, faults, newFaults, notReadBack } = attempt;
  const stopping = newFaults.filter(({ effect }) => effect === 'stops');
  const hasNoStart = faults.some(({ code, effect }) => code === 'start-room' && effect === 'stops');
  const warnings = faults.filter((it) =>
    ABSENCES.includes(it.code)
      ? it.code !== 'required-record' && (it.effect === 'stops' || !hasNoStart)
      : !stopping.includes(it) && (it.effect === 'stops' || it.missing || newFaults.includes(it)),
  );
  const findings = [
    ...explain([...notReadBack, ...stopping], 'error', setting, format),
    ...explain(warnings, 'warning', setting, format),
  ];
  return { files, findings };
}

function writeAndLoad(
  { areas, setting: { world, dialect }, format, like, spelledLike }: Target,
  reader: FolderReader,
  repairs: Repairs,
  importedFaults: () => readonly LoadFault[],
) {
  const notReadBack: LoadFault[] = [];
  const editedIds = new Set<number>();
  const areaFiles = areaFilesOf(areas, format, dialect, like, (contents) => {
    const written = writeArea(contents, repairs.of(contents.area), spelledLike ?? like, reader, {
      reformat: spelledLike !== undefined,
    });
    if (written.files.every((file) => holds(like, file))) return written.files;
    editedIds.add(contents.area.id);
    notReadBack.push(...readBackFaults(written, reader));
    return written.files;
  });
  const files = withIndex(areaFiles, format, dialect, like);

  // A missing record may be in the game's other files, if the world has it or no known area covers its vnum.
  const isRelevant = ({ missing, code }: LoadFault) =>
    code !== 'unreadable' &&
    (!missing ||
      (!world.has(missing.kind, missing.vnum) &&
        (missing.vnum <= 0 || !!world.areaCovering(missing.vnum))));
  const faults = reader.load(folderOf(files)).faults.filter(isRelevant);
  const serious = faults.filter((it) => !ABSENCES.includes(it.code) && mayHoldSave(it));
  const isUnchanged = [...areaFiles.values()].flat().every((file) => holds(like, file));
  const newFaults =
    serious.length === 0 || isUnchanged ? [] : [...newAmong(serious, importedFaults())];
  return { files, faults, newFaults, notReadBack, isEdited: ({ id }: Area) => editedIds.has(id) };
}
