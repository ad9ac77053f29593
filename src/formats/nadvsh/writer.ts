// An area as a tree: a folder for each room, side by side, with links between them.
import { plainFilename, type Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { DIRECTIONS, exitsOf } from '../../world/directions.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { wordsOf } from '../../world/wording.js';
import { textFile, type WorldFile } from '../format.js';
import { LOCATION_FILE, writeLocation } from './location.js';
import { MAX_NUMBER, writeManifest, type Label, type Sight } from './manifest.js';
import { exitWord, nameGiver, plainName } from './text.js';
import { THEME_FILE, writeNpc } from './theme.js';
import { linesAbout, objectText, sightText } from './things.js';

/** `mill.are` is in `mill`. No file name has a `=`, so distinct areas have distinct folders. */
function folderFor({ filename }: Area): string {
  return filename.includes('.') ? filename.replace(/^([^.]+)\.are$/, '$1') : `${filename}=`;
}

export function filenameFor(folder: string): string {
  return plainFilename(/[.=]/.test(folder) ? folder.replace(/=$/, '') : `${folder}.are`);
}

interface Plan {
  readonly area: Area;
  readonly rooms: ReadonlyMap<number, number>;
  readonly objects: ReadonlyMap<number, { readonly name: string; readonly text: string }>;
}

export function writeTree(contents: Contents): WorldFile[] {
  const { area } = contents;
  if (!area.vnums && contents.room.length + contents.mob.length + contents.object.length === 0)
    return [];
  const { low, high } = area.vnums ?? { low: 1, high: 0 };
  const span = Math.max(1, Math.min(high - low + 1, Math.floor(MAX_NUMBER / 2)));
  /** Counted from the area's lowest vnum. What lies outside its range comes after it. */
  const numbered = <T extends { vnum: number }>(things: readonly T[]) => {
    let spare = span;
    return things.map(
      (it) => [it, it.vnum >= low && it.vnum < low + span ? it.vnum - low + 1 : ++spare] as const,
    );
  };

  const exitWords = contents.room.flatMap((room) => linksOf(room).map(({ word }) => word));
  const nameFor = nameGiver(' ', [...DIRECTIONS.map(({ name }) => name), ...exitWords]);
  const objects = numbered(contents.object).map(([object, number]) => ({
    vnum: object.vnum,
    name: nameFor(plainName(object.short).toLowerCase() || 'thing'),
    text: objectText(object).text,
    label: labelOf(object, number),
  }));
  const plan: Plan = {
    area,
    rooms: new Map(numbered(contents.room).map(([room, number]) => [room.vnum, number])),
    objects: new Map(objects.map((it) => [it.vnum, it])),
  };
  const rooms = contents.room.map((room) => writeRoom(room, plan));
  const npcs = npcsOf(numbered(contents.mob), contents.room, plan);
  const placed = new Set(contents.room.flatMap(objectsIn));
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
    vnums: span,
    mobs: Object.fromEntries(npcs.map(({ id, label }) => [id, label])),
    objects: Object.fromEntries(objects.map(({ name, label }) => [name, label])),
    sights: Object.fromEntries(rooms.flatMap((it) => it.sights)),
    files: files.map(({ name }) => name),
  });
  return [...files, manifest].map((file) => ({ ...file, name: `${folderFor(area)}/${file.name}` }));
}

function labelOf({ keywords, short, long }: Mob | Obj, number: number): Label {
  return { number, keywords, short, long };
}

const objectsIn = ({ resets }: Room) =>
  resets.flatMap((it) => (it.type === 'object' ? it.object : []));

function linksOf(room: Room) {
  const wordFor = nameGiver('-');
  return exitsOf(room).map(([name, exit]) => ({ word: wordFor(exitWord(name)), exit }));
}

function writeRoom(room: Room, { area, rooms, objects }: Plan) {
  const path = (name: string) => `${rooms.get(room.vnum) ?? 0}/${name}`;
  const links = linksOf(room);
  const lying = [...new Set(objectsIn(room))].flatMap((vnum) => objects.get(vnum) ?? []);
  const nameFor = nameGiver(' ', [
    ...DIRECTIONS.map(({ name }) => name),
    ...links.map(({ word }) => word),
    ...lying.map(({ name }) => name),
  ]);
  const seen = (name: string, text: string, sight: Sight) => ({
    file: textFile(path(nameFor(name)), sightText(text).text),
    sight,
  });
  const sights = [
    ...room.extras.map(({ keywords, text }) =>
      seen(wordsOf(plainName(keywords).toLowerCase())[0] ?? 'detail', text, { keywords }),
    ),
    ...links.flatMap(({ word, exit }) =>
      exit.description ? seen(`view ${word}`, exit.description, { exit: word }) : [],
    ),
  ];
  const files: WorldFile[] = [
    textFile(path(LOCATION_FILE), writeLocation(room, area)),
    ...links.flatMap(({ word, exit }): WorldFile[] => {
      const far = exit.to === null ? undefined : rooms.get(exit.to);
      return far ? [{ ...textFile(path(word), `../${far}`), type: 'link' }] : [];
    }),
    ...lying.map(({ name, text }) => textFile(path(name), text)),
    ...sights.map(({ file }) => file),
  ];
  return { files, sights: sights.map(({ file, sight }) => [file.name, sight] as const) };
}

/** A record for each time that a mob loads. One that never does stands in the area's own folder. */
function npcsOf(mobs: readonly (readonly [Mob, number])[], rooms: readonly Room[], plan: Plan) {
  const homes = new Map(mobs.map(([mob]) => [mob.vnum, new Array<string>()]));
  for (const { vnum, resets } of rooms)
    for (const it of resets)
      if (it.type === 'mob') homes.get(it.mob)?.push(`./${plan.rooms.get(vnum) ?? 0}`);
  const idFor = nameGiver('_');
  return mobs.flatMap(([mob, number]) => {
    const word = /[a-z][a-z\d]{0,31}/.exec(mob.keywords.toLowerCase())?.[0] ?? 'npc';
    const folders = homes.get(mob.vnum) ?? [];
    return (folders.length > 0 ? folders : ['.']).map((folder) => {
      const id = idFor(word);
      return { id, label: labelOf(mob, number), text: writeNpc(mob, id, folder, linesAbout(mob)) };
    });
  });
}
