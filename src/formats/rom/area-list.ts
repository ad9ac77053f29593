import { isDeepStrictEqual } from 'node:util';
import type { Finding } from '../../world/finding.js';
import { textOf } from '../../world/wording.js';
import { decodeText } from '../encoding.js';
import { textFile, type Folder, type Listing, type WorldFile } from '../format.js';
import { word } from './tokens.js';
import { inRange, type Area } from '../../world/area.js';

const AREA_LIST = 'area.lst';
const END = /^[^\S\n]*\$/m;

function entriesOf(list: WorldFile): { name: string; line: number }[] {
  const entries = decodeText(list.bytes)
    .split('\n')
    .flatMap((text, index) =>
      [...text.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map(([, single, double, bare]) => ({
        name: single ?? double ?? bare ?? '',
        line: index + 1,
      })),
    );
  const end = entries.findIndex(({ name }) => name.startsWith('$'));
  return end < 0 ? entries : entries.slice(0, end);
}

/** The files that `area.lst` names, or without one, every `.are` file. */
export function listedFiles(folder: Folder): Listing | undefined {
  const list = folder.read(AREA_LIST);
  if (!list) {
    const files = folder
      .list()
      .flatMap((name) => (/\.are$/i.test(name) ? (folder.read(name) ?? []) : []));
    return files.length > 0 ? { files, findings: [] } : undefined;
  }
  const findings: Finding[] = [];
  const files = entriesOf(list).flatMap(({ name, line }) => {
    const file = folder.read(name);
    const message = `This lists ${name}, which is not in the folder.`;
    if (!file)
      findings.push({ severity: 'error', code: 'missing-file', message, file: list.name, line });
    return file ?? [];
  });
  return { files, findings, indexes: [list] };
}

/**
 * The folder may be a game's own, of which only some areas were imported. So entries that are
 * there already keep their order, as long as their files exist, and new ones follow. Only an
 * area that another `needs` moves, to just before it. Areas may share a file.
 */
export function writeAreaList(
  areas: readonly Area[],
  folder: Folder,
  needs: (area: Area) => readonly Area[] = (area) => loadedBefore(area, areas),
): WorldFile {
  const list = folder.read(AREA_LIST);
  const ours = new Map<string, Area[]>();
  for (const area of areas) {
    const name = area.filename.toLowerCase();
    ours.set(name, [...(ours.get(name) ?? []), area]);
  }
  const present = (list ? entriesOf(list) : []).flatMap(
    ({ name }) => ours.get(name.toLowerCase())?.[0]?.filename ?? (folder.has(name) ? name : []),
  );

  const ordered = new Set<string>();
  const visited = new Set<string>();
  const place = (name: string) => {
    if (visited.has(name)) return;
    visited.add(name);
    for (const { filename } of ours.get(name.toLowerCase())?.flatMap(needs) ?? []) place(filename);
    ordered.add(name);
  };
  [...present, ...areas.map(({ filename }) => filename)].forEach(place);
  const isRight =
    list &&
    END.test(decodeText(list.bytes)) &&
    isDeepStrictEqual(
      entriesOf(list).map(({ name }) => name),
      [...ordered],
    );
  if (isRight) return { name: AREA_LIST, bytes: list.bytes };
  return textFile(AREA_LIST, textOf([...ordered].map(word).concat('$')));
}

/** The game must know a room or mob before another file says anything about it. */
function loadedBefore(area: Area, areas: readonly Area[]): Area[] {
  return area.elsewhere.flatMap((entry) => {
    const vnum = 'room' in entry ? entry.room : entry.mob;
    return areas.find(({ vnums }) => vnums && inRange(vnums, vnum)) ?? [];
  });
}
