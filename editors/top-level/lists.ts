import { OWN_CODES, paint } from '../../src/dialects/colour.js';
import { wordNamed } from '../../src/dialects/vocabulary.js';
import { MAX_LIST_COLUMNS } from '../../src/limits.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { table } from '../../src/session/terminal/table.js';
import { isListedBuilder } from '../../src/world/account.js';
import { formatRange, hasVnums, type RangedArea, type VnumRange } from '../../src/world/area.js';
import {
  label,
  nameOf,
  type EntityOf,
  type VnumEntity,
  type VnumKind,
} from '../../src/world/entity.js';
import type { ProgramKind } from '../../src/world/program.js';
import { unusedRanges } from '../../src/world/vnums.js';
import { linesOf, matchesKeywords, plural } from '../../src/world/wording.js';
import type { Args } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { currentArea } from '../toolkit/current.js';
import { columns, wrap } from '../toolkit/layout.js';

function entry(context: EditorContext, entity: VnumEntity): string {
  const name = nameOf(entity) || ('code' in entity ? linesOf(entity.code)[0] : '');
  return `[${String(entity.vnum).padStart(5)}] ${paint(name ?? '', context.dialect)}`;
}

function listEntities(
  context: EditorContext,
  entities: readonly VnumEntity[],
  kind: VnumKind,
  where: string,
  across?: number,
): Outcome {
  return reply(
    ...columns(
      context,
      entities.map((it) => entry(context, it)),
      across,
    ),
    `${plural(entities.length, kind)} ${where}.`,
  );
}

/** Lists the area's entities of a kind: all of them, or those that match the argument. */
function listMatching<K extends VnumKind>(
  context: EditorContext,
  kind: K,
  args: Args,
  matches: (entity: EntityOf<K>, typed: string) => boolean,
): Outcome {
  const area = currentArea(context);
  const typed = args.done || args.accept('all') ? undefined : args.phrase('name');
  const found = context.world
    .inArea(kind, area.id)
    .filter((entity) => typed === undefined || matches(entity, typed));
  return listEntities(
    context,
    found,
    kind,
    `in ${label(area)}${typed === undefined ? '' : ` for "${typed}"`}`,
  );
}

/** Worked out from the rooms, since a range may be far longer than the list of them. */
function freeRooms({ world }: EditorContext, { vnums: { low, high } }: RangedArea): VnumRange[] {
  const used = [...world.all('room')].flatMap(({ vnum }) =>
    low <= vnum && vnum <= high ? vnum : [],
  );
  const bounds = [Math.max(low, 1) - 1, ...used.sort((a, b) => a - b)];
  return bounds
    .map((bound, at) => ({ low: bound + 1, high: (bounds[at + 1] ?? high + 1) - 1 }))
    .filter((it) => it.low <= it.high);
}

export const rlist: Command = {
  name: 'rlist',
  usage: ['rlist [all|free] [<columns>]'],
  help: "Lists the area's rooms, or its vnums that have no room yet.",
  run(context, args) {
    const area = currentArea(context);
    const which = args.done || args.atNumber ? 'all' : args.choice('first word', ['all', 'free']);
    const across = args.optionalInteger('number of columns', 1, MAX_LIST_COLUMNS);
    if (which === 'all')
      return listEntities(
        context,
        context.world.inArea('room', area.id),
        'room',
        `in ${label(area)}`,
        across,
      );
    const runs = freeRooms(context, area).map((run) =>
      run.low === run.high ? String(run.low) : formatRange(run),
    );
    return reply(
      `Free room vnums in ${label(area)}:`,
      ...(across ? columns(context, runs, across) : wrap(context, runs.join(' ') || 'none')),
    );
  },
};

export const mlist: Command = {
  name: 'mlist',
  usage: ['mlist [all|<name>]'],
  help: "Lists the area's mobs.",
  run: (context, args) =>
    listMatching(context, 'mob', args, (mob, typed) => matchesKeywords(mob.keywords, typed)),
};

export const olist: Command = {
  name: 'olist',
  usage: ['olist [all|<name>|<item type>]'],
  help: "Lists the area's objects.",
  run: (context, args) =>
    listMatching(
      context,
      'object',
      args,
      (object, typed) =>
        matchesKeywords(object.keywords, typed) ||
        object.type === wordNamed(context.dialect, 'type', typed)?.name,
    ),
};

export function programList(name: string, kind: ProgramKind): Command {
  // In ROM's own editor, `list all` is the whole world.
  const wholeWorld = name === 'list';
  return {
    name,
    usage: [`${name} [all|<name>]`],
    help: `Lists the area's ${kind}s${wholeWorld ? ', or with "all", every area\'s' : ''}.`,
    run(context, args) {
      if (!wholeWorld || !args.accept('all'))
        return listMatching(context, kind, args, (it, typed) => matchesKeywords(it.name, typed));
      return listEntities(
        context,
        [...context.world.all(kind)].sort((a, b) => a.vnum - b.vnum),
        kind,
        'in the world',
      );
    },
  };
}

function listAreas(
  { unsaved, dialect }: EditorContext,
  areas: readonly RangedArea[],
  free: readonly VnumRange[] = [],
): Outcome {
  const changed = unsaved.areas();
  const rows = [
    ...areas.map((area) => ({
      low: area.vnums.low,
      cells: [
        `${area.id}${changed.includes(area) ? '*' : ''}`,
        paint(area.name, dialect),
        formatRange(area.vnums),
        area.filename,
        area.security,
        area.builders.join(' '),
      ],
    })),
    ...free.map((gap) => ({
      low: gap.low,
      cells: ['', paint('{R(free)', OWN_CODES), formatRange(gap)],
    })),
  ];
  if (free.length > 0) rows.sort((a, b) => a.low - b.low);
  return reply(
    ...table([
      ['Num', 'Name', 'Vnums', 'File', 'Sec', 'Builders'],
      ...rows.map(({ cells }) => cells),
    ]),
    ...(areas.some((area) => changed.includes(area))
      ? ['* has changes that "asave" has not written.']
      : []),
  );
}

export const alist: Command = {
  name: 'alist',
  usage: ['alist [vnums]'],
  help: 'Lists the areas by number, or by vnum with the gaps between them.',
  run(context, args) {
    const { world, dialect } = context;
    const areas = world.areas().filter(hasVnums);
    if (args.done) return listAreas(context, areas);
    args.choice('order', ['vnums']);
    return listAreas(
      context,
      areas.toSorted((a, b) => a.vnums.low - b.vnums.low),
      unusedRanges(world, dialect.maxVnum),
    );
  },
};

export const myareas: Command = {
  name: 'myareas',
  usage: ['myareas'],
  help: 'Lists the areas that have you among their builders.',
  run(context) {
    const areas = context.world
      .areas()
      .filter(hasVnums)
      .filter((area) => isListedBuilder(area, context.me));
    return areas.length > 0
      ? listAreas(context, areas)
      : reply('No area has you among its builders.');
  },
};

export const vnumSearch: Command = {
  name: 'vnum',
  usage: ['vnum [mob|obj] <name>'],
  help: 'Finds the mobs and objects of the whole world that answer to a name.',
  run(context, args) {
    const only = args.accept('mob', 'obj');
    const name = args.phrase('name');
    const kinds = (['mob', 'object'] as const).filter((kind) => kind.startsWith(only ?? ''));
    const lists = kinds.map((kind) => {
      const found = [...context.world.all(kind)].filter((it) => matchesKeywords(it.keywords, name));
      return listEntities(
        context,
        found.sort((a, b) => a.vnum - b.vnum),
        kind,
        `called "${name}"`,
      ).reply;
    });
    return reply(...lists);
  },
};
