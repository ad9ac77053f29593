// Adding and removing a room's resets.
import type { EditorContext, Outcome } from '../../../src/session/editor.js';
import { changeBetween, update } from '../../../src/world/change.js';
import { ChangeCollector } from '../../../src/world/change-collector.js';
import { label } from '../../../src/world/entity.js';
import { refuse } from '../../../src/world/refusal.js';
import { dependentsOf, withCondition, type Reset } from '../../../src/world/reset.js';
import type { Room } from '../../../src/world/room.js';
import { capitalise, listInWords } from '../../../src/world/wording.js';
import { propose } from '../../toolkit/command.js';
import { existingEntity } from '../../toolkit/current.js';
import { describeReset } from './listing.js';

/** `at` counts from 0. */
export function addReset(context: EditorContext, room: Room, at: number, reset: Reset): Outcome {
  const resets = room.resets.toSpliced(at, 0, reset);
  const taken = dependentsOf(resets, at).map((other) => other + 1);
  return propose(
    [update(room, { ...room, resets })],
    `Room ${room.vnum} reset ${at + 1}: ${describeReset(context, reset)}.`,
    ...(taken.length > 0 ? [`It now gets what these resets load: ${listInWords(taken)}.`] : []),
  );
}

export function attachScript(
  context: EditorContext,
  room: Room,
  at: number,
  vnum: number,
): Outcome {
  const program = existingEntity(context, 'mobprog', vnum);
  const { owner } =
    program.script ??
    refuse(`${capitalise(label(program))} is no DG script. Type "mpedit ${vnum}", then "script".`);
  const reset = { type: 'attach', owner, program: vnum } as const;
  return addReset(context, room, at, owner === 'room' ? reset : withCondition(reset, true));
}

/** `at` is an index into all of the room's resets, including those that other areas add to it. */
export function deleteReset(
  context: EditorContext,
  room: Room,
  at: number,
  force: boolean,
): Outcome {
  const placed = context.world.resetsIn(room);
  const dependents = dependentsOf(
    placed.map(({ reset }) => reset),
    at,
  );
  if (dependents.length > 0 && !force) {
    refuse(
      `Other resets load onto or into reset ${at + 1}: ${listInWords(dependents.map((other) => other + 1))}. ` +
        `Delete them first, or type "reset ${at + 1} delete force" to delete them all.`,
    );
  }
  const going = placed.filter((_, index) => index === at || dependents.includes(index));
  const edits = new ChangeCollector(context.world);
  for (const { owner } of going) {
    const stays = (_: unknown, index: number) =>
      !going.some((it) => it.owner === owner && it.index === index);
    edits.put(
      owner.kind === 'room'
        ? { ...owner, resets: owner.resets.filter(stays) }
        : { ...owner, elsewhere: owner.elsewhere.filter(stays) },
    );
  }
  return propose(
    edits.changes(),
    ...going.map(
      ({ reset }) => `Deleted from room ${room.vnum}: ${describeReset(context, reset)}.`,
    ),
  );
}

function replaceReset(context: EditorContext, room: Room, at: number, reset: Reset): Outcome {
  return propose(
    [update(room, { ...room, resets: room.resets.with(at, reset) })],
    `Room ${room.vnum} reset ${at + 1}: ${describeReset(context, reset)}.`,
  );
}

export function conditionReset(
  context: EditorContext,
  room: Room,
  at: number,
  conditional: boolean,
): Outcome {
  const chosen = room.resets[at] ?? refuse(`Reset ${at + 1} is not one of this room's own.`);
  return replaceReset(context, room, at, withCondition(chosen, conditional));
}

/** A world limit works only if all of a mob's resets agree on it, so this sets it on each of them in the area. */
export function limitReset(
  context: EditorContext,
  room: Room,
  at: number,
  worldLimit: number,
  roomLimit: number | undefined,
): Outcome {
  const chosen = room.resets[at];
  const hasZoneCommands = context.dialect.resetModel === 'zone-commands';
  if (hasZoneCommands && chosen && 'object' in chosen)
    return replaceReset(context, room, at, { ...chosen, limit: worldLimit });
  if (chosen?.type !== 'mob') refuse(`Reset ${at + 1} is not one of this room's own mob resets.`);
  const changes = context.world.inArea('room', room.area).flatMap((other) => {
    const here = hasZoneCommands ? worldLimit : other === room && roomLimit;
    const limits = { worldLimit, ...(here && { roomLimit: here }) };
    const resets = other.resets.map((reset) =>
      reset.type === 'mob' && reset.mob === chosen.mob ? { ...reset, ...limits } : reset,
    );
    return changeBetween(other, { ...other, resets }) ?? [];
  });
  return propose(
    changes,
    `Mob ${chosen.mob} now has a world limit of ${worldLimit} throughout the area${hasZoneCommands ? '' : `, and ${roomLimit ?? chosen.roomLimit} here`}.`,
  );
}
