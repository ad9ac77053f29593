import { zoneOf } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { textOf, wordsOf } from '../../world/wording.js';
import { textFile, type WorldFile } from '../format.js';
import { keptIn, keptUnder, type Codec } from './codec.js';
import { writeCommand } from './commands.js';
import { FILE_KINDS, fileOf, stockKinds, type FileKind } from './files.js';
import { writeZoneHeader } from './header.js';
import { writeCircleMob } from './mobs.js';
import { writeCircleObject } from './objects.js';
import { writeCircleRoom } from './rooms.js';
import { writeScript } from './scripts.js';
import { commandSequenceOf } from './sequence.js';
import { SHOP_FILE_TAG, shopsOf, writeShop } from './shops.js';
import { withProseWrapped } from './wrap-prose.js';

/**
 * The kinds of file to write for an area: those that it was read from, or the game's usual ones if it
 * is new, and any others that its contents now need.
 */
export function fileKindsOf(contents: Contents, isTbamud: boolean): FileKind[] {
  const { area } = contents;
  const originalKinds = wordsOf(keptIn(area, 'files'));
  const usual: readonly string[] =
    originalKinds.length > 0 || !area.vnums ? originalKinds : stockKinds(isTbamud);
  return FILE_KINDS.filter((kind) => usual.includes(kind) || NEEDS_FILE[kind](contents));
}

const NEEDS_FILE: Record<FileKind, (contents: Contents) => boolean> = {
  zon: ({ area, room }) =>
    area.elsewhere.some((entry) => 'room' in entry) ||
    room.some(
      ({ resets, exits }) =>
        resets.length > 0 || Object.values(exits).some(({ flags }) => flags.includes('closed')),
    ),
  wld: ({ room }) => room.length > 0,
  mob: ({ mob }) => mob.length > 0,
  obj: ({ object }) => object.length > 0,
  shp: ({ area, mob }) =>
    mob.some(({ shop }) => shop) || area.elsewhere.some(({ type }) => type === 'shop'),
  trg: ({ mobprog }) => mobprog.some(({ script }) => script),
  qst: ({ area }) => keptUnder(area, 'quest.').length > 0,
};

export function writeZone(given: Contents, words: Codec): WorldFile[] {
  const contents = withProseWrapped(given, words.dialect.limits.wrapBytes);
  const { area } = contents;
  return fileKindsOf(contents, words.isTbamud).map((kind) => {
    const ending =
      kind === 'shp' || (words.isTbamud && !['zon', 'mob'].includes(kind)) ? '$~' : '$';
    return textFile(fileOf(area, kind), textOf([...linesOf(kind, contents, words), ending]));
  });
}

function linesOf(kind: FileKind, contents: Contents, words: Codec): string[] {
  const { area } = contents;
  switch (kind) {
    case 'zon':
      return [
        ...writeZoneHeader(area, area.vnums ?? { low: 0, high: 0 }, words),
        ...commandSequenceOf(contents, words).flatMap(({ reset, room }) =>
          writeCommand(reset, room, words),
        ),
        'S',
      ];
    case 'wld':
      return contents.room.flatMap((room) => [
        `#${room.vnum}`,
        ...writeCircleRoom(room, words, zoneOf(area)),
      ]);
    case 'mob':
      return contents.mob.flatMap((mob) => [`#${mob.vnum}`, ...writeCircleMob(mob, words)]);
    case 'obj':
      return contents.object.flatMap((object) => [
        `#${object.vnum}`,
        ...writeCircleObject(object, words),
      ]);
    case 'shp':
      return [SHOP_FILE_TAG, ...shopsOf(contents).flatMap((shop) => writeShop(shop, words))];
    case 'trg':
      return contents.mobprog.flatMap((it) =>
        it.script ? [`#${it.vnum}`, ...writeScript(it, it.script, words)] : [],
      );
    case 'qst':
      return keptUnder(area, 'quest.')
        .sort(([a], [b]) => Number(a) - Number(b))
        .flatMap(([number, text]) => [`#${number}`, text]);
  }
}
