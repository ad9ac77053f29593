// The checks that a game makes on all of its files together.
import { START_ROOMS } from '../../dialects/game-limits.js';
import { textPoolNeeded } from '../../formats/rom/text-pool.js';
import { VNUM_KINDS } from '../../world/entity.js';
import { entryOf } from '../../world/schema-parts.js';
import type { FileSummary } from './file-summary.js';
import type { LoadFault } from './load-fault.js';
import type { LoadedAreas } from './loaded-areas.js';

type LoadedFiles = LoadedAreas<FileSummary>;

export function duplicateVnums(loaded: LoadedFiles): LoadFault[] {
  return loaded.all.flatMap((area) =>
    (['room', 'mob', 'object', 'mobprog'] as const).flatMap((kind) =>
      area.tables[kind]
        .filter((id) => loaded.areaWith(kind, id) !== area)
        .map((id): LoadFault => {
          const otherArea = loaded.areaWith(kind, id)?.filename;
          return {
            code: 'duplicate-vnum',
            effect: 'stops',
            area: area.filename,
            otherArea,
            subject: { kind, id },
            what: `both ${otherArea ?? ''} and ${area.filename} have that vnum`,
          };
        }),
    ),
  );
}

export function failingLookUps(loaded: LoadedFiles): LoadFault[] {
  const positions = new Map(loaded.all.map((area, at) => [area, at]));
  return loaded.all.flatMap((area, position) =>
    area.lookUps.flatMap(({ by, place, kind, vnum, effect, mustLoadEarlier }): LoadFault[] => {
      const targetArea = loaded.areaWith(kind, vnum);
      const fault = { effect, area: area.filename, subject: by };
      const description = `${place} names ${kind} ${vnum}`;
      if (!mustLoadEarlier) {
        const what = `${description}, which would be in no file`;
        return targetArea
          ? []
          : [{ ...fault, code: 'missing-target', what, missing: { kind, vnum } }];
      }
      if (!targetArea || (positions.get(targetArea) ?? 0) <= position) return [];
      const what = `${description} before ${targetArea.filename} has loaded it`;
      return [{ ...fault, code: 'no-load-order', what, otherArea: targetArea.filename }];
    }),
  );
}

export function tooManySocials({ all, dialect: { limits } }: LoadedFiles): LoadFault[] {
  const count = all.reduce((sum, { socials }) => sum + socials, 0);
  if (count <= (limits.socials ?? count)) return [];
  const what = `The files have ${count} socials, and the game holds at most ${limits.socials ?? count}. Take some away with "sedit delete <social>".`;
  return [{ code: 'too-many-socials', effect: 'stops', isLimit: true, what, stableKey: '' }];
}

/** The files do not say how large the game's text pool is, so an assumed size gives only a warning. */
export function textPoolOverflow({ all, dialect: { limits } }: LoadedFiles): LoadFault[] {
  if (!limits.textPool) return [];
  const { bytes, isAssumed } = limits.textPool;
  const needed = textPoolNeeded(all.flatMap((area) => area.texts ?? []));
  if (needed <= bytes) return [];
  const what =
    `The world's text takes ${needed} bytes, and ${isAssumed ? "stock ROM's" : "the game's"} text pool holds ${bytes}, so ${isAssumed ? 'an unchanged ROM' : 'it'} would not boot. ` +
    "Raise MAX_STRING in the game's db.c, and set OLC_TEXT_POOL to the same number.";
  return [{ code: 'text-pool', effect: isAssumed ? 'may stop' : 'stops', what, stableKey: '' }];
}

/** Checks what a player needs in order to log in. A folder that lacks any of it is only part of a game. */
export function missingLoginRecords(loaded: LoadedFiles): LoadFault[] {
  const { startRooms, requiredHelps } = loaded.dialect.limits;
  const rooms = START_ROOMS.flatMap((who): LoadFault[] => {
    const vnum = startRooms[who];
    if (vnum === undefined || loaded.has('room', vnum)) return [];
    const outcome =
      who === 'mortal' ? 'does not boot' : `logs a SYSERR, and uses the mortals' start room`;
    const what = `There is no room ${vnum}, without which the stock game ${outcome}. Make that room, or set ${who}_start_room in the game's config.c and startRooms in the limits of a dialect file.`;
    return [{ code: 'start-room', effect: who === 'mortal' ? 'stops' : 'misloads', what }];
  });
  const helps = requiredHelps
    .filter((keyword) => !loaded.all.some((area) => area.helps.includes(keyword)))
    .map((keyword): LoadFault => {
      const what = `There is no help whose only keyword is "${keyword}", and the game crashes without it. Make it with "hedit create ${keyword}".`;
      return { code: 'required-record', effect: 'stops', what };
    });
  return [...rooms, ...helps];
}

/** Checks for the records that the game's own code relies on. */
export function missingRecords(loaded: LoadedFiles): LoadFault[] {
  const { notEmpty, required, expected } = loaded.dialect.limits;
  const emptyTables = notEmpty
    .filter((kind) => !loaded.all.some(({ tables }) => entryOf(tables, kind)?.length))
    .map((kind): LoadFault => {
      const what = `There is no ${kind}, without which the stock game does not boot. Make one.`;
      return { code: 'no-record', effect: 'stops', what };
    });
  const missingAmong = (vnums: typeof required) =>
    VNUM_KINDS.flatMap((kind) =>
      (vnums[kind] ?? []).flatMap((vnum) => (loaded.has(kind, vnum) ? [] : `${kind} ${vnum}`)),
    );
  const startRooms = Object.values(loaded.dialect.limits.startRooms).map((vnum) => `room ${vnum}`);
  const effects = new Map<string, keyof typeof CONSEQUENCES>([
    ...missingAmong(loaded.dialect.builtIn)
      .filter((it) => !startRooms.includes(it))
      .map((it) => [it, 'may stop'] as const),
    ...missingAmong(expected).map((it) => [it, 'misloads'] as const),
    ...missingAmong(required).map((it) => [it, 'stops'] as const),
  ]);
  const missingVnums = [...effects].map(([record, effect]): LoadFault => {
    const what = `There is no ${record}, which the game's own code names, so it ${CONSEQUENCES[effect]}`;
    return { code: 'required-record', effect, what };
  });
  return [...emptyTables, ...missingVnums];
}

const RESTORE_ADVICE =
  'Bring that back with "undo" or "revert", or change the code and say so in the limits of a dialect file.';
const CONSEQUENCES = {
  stops: `would crash. ${RESTORE_ADVICE}`,
  misloads: `would log an error at each boot. ${RESTORE_ADVICE}`,
  'may stop': 'may crash when a player comes to need it, unless that code is changed too.',
};
