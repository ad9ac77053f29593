import { BOOT_RULES, vnumZero } from '../checks/boot.js';
import { mayHoldSave, type LoadFault, type Repair } from '../checks/loader/fault.js';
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
import { entitiesOf, type Contents } from '../world/contents.js';
import { KINDS } from '../world/entity.js';
import { isError, type Finding } from '../world/finding.js';
import { series } from '../world/wording.js';
import {
  areaFinder,
  readBackFaults,
  REPAIR_ROUNDS,
  repairsFor,
  writeArea,
} from './save/area-writer.js';
import { ABSENCES, newAmong } from './save/baseline.js';
import { explain } from './save/explain.js';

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
    ? proved(target, broughtFaults(areas, own, originals))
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

/** An export is refused for what would stop the game and did not come with the imported files. */
function proved(target: Target, brought: () => readonly LoadFault[]) {
  const { areas, setting, format, like, spelledLike } = target;
  const { world, dialect } = setting;
  const reader = new FolderReader(format, dialect);
  const find = areaFinder(
    areas.map(({ area }) => area),
    format,
  );
  const repairs = new Map<number, Repair[]>();
  // What the world has, or does not know of, is for the game's other files to have.
  const isOwn = ({ missing, code }: LoadFault) =>
    code !== 'unreadable' &&
    (!missing ||
      (!world.has(missing.kind, missing.vnum) &&
        (missing.vnum <= 0 || !!world.areaCovering(missing.vnum))));

  for (let round = 0; ; round++) {
    const unread: LoadFault[] = [];
    const edited = new Set<number>();
    const areaFiles = areaFilesOf(areas, format, dialect, like, (contents) => {
      const written = writeArea(
        contents,
        repairs.get(contents.area.id) ?? [],
        spelledLike ?? like,
        reader,
        { reformat: spelledLike !== undefined },
      );
      if (written.files.every((file) => holds(like, file))) return written.files;
      edited.add(contents.area.id);
      unread.push(...readBackFaults(written, reader));
      return written.files;
    });
    const files = withIndex(areaFiles, format, dialect, like);
    const faults = reader.load(folderOf(files)).faults.filter(isOwn);
    const own = faults.filter((it) => !ABSENCES.includes(it.code) && mayHoldSave(it));
    const isAsItCame = [...areaFiles.values()].flat().every((file) => holds(like, file));
    const caused = own.length === 0 || isAsItCame ? [] : [...newAmong(own, brought())];

    const needed =
      round < REPAIR_ROUNDS ? repairsFor(caused, find, ({ id }) => edited.has(id)) : [];
    for (const [{ id }, repair] of needed) repairs.set(id, [...(repairs.get(id) ?? []), repair]);
    if (needed.length > 0) continue;

    const stopping = caused.filter(({ effect }) => effect === 'stops');
    const hasNoStart = faults.some(
      ({ code, effect }) => code === 'start-room' && effect === 'stops',
    );
    const told = faults.filter((it) =>
      ABSENCES.includes(it.code)
        ? it.code !== 'required-record' && (it.effect === 'stops' || !hasNoStart)
        : !stopping.includes(it) && (it.effect === 'stops' || it.missing || caused.includes(it)),
    );
    const findings = [
      ...explain([...unread, ...stopping], 'error', setting, format),
      ...explain(told, 'warning', setting, format),
    ];
    return { files, findings };
  }
}
