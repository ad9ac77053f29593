// The commands that every editor has for a whole entity: next, prev, copy and clear.
import { mayEdit } from '../../src/world/account.js';
import { update } from '../../src/world/change.js';
import {
  areaIdOf,
  idOf,
  label,
  withFieldsFrom,
  type Entity,
  type EntityOf,
  type Kind,
} from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { Args } from './args.js';
import { propose, type Command, type CommandContext, type EditingContext } from './command.js';
import { openEntity } from './current.js';

/** How a builder names an entity of some kind. */
export interface EntityLookup<E> {
  readonly syntax: string;
  find(context: CommandContext, args: Args): E;
}

const KEPT: Partial<Record<Kind, string>> = {
  room: ' Its exits and resets stay.',
  area: ' Its name, file, vnums, permissions and contents stay.',
};

function siblings({ world, me, entity }: EditingContext<Entity>): Entity[] {
  if (entity.kind !== 'area') return world.inArea(entity.kind, areaIdOf(entity));
  return world.areas().filter((area) => area.vnums && mayEdit(me, area));
}

export function entityCommands<K extends Kind>(
  kind: K,
  lookup: EntityLookup<EntityOf<K>>,
  nameFields: readonly string[],
): Command<EditingContext<EntityOf<K>>>[] {
  const kept = KEPT[kind] ?? '';
  const step = (name: string, side: 'after' | 'before'): Command<EditingContext<Entity>> => ({
    name,
    usage: [name],
    help: `Opens the ${kind} ${side} this one${kind === 'area' ? '' : ' in its area'}.`,
    run(context) {
      const [all, id] = [siblings(context), idOf(context.entity)];
      const found =
        side === 'after' ? all.find((it) => idOf(it) > id) : all.findLast((it) => idOf(it) < id);
      return openEntity(
        context,
        found ?? refuse(`There is no ${kind} ${side} ${label(context.entity)} here.`),
      );
    },
  });
  return [
    step('next', 'after'),
    step('prev', 'before'),
    {
      name: 'copy',
      inFull: true,
      usage: [`copy ${lookup.syntax}`],
      help: `Replaces this ${kind}'s fields with another's.${kept}`,
      run(context, args) {
        const { entity } = context;
        const source = lookup.find(context, args);
        const outcome = propose(
          [update(entity, withFieldsFrom(entity, source, nameFields))],
          `Copied ${label(source)} into ${kind} ${idOf(entity)}.${kept}`,
        );
        return { ...outcome, copies: source };
      },
    },
    {
      name: 'clear',
      inFull: true,
      usage: ['clear'],
      help: `Empties this ${kind}'s fields.${kept}`,
      run: ({ entity }) =>
        propose(
          [update(entity, withFieldsFrom(entity, undefined, nameFields))],
          `Cleared ${label(entity)}.${kept}`,
        ),
    },
  ];
}
