// What a game needs of all its files together.
import { START_ROOMS } from '../../dialects/game-limits.js';
import { textPoolNeeded } from '../../formats/rom/text-pool.js';
import { VNUM_KINDS } from '../../world/entity.js';
import { entryOf } from '../../world/parts.js';
import type { LoadFault } from './fault.js';
import type { FileSummary } from './file-summary.js';
import type { LoadedAreas } from './loaded.js';

type Loaded = LoadedAreas<FileSummary>;

export function duplicateVnums(loaded: Loaded): LoadFault[] {
  return loaded.all.flatMap((area) =>
    (['room', 'mob', 'object', 'mobprog'] as const).flatMap((kind) =>
      area.tables[kind]
        .filter((id) => loaded.homeOf(kind, id) !== area)
        .map((id): LoadFault => {
          const otherArea = loaded.homeOf(kind, id)?.filename;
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

export function failingLookUps(loaded: Loaded): LoadFault[] {
  const positions = new Map(loaded.all.map((area, at) => [area, at]));
  return loaded.all.flatMap((area, position) =>
    area.lookUps.flatMap(({ by, place, kind, vnum, effect, isEarly }): LoadFault[] => {
      const home = loaded.homeOf(kind, vnum);
      const fault = { effect, area: area.filename, subject: by };
      const names = `${place} names ${kind} ${vnum}`;
      if (!isEarly) {
        const what = `${names}, which would be in no file`;
        return home ? [] : [{ ...fault, code: 'missing-target', what, missing: { kind, vnum } }];
      }
      if (!home || (positions.get(home) ?? 0) <= position) return [];
      const what = `${names} before ${home.filename} has loaded it`;
      return [{ ...fault, code: 'no-load-order', what, otherArea: home.filename }];
    }),
  );
}

export function tooManySocials({ all, dialect: { limits } }: Loaded): LoadFault[] {
  const count = all.reduce((sum, { socials }) => sum + socials, 0);
  if (count <= (limits.socials ?? count)) return [];
  const what = `The files have ${count} socials, and the game holds at most ${limits.socials ?? count}. Take some away with "sedit delete <social>".`;
  return [{ code: 'too-many-socials', effect: 'stops', isLimit: true, what, gist: '' }];
}

/** Nothing tells how large a game's pool is, so a size that is only assumed gives no more than a warning. */
export function textPoolOverflow({ all, dialect: { limits } }: Loaded): LoadFault[] {
  if (!limits.textPool) return [];
  const { bytes, isAssumed } = limits.textPool;
  const needed = textPoolNeeded(all.flatMap((area) => area.texts ?? []));
  if (needed <= bytes) return [];
  const what =
    `The world's text takes ${needed} bytes, and ${isAssumed ? "stock ROM's" : "the game's"} text pool holds ${bytes}, so ${isAssumed ? 'an unchanged ROM' : 'it'} would not boot. ` +
    "Raise MAX_STRING in the game's db.c, and set OLC_TEXT_POOL to the same number.";
  return [{ code: 'text-pool', effect: isAssumed ? 'may stop' : 'stops', what, gist: '' }];
}

/** Without one of these a folder is a part of a game, and has nowhere for a player to arrive. */
export function missingEntrances(loaded: Loaded): LoadFault[] {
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

export function missingRecords(loaded: Loaded): LoadFault[] {
  const { notEmpty, required, expected } = loaded.dialect.limits;
  const kinds = notEmpty
    .filter((kind) => !loaded.all.some(({ tables }) => entryOf(tables, kind)?.length))
    .map((kind): LoadFault => {
      const what = `There is no ${kind}, without which the stock game does not boot. Make one.`;
      return { code: 'no-record', effect: 'stops', what };
    });
  const lacking = (vnums: typeof required) =>
    VNUM_KINDS.flatMap((kind) =>
      (vnums[kind] ?? []).flatMap((vnum) => (loaded.has(kind, vnum) ? [] : `${kind} ${vnum}`)),
    );
  const startRooms = Object.values(loaded.dialect.limits.startRooms).map((vnum) => `room ${vnum}`);
  const effects = new Map<string, keyof typeof OUTCOMES>([
    ...lacking(loaded.dialect.builtIn)
      .filter((it) => !startRooms.includes(it))
      .map((it) => [it, 'may stop'] as const),
    ...lacking(expected).map((it) => [it, 'misloads'] as const),
    ...lacking(required).map((it) => [it, 'stops'] as const),
  ]);
  const named = [...effects].map(([record, effect]): LoadFault => {
    const what = `There is no ${record}, which the game's own code names, so it ${OUTCOMES[effect]}`;
    return { code: 'required-record', effect, what };
  });
  return [...kinds, ...named];
}

const RESTORE =
  'Bring that back with "undo" or "revert", or change the code and say so in the limits of a dialect file.';
const OUTCOMES = {
  stops: `would crash. ${RESTORE}`,
  misloads: `would log an error at each boot. ${RESTORE}`,
  'may stop': 'may crash when a player comes to need it, unless that code is changed too.',
};
