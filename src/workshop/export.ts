// Works out the files for `olc export`, `olc convert` and the API's export, and checks that the game would
// load them. It writes nothing to disk.
import { FolderReader } from '../checks/loader/folder-reader.js';
import { mayHoldSave, type LoadFault } from '../checks/loader/load-fault.js';
import { findingsIn, type WorldContext } from '../checks/rule.js';
import { BOOT_RULES, vnumZero } from '../checks/rules/boot.js';
import { outsideReference } from '../checks/rules/references.js';
import type { Dialect } from '../dialects/dialect.js';
import { DIALECTS } from '../dialects/vocabulary.js';
import { originalFilesNamed } from '../formats/diff/originals.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS, type FormatName } from '../formats/formats.js';
import { makeReadableByGames } from '../formats/io/encoding.js';
import { EMPTY_FOLDER, folderInMemory, hasSameFile } from '../formats/io/folder.js';
import { lossesIn, lossFindings } from '../formats/losses.js';
import { needsTranslation, translate } from '../formats/translate/index.js';
import { withIndexFiles, writeAreaFiles, writeWorldFiles } from '../formats/world-files.js';
import type { Area } from '../world/area.js';
import { entitiesOf, type Contents } from '../world/contents.js';
import { KINDS } from '../world/entity.js';
import { isError, type Finding } from '../world/finding.js';
import { listInWords } from '../world/wording.js';
import { areaFinder, readBackFaults, writeRepairedArea } from './save/area-writer.js';
import { newLoadFaults, PARTIAL_GAME_CODES } from './save/fault-baseline.js';
import { explainFaults } from './save/explain.js';
import { Repairs } from './save/repairs.js';

const UNREADABLE_MESSAGE =
  'It is written as it came, in UTF-16, with a byte-order mark, or with line ends that are wrong or missing, and the game cannot read that. Use --reformat.';

interface ExportPlan {
  /** The areas as they are written, after any translation. */
  readonly areas: readonly Contents[];
  /** Empty if any finding is an error. */
  readonly files: readonly WorldFile[];
  readonly findings: readonly Finding[];
  /** The dialect whose limits the areas were checked against. */
  readonly dialect: Dialect;
}

/** What is written, and for which game. */
interface ExportTarget {
  readonly areas: readonly Contents[];
  readonly context: WorldContext;
  readonly format: Format;
  /** The imported files whose bytes are kept where possible. */
  readonly byteSource: Folder;
  /** Set for `--reformat`: the imported files from which only the spelling of words is kept. */
  readonly spellingSource?: Folder;
}

/**
 * Returns the areas' files, translated if the format is another game's. JSON can hold any world.
 * `originals` are the files that were imported. A fault that they already had never stops an export.
 */
export function planExport(
  areas: readonly Contents[],
  context: WorldContext,
  name: FormatName,
  originals: Folder = EMPTY_FOLDER,
  { reformat = false } = {},
): ExportPlan {
  const [format, own] = [FORMATS[name], context.dialect];
  const game = own.format === name ? own : DIALECTS.find((it) => it.format === name);
  if (!game)
    return { areas, files: writeWorldFiles(areas, format, own), findings: [], dialect: own };
  const { target, losses } = exportTargetOf(areas, context, game, originals, reformat);
  const { files, findings } = format.fileLists
    ? checkedFiles(target, importedFaultsLoader(areas, own, originals))
    : storyFiles(target);
  const plan = { areas: target.areas, dialect: target.context.dialect };
  const outside = findingsIn(target.areas.flatMap(entitiesOf), [outsideReference], target.context);
  if (findings.some(isError)) return { ...plan, files: [], findings: [...findings, ...outside] };
  const unreadable = files
    .filter(({ bytes }) => makeReadableByGames(bytes, format) !== bytes)
    .map(({ name: file }): Finding => ({
      severity: 'warning',
      code: 'unreadable',
      message: UNREADABLE_MESSAGE,
      file,
    }));
  return { ...plan, files, findings: [...outside, ...losses, ...unreadable, ...findings] };
}

function exportTargetOf(
  areas: readonly Contents[],
  { world, dialect: own }: WorldContext,
  game: Dialect,
  originals: Folder,
  reformat: boolean,
): { target: ExportTarget; losses: readonly Finding[] } {
  const format = FORMATS[game.format];
  const [byteSource, spellingSource] = reformat ? [EMPTY_FOLDER, originals] : [originals];
  if (format.areaAsStory && game !== own) {
    const target = { areas, context: { world, dialect: game }, format, byteSource };
    return { target, losses: storyLossWarnings(areas, format, game) };
  }
  if (needsTranslation(own, game)) {
    const translated = translate(areas, own, game, format);
    const context = { world: translated.world, dialect: game };
    return {
      target: { areas: translated.areas, context, format, byteSource: EMPTY_FOLDER },
      losses: translated.findings,
    };
  }
  // Another game of the same family holds the same things, but has its own limits.
  const dialect = { ...own, maxVnum: game.maxVnum, limits: game.limits };
  return {
    target: { areas, context: { world, dialect }, format, byteSource, spellingSource },
    losses: areas.flatMap((contents) => lossFindings(contents, format, own)),
  };
}

/** A story format drops most of a game's fields, so there is one warning for each kind of entity. */
function storyLossWarnings(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
): Finding[] {
  const losses = areas.flatMap((contents) => lossesIn(contents, format, dialect).flat());
  return KINDS.flatMap((kind): Finding[] => {
    const phrases = new Set(losses.flatMap((it) => (it.entity.kind === kind ? it.phrase : [])));
    const whose = format.areaAsStory?.supportedFields[kind] ? ` of ${kind}s` : '';
    const message = `${format.title} cannot hold ${listInWords([...phrases])}${whose}.`;
    return phrases.size > 0 ? [{ severity: 'warning', code: 'not-held', message }] : [];
  });
}

function storyFiles({ areas, context, format, byteSource }: ExportTarget) {
  // A story's files count from 1, whatever the vnums are.
  const rules = BOOT_RULES.filter((rule) => rule !== vnumZero);
  const areaFiles = writeAreaFiles(areas, format, context.dialect, byteSource);
  const findings = [...areaFiles].flatMap(([contents, files]) => {
    const isUnchanged = files.every((file) => hasSameFile(byteSource, file));
    return findingsIn(entitiesOf(contents), rules, context).map((it): Finding =>
      isUnchanged ? { ...it, severity: 'warning' } : it,
    );
  });
  return { files: withIndexFiles(areaFiles, format, context.dialect, byteSource), findings };
}

/** Returns a function that loads the imported files when it is first called, and returns their faults. */
function importedFaultsLoader(areas: readonly Contents[], dialect: Dialect, originals: Folder) {
  let faults: readonly LoadFault[] | undefined;
  const format = FORMATS[dialect.format];
  const load = () => {
    const imported = areas.flatMap((contents) => {
      const files = originalFilesNamed(contents.area.filename, contents, originals, format);
      return files.length > 0 ? [[contents, files] as const] : [];
    });
    const folder = folderInMemory(withIndexFiles(new Map(imported), format, dialect, originals));
    return new FolderReader(format, dialect).load(folder).faults;
  };
  return () => (faults ??= load());
}

/** Writes the files and loads them as the game would. Only a new fault that stops the game is an error. */
function checkedFiles(target: ExportTarget, importedFaults: () => readonly LoadFault[]) {
  const { context, format } = target;
  const reader = new FolderReader(format, context.dialect);
  const areas = target.areas.map(({ area }) => area);
  const repairs = new Repairs(areaFinder(areas, format));
  let attempt;
  do attempt = writeAndLoad(target, reader, repairs, importedFaults);
  while (repairs.addFor(attempt.newFaults, attempt.isEdited));

  const { files, faults, newFaults, notReadBack } = attempt;
  const stopping = newFaults.filter(({ effect }) => effect === 'stops');
  const hasNoStart = faults.some(({ code, effect }) => code === 'start-room' && effect === 'stops');
  const warnings = faults.filter((it) =>
    PARTIAL_GAME_CODES.includes(it.code)
      ? it.code !== 'required-record' && (it.effect === 'stops' || !hasNoStart)
      : !stopping.includes(it) && (it.effect === 'stops' || it.missing || newFaults.includes(it)),
  );
  const findings = [
    ...explainFaults([...notReadBack, ...stopping], 'error', context, format),
    ...explainFaults(warnings, 'warning', context, format),
  ];
  return { files, findings };
}

function writeAndLoad(
  { areas, context: { world, dialect }, format, byteSource, spellingSource }: ExportTarget,
  reader: FolderReader,
  repairs: Repairs,
  importedFaults: () => readonly LoadFault[],
) {
  const notReadBack: LoadFault[] = [];
  const editedIds = new Set<number>();
  const [originals, reformat] = [spellingSource ?? byteSource, spellingSource !== undefined];
  const areaFiles = writeAreaFiles(areas, format, dialect, byteSource, (contents) => {
    const needed = repairs.of(contents.area);
    const written = writeRepairedArea(contents, needed, originals, reader, { reformat });
    if (written.files.every((file) => hasSameFile(byteSource, file))) return written.files;
    editedIds.add(contents.area.id);
    notReadBack.push(...readBackFaults(written, reader));
    return written.files;
  });
  const files = withIndexFiles(areaFiles, format, dialect, byteSource);

  // A missing record may be in the game's other files, if the world has it or no known area covers its vnum.
  const isRelevant = ({ missing, code }: LoadFault) =>
    code !== 'unreadable' &&
    (!missing ||
      (!world.has(missing.kind, missing.vnum) &&
        (missing.vnum <= 0 || !!world.areaCovering(missing.vnum))));
  const faults = reader.load(folderInMemory(files)).faults.filter(isRelevant);
  const serious = faults.filter((it) => !PARTIAL_GAME_CODES.includes(it.code) && mayHoldSave(it));
  const isUnchanged = [...areaFiles.values()].flat().every((file) => hasSameFile(byteSource, file));
  const newFaults =
    serious.length === 0 || isUnchanged ? [] : [...newLoadFaults(serious, importedFaults())];
  return { files, faults, newFaults, notReadBack, isEdited: ({ id }: Area) => editedIds.has(id) };
}
