// The commands refs and renumber.
import { REPLY_LIMITS } from '../../src/limits.js';
import { languageOf } from '../../src/programs/languages.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { truncate } from '../../src/session/terminal/table.js';
import { formatRange } from '../../src/world/area.js';
import { editsToRenumber, usesOf, type ReferenceUse } from '../../src/world/delete-and-renumber.js';
import type { ChangeCollector } from '../../src/world/change-collector.js';
import { idOf, keyOf, label, VNUM_KINDS } from '../../src/world/entity.js';
import { PROGRAM_KINDS, RUNNER_OF } from '../../src/world/program.js';
import { refuse } from '../../src/world/refusal.js';
import { holderOf } from '../../src/world/reset.js';
import type { VnumMove } from '../../src/world/revision.js';
import { MAX_VNUM } from '../../src/world/schema-parts.js';
import { capitalise, listInWords, plural } from '../../src/world/wording.js';
import { reply, type Command } from '../toolkit/command.js';
import { currentArea, existingEntity } from '../toolkit/current.js';
import { describeUse, implicitUses } from '../toolkit/deletion.js';
import { KIND_SYNTAX, readVnumKind } from '../toolkit/entity-args.js';

/** Says so if the reset stocks a shop. */
function forSale({ world }: EditorContext, { by, reference }: ReferenceUse): string {
  const at = Number(reference.at);
  if (by.kind !== 'room' || reference.role !== 'reset' || by.resets[at]?.type !== 'give') return '';
  const holder = by.resets[holderOf(by.resets, at) ?? -1];
  const keeper = holder?.type === 'mob' ? world.get('mob', holder.mob) : undefined;
  return keeper?.shop ? `, for sale in the shop of ${label(keeper)}` : '';
}

export const refs: Command = {
  name: 'refs',
  usage: [`refs [${KIND_SYNTAX} <vnum>]`],
  help: 'Lists all that points at something, program code included. Alone, it is of what you have open.',
  run(context, args) {
    const open = openRef(context.builderState);
    const openKind = args.done ? VNUM_KINDS.find((it) => it === open?.kind) : undefined;
    const [kind, id] = open && openKind ? [openKind, open.id] : [readVnumKind(args), args.vnum()];
    const uses = usesOf(context.world.entities(), [{ kind, id }]).sort(
      (a, b) => a.by.kind.localeCompare(b.by.kind) || idOf(a.by) - idOf(b.by),
    );
    const lines = [
      ...uses.map((use) => describeUse(use) + forSale(context, use)),
      ...(kind === 'mob' && context.world.get(kind, id)?.shop ? ['  It keeps a shop'] : []),
      ...implicitUses(context, kind, id).map((use) => `  ${use}`),
    ];
    const entity = context.world.get(kind, id);
    const name = entity ? label(entity) : `${keyOf({ kind, id })}, which does not exist`;
    return lines.length > 0
      ? reply(`These point at ${name}:`, ...truncate(lines, REPLY_LIMITS.longList))
      : reply(`Nothing points at ${name}.`);
  },
};

/** Describes the places that may name a renumbered vnum, and that cannot be rewritten with certainty. */
function doubts({ world, dialect }: EditorContext, moves: readonly VnumMove[]): string[] {
  const numbers = new Set(moves.map(({ from }) => from));
  const inCode = PROGRAM_KINDS.flatMap((kind) => [...world.all(kind)]).flatMap((program) =>
    languageOf(program)
      .possibleVnums(program.code, RUNNER_OF[program.kind])
      .filter(({ number }) => numbers.has(number))
      .map(({ line, text }) => `  ${capitalise(label(program))}, line ${line}: ${text}`),
  );
  const builtIn = moves
    .filter(({ kind, from }) => dialect.builtIn[kind]?.includes(from))
    .map(({ kind, from }) => keyOf({ kind, id: from }));
  const rooms = new Map(
    moves.flatMap(({ kind, from, to }) => (kind === 'room' ? [[from, to]] : [])),
  );
  const now = (vnum: number) => rooms.get(vnum) ?? vnum;
  const petShops = [...new Set([...rooms.keys()].flatMap((vnum) => [vnum - 1, vnum]))]
    .filter(
      (vnum) =>
        world.get('room', vnum)?.flags.includes('pet_shop') && now(vnum + 1) !== now(vnum) + 1,
    )
    .map((vnum) => `  The pet shop in room ${now(vnum)} needs its storeroom at ${now(vnum) + 1}.`);
  return [
    ...new Set(inCode),
    ...(builtIn.length > 0 ? [`  The game's own code names ${listInWords(builtIn)}.`] : []),
    ...petShops,
  ];
}

function renumberOutcome(
  context: EditorContext,
  moves: readonly VnumMove[],
  area: number,
  what: string,
  also: (edits: ChangeCollector) => ChangeCollector = (it) => it,
): Outcome {
  const leaving = new Set(moves.map(({ kind, from }) => keyOf({ kind, id: from })));
  for (const { kind, to } of moves) {
    if (to < context.dialect.minVnum || to > MAX_VNUM) refuse(`That would make a vnum of ${to}.`);
    const taken = !leaving.has(keyOf({ kind, id: to })) && context.world.get(kind, to);
    if (taken) refuse(`${capitalise(label(taken))} has that vnum already.`);
  }
  const followed = usesOf(
    context.world.entities(),
    moves.map(({ kind, from }) => ({ kind, id: from })),
  ).length;
  const unsure = doubts(context, moves);
  const lines = [
    `${what}, and ${plural(followed, 'reference')} followed.`,
    ...(unsure.length > 0
      ? ['These were left as they are. Look at them:', ...truncate(unsure)]
      : []),
  ];
  return {
    reply: lines.join('\n'),
    changes: also(editsToRenumber(context.world, moves, area)).changes(),
    moves,
  };
}

export const renumber: Command = {
  name: 'renumber',
  inFull: true,
  usage: [`renumber ${KIND_SYNTAX} <old vnum> <new vnum>`, 'renumber area <new lower vnum>'],
  help: 'Gives one thing, or all of this area, other vnums. Every reference follows, in other areas and in program code too. What cannot be rewritten with certainty is listed.',
  run(context, args) {
    const { world } = context;
    if (args.accept('area')) {
      const area = currentArea(context);
      const low = args.integer('new lower vnum', 0, MAX_VNUM - (area.vnums.high - area.vnums.low));
      const shift = low - area.vnums.low;
      if (shift === 0) refuse(`${capitalise(label(area))} begins at ${low} already.`);
      const vnums = { low, high: area.vnums.high + shift };
      const moves = world
        .members(area.id)
        .flatMap((it) =>
          'vnum' in it ? { kind: it.kind, from: it.vnum, to: it.vnum + shift } : [],
        );
      const what = `${capitalise(label(area))} now has vnums ${formatRange(vnums)}`;
      return renumberOutcome(context, moves, area.id, what, (edits) =>
        edits.put({ ...(edits.get('area', area.id) ?? area), vnums }),
      );
    }
    const entity = existingEntity(context, readVnumKind(args), args.vnum('old vnum'));
    const to = args.vnum('new vnum');
    if (to === entity.vnum) refuse('That is the vnum that it has.');
    const area =
      world.areaCovering(to) ??
      refuse(`Vnum ${to} is in no area. Type "alist vnums" to see their ranges.`);
    const what = `${capitalise(label(entity))} is now ${entity.kind} ${to}${area.id === entity.area ? '' : `, in ${label(area)}`}`;
    return renumberOutcome(context, [{ kind: entity.kind, from: entity.vnum, to }], area.id, what);
  },
};
