// Writes an area as a tree: one folder for each room, all side by side, with symbolic links for exits.
import { plainFilename, type Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { DIRECTIONS, exitsOf } from '../../world/directions.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { wordsOf } from '../../world/wording.js';
import { textFile, type WorldFile } from '../format.js';
import { descriptionLinesOf, objectTextOf, writeSceneryText } from './descriptions.js';
import { LOCATION_FILE, writeLocation } from './location.js';
import {
  MAX_MANIFEST_NUMBER,
  writeManifest,
  type ManifestEntry,
  type ScenerySource,
} from './manifest.js';
import { exitLinkName, makeUniqueNamer, shellSafeName } from './text.js';
import { THEME_FILE, writeNpc } from './theme.js';

/**
 * `mill.are` is written to the folder `mill`. A name with no dot gets a `=`, which no area's file
 * name has, so that different areas always get different folders.
 */
function areaFolderName({ filename }: Area): string {
  return filename.includes('.') ? filename.replace(/^([^.]+)\.are$/, '$1') : `${filename}=`;
}

/** The inverse of `areaFolderName`. */
export function areaFilenameForFolder(folder: string): string {
  return plainFilename(/[.=]/.test(folder) ? folder.replace(/=$/, '') : `${folder}.are`);
}

/** By vnum: the number that names each room's folder, and the name and text of each object's file. */
interface TreeLayout {
  readonly area: Area;
  readonly rooms: ReadonlyMap<number, number>;
  readonly objects: ReadonlyMap<number, { readonly name: string; readonly text: string }>;
}

export function writeTree(contents: Contents): WorldFile[] {
  const { area } = contents;
  if (!area.vnums && contents.room.length + contents.mob.length + contents.object.length === 0)
    return [];
  const { low, high } = area.vnums ?? { low: 1, high: 0 };
  const rangeSize = Math.max(1, Math.min(high - low + 1, Math.floor(MAX_MANIFEST_NUMBER / 2)));
  /** Numbers entities from 1 at the area's lowest vnum. Those outside its range get numbers after it. */
  const withNumbers = <T extends { vnum: number }>(entities: readonly T[]) => {
    let lastNumber = rangeSize;
    return entities.map(
      (it) =>
        [
          it,
          it.vnum >= low && it.vnum < low + rangeSize ? it.vnum - low + 1 : ++lastNumber,
        ] as const,
    );
  };

  const exitNames = contents.room.flatMap((room) => linksOf(room).map(({ word }) => word));
  const uniqueName = makeUniqueNamer(' ', [...DIRECTIONS.map(({ name }) => name), ...exitNames]);
  const objects = withNumbers(contents.object).map(([object, number]) => ({
    vnum: object.vnum,
    name: uniqueName(shellSafeName(object.short).toLowerCase() || 'thing'),
    text: objectTextOf(object).text,
    manifestEntry: manifestEntryOf(object, number),
  }));
  const layout: TreeLayout = {
    area,
    rooms: new Map(withNumbers(contents.room).map(([room, number]) => [room.vnum, number])),
    objects: new Map(objects.map((it) => [it.vnum, it])),
  };
  const rooms = contents.room.map((room) => writeRoomFolder(room, layout));
  const npcs = npcsOf(withNumbers(contents.mob), contents.room, layout);
  const placed = new Set(contents.room.flatMap(objectVnumsIn));
  const theme = [
    ...npcs.map(({ text }) => text),
    ...objects.flatMap(({ vnum, name, text }) => (placed.has(vnum) ? [] : `obj:${name}\n${text}`)),
  ].join('');

  const files = [
    ...rooms.flatMap((it) => it.files),
    ...(theme ? [textFile(THEME_FILE, theme)] : []),
  ];
  const manifest = writeManifest({
    name: area.name,
    vnums: rangeSize,
    mobs: Object.fromEntries(npcs.map(({ id, manifestEntry }) => [id, manifestEntry])),
    objects: Object.fromEntries(objects.map(({ name, manifestEntry }) => [name, manifestEntry])),
    sights: Object.fromEntries(rooms.flatMap((it) => it.scenery)),
    files: files.map(({ name }) => name),
  });
  return [...files, manifest].map((file) => ({
    ...file,
    name: `${areaFolderName(area)}/${file.name}`,
  }));
}

function manifestEntryOf({ keywords, short, long }: Mob | Obj, number: number): ManifestEntry {
  return { number, keywords, short, long };
}

const objectVnumsIn = ({ resets }: Room) =>
  resets.flatMap((it) => (it.type === 'object' ? it.object : []));

function linksOf(room: Room) {
  const uniqueWord = makeUniqueNamer('-');
  return exitsOf(room).map(([name, exit]) => ({ word: uniqueWord(exitLinkName(name)), exit }));
}

function writeRoomFolder(room: Room, { area, rooms, objects }: TreeLayout) {
  const path = (name: string) => `${rooms.get(room.vnum) ?? 0}/${name}`;
  const links = linksOf(room);
  const roomObjects = [...new Set(objectVnumsIn(room))].flatMap((vnum) => objects.get(vnum) ?? []);
  const uniqueName = makeUniqueNamer(' ', [
    ...DIRECTIONS.map(({ name }) => name),
    ...links.map(({ word }) => word),
    ...roomObjects.map(({ name }) => name),
  ]);
  const sceneryFile = (name: string, text: string, source: ScenerySource) => ({
    file: textFile(path(uniqueName(name)), writeSceneryText(text).text),
    source,
  });
  const scenery = [
    ...room.extras.map(({ keywords, text }) =>
      sceneryFile(wordsOf(shellSafeName(keywords).toLowerCase())[0] ?? 'detail', text, {
        keywords,
      }),
    ),
    ...links.flatMap(({ word, exit }) =>
      exit.description ? sceneryFile(`view ${word}`, exit.description, { exit: word }) : [],
    ),
  ];
  const files: WorldFile[] = [
    textFile(path(LOCATION_FILE), writeLocation(room, area)),
    ...links.flatMap(({ word, exit }): WorldFile[] => {
      const targetNumber = exit.to === null ? undefined : rooms.get(exit.to);
      return targetNumber ? [{ ...textFile(path(word), `../${targetNumber}`), type: 'link' }] : [];
    }),
    ...roomObjects.map(({ name, text }) => textFile(path(name), text)),
    ...scenery.map(({ file }) => file),
  ];
  return { files, scenery: scenery.map(({ file, source }) => [file.name, source] as const) };
}

/** One NPC record for each reset of a mob. A mob that has no reset is put in the area's own folder. */
function npcsOf(
  mobs: readonly (readonly [Mob, number])[],
  rooms: readonly Room[],
  layout: TreeLayout,
) {
  const foldersByMob = new Map(mobs.map(([mob]) => [mob.vnum, new Array<string>()]));
  for (const { vnum, resets } of rooms)
    for (const it of resets)
      if (it.type === 'mob') foldersByMob.get(it.mob)?.push(`./${layout.rooms.get(vnum) ?? 0}`);
  const uniqueId = makeUniqueNamer('_');
  return mobs.flatMap(([mob, number]) => {
    const word = /[a-z][a-z\d]{0,31}/.exec(mob.keywords.toLowerCase())?.[0] ?? 'npc';
    const folders = foldersByMob.get(mob.vnum) ?? [];
    return (folders.length > 0 ? folders : ['.']).map((folder) => {
      const id = uniqueId(word);
      return {
        id,
        manifestEntry: manifestEntryOf(mob, number),
        text: writeNpc(mob, id, folder, descriptionLinesOf(mob)),
      };
    });
  });
}
