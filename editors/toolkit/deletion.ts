import isEqual from 'fast-deep-equal';
import { languageOf } from '../../src/programs/languages.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { NO_EDITORS, openRef } from '../../src/session/state/editor-stack.js';
import { truncate } from '../../src/session/terminal/table.js';
import { requireEditable } from '../../src/workshop/permission.js';
import {
  changesToDelete,
  outsideUses,
  targetKey,
  usesOf,
  type ReferenceUse,
} from '../../src/world/delete-and-renumber.js';
import { label, refTo, type Entity, type VnumKind } from '../../src/world/entity.js';
import { PROGRAM_KINDS, RUNNER_OF } from '../../src/world/program.js';
import { referenceLocation } from '../../src/world/references.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise, plural, wordsOf } from '../../src/world/wording.js';
import type { Command, EditingContext } from './command.js';

export function describeUse({ by, reference }: ReferenceUse): string {
  return `  ${capitalise(label(by))}: ${referenceLocation(reference)}`;
}

/** Describes what depends on an entity without holding a reference to its vnum. */
export function implicitUses(
  { world, dialect }: EditorContext,
  kind: VnumKind,
  vnum: number,
): string[] {
  return [
    ...(kind === 'room' && world.get(kind, vnum - 1)?.flags.includes('pet_shop')
      ? [`Room ${vnum - 1}: a pet shop, whose storeroom this is`]
      : []),
    ...(dialect.builtIn[kind]?.includes(vnum) ? ["The game's own code"] : []),
    ...(kind === 'object' ? usesByWord(world, vnum) : []),
  ];
}

function usesByWord(world: EditorContext['world'], vnum: number): string[] {
  const object = world.get('object', vnum);
  if (!object) return [];
  const words = [object.short, ...wordsOf(object.keywords)];
  const uses = PROGRAM_KINDS.flatMap((kind) => world.inArea(kind, object.area)).flatMap((program) =>
    (languageOf(program).objectWords?.(program.code, RUNNER_OF[program.kind]) ?? [])
      .filter(({ word }) => words.includes(word))
      .map(({ word, line }) => `${capitalise(label(program))}: line ${line}, as "${word}"`),
  );
  return [...new Set(uses)];
}

/**
 * Describes the implicit uses of the entities to be deleted. Unlike references, these cannot be removed with
 * them.
 */
function describeNeeds(context: EditorContext, [entity, ...members]: readonly Entity[]): string[] {
  if (entity && 'vnum' in entity)
    return truncate(implicitUses(context, entity.kind, entity.vnum).map((use) => `  ${use}`));
  const needed = members.flatMap((it) =>
    'vnum' in it && context.dialect.builtIn[it.kind]?.includes(it.vnum)
      ? `  The game's own code names ${label(it)}`
      : [],
  );
  return truncate(needed);
}

function describeUses(uses: readonly ReferenceUse[], namingTargets: boolean): string[] {
  return truncate(
    uses.map(
      (use) => describeUse(use) + (namingTargets ? ` names ${targetKey(use.reference)}` : ''),
    ),
  );
}

/** Deleting the open entity closes its editor. */
function stateAfterDeleting(
  { builderState }: EditorContext,
  entity: Entity,
): Outcome['builderState'] {
  return isEqual(openRef(builderState), refTo(entity)) ? NO_EDITORS : undefined;
}

export function deleteCommand(kind: string): Command<EditingContext<Entity>> {
  const isStandalone = kind === 'help' || kind === 'social';
  return {
    name: 'delete',
    inFull: true,
    usage: [isStandalone ? 'delete' : 'delete [force]'],
    help: isStandalone
      ? `Deletes this ${kind}.`
      : `Deletes this ${kind}${kind === 'area' ? ' and all in it' : ''}. If anything points at it, that is listed, and only "force" goes ahead and removes those too.`,
    run(context, args) {
      const { world, me, entity } = context;
      const isForced = args.accept('force');
      args.end();
      requireEditable(me, world.areaOf(entity));
      const isArea = entity.kind === 'area';
      const deleted = [entity, ...(isArea ? world.members(entity.id) : [])];
      const uses = outsideUses(world, deleted);
      const needs = describeNeeds(context, deleted);
      if (!isForced && uses.length + needs.length + deleted.length > 1) {
        refuse(
          [
            `${capitalise(label(entity))} was not deleted.`,
            ...(deleted.length > 1 ? [`It holds ${plural(deleted.length - 1, 'thing')}.`] : []),
            ...(uses.length > 0 ? ['These point at it:', ...describeUses(uses, isArea)] : []),
            ...(needs.length > 0 ? ['These need it, and will miss it:', ...needs] : []),
            'Type "delete force" to remove it, with all that points at it.',
          ].join('\n'),
        );
      }
      const changes = changesToDelete(world, deleted);
      const left = usesOf(
        changes.flatMap(({ after }) => after ?? []),
        deleted.map(refTo),
      );
      const reply = [
        `Deleted ${label(entity)}${uses.length > left.length ? `, and ${plural(uses.length - left.length, 'reference')} to it` : ''}. "undo" brings it back.`,
        ...(left.length > 0
          ? ['These conditions in programs still name it:', ...describeUses(left, isArea)]
          : []),
        ...(needs.length > 0 ? ['These still need it:', ...needs] : []),
      ];
      return {
        reply: reply.join('\n'),
        changes,
        command: `delete ${label(entity)}`,
        builderState: stateAfterDeleting(context, entity),
      };
    },
  };
}
