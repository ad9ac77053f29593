// Builds an entity's editor from its fields, and adds the commands that all such editors have.
import { wordIn, type TableName } from '../../src/dialects/dialect.js';
import { wordNamed } from '../../src/dialects/vocabulary.js';
import type { EditorContext } from '../../src/session/editor.js';
import { NO_EDITORS, openRef, withOpenEntity } from '../../src/session/state/editor-stack.js';
import { formatRange } from '../../src/world/area.js';
import { create } from '../../src/world/change.js';
import {
  EDITOR_OF,
  idOf,
  keyOf,
  label,
  refTo,
  type Entity,
  type EntityOf,
  type Kind,
} from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise, wordsOf } from '../../src/world/wording.js';
import type { Args } from './args.js';
import {
  isNamed,
  propose,
  reply,
  runCommand,
  type Command,
  type CommandContext,
  type EditingContext,
  type EntityEditor,
} from './command.js';
import { existingEntity, openEntity } from './current.js';
import { deleteCommand } from './deletion.js';
import { entityCommands, type EntityLookup } from './entity-commands.js';
import type { Field } from './fields.js';
import { formPart } from './form.js';
import { labelled } from './layout.js';
import { commandList, tableHelp, version } from './reference-commands.js';

interface EntityEditorSpec<K extends Kind, E extends Entity = NoInfer<EntityOf<K>>> {
  readonly kind: K;
  readonly help: string;
  /** In the order that `show` prints them. */
  readonly fields: readonly Field<E>[];
  readonly commands?: readonly Command<EditingContext<E>>[];
  /**
   * Commands that do not need the open entity. They are listed here so that they abbreviate as in ROM's
   * editor.
   */
  readonly shared?: readonly Command[];
  /** Subcommands of the editor's name, such as `redit reset`, that mean something else inside the editor. */
  readonly entryCommands?: readonly Command[];
  /** The commands of ROM's editor, in its order. Abbreviations match these first. */
  readonly romOrder: string;
  readonly creation: {
    readonly syntax: string;
    readonly aliases?: readonly string[];
    /** Returns the new entity, followed by any others that it needs. */
    make(context: CommandContext, args: Args): readonly [E, ...Entity[]];
  };
  /** The fields that identify the entity. `copy` and `clear` leave them alone. */
  readonly nameFields?: readonly (keyof E & string)[];
  /** How a builder says which entity they mean, if not by its vnum. */
  readonly lookup?: EntityLookup<E>;
  /** The entity to open when the editor's name is typed alone. */
  readonly defaultEntity?: (context: CommandContext) => E;
  /** Commands whose argument may be typed alone, with the table that it comes from. The first match wins. */
  readonly bareWords?: Readonly<Record<string, TableName>>;
}

const done: Command = {
  name: 'done',
  inFull: true,
  usage: ['done'],
  help: 'Leaves the editor. Every edit is stored already.',
  run: () => ({ reply: 'Editor closed.', builderState: NO_EDITORS }),
};

/** The commands that are the same in each editor. */
export const COMMON_COMMANDS = [done, commandList, tableHelp, version];

export function defineEntityEditor<K extends Kind>(spec: EntityEditorSpec<K>): EntityEditor {
  const { kind, creation, defaultEntity, entryCommands = [] } = spec;
  const name = EDITOR_OF[kind];
  const lookup: EntityLookup<EntityOf<K>> = spec.lookup ?? {
    syntax: '<vnum>',
    find: (context, args) => existingEntity(context, kind, args.vnum()),
  };

  const opened = (context: CommandContext): EntityOf<K> => {
    const ref = openRef(context.builderState);
    if (ref?.kind !== kind)
      return defaultEntity?.(context) ?? refuse(`Open one first: ${name} ${lookup.syntax}`);
    return (
      context.world.get(kind, ref.id) ??
      refuse(
        `${capitalise(keyOf(ref))} has been deleted. Type "done" to leave, or "history" to see by whom.`,
      )
    );
  };
  const bound = (command: Command<EditingContext<EntityOf<K>>>): Command => ({
    ...command,
    run: (context, args) =>
      command.run(Object.assign({}, context, { entity: opened(context) }), args),
  });
  const show = (context: EditorContext, entity: EntityOf<K>) =>
    [
      ...heading(context, entity),
      ...spec.fields.flatMap((field) => field.show(entity, context)),
      ...context.notesOn(refTo(entity)),
    ].join('\n');

  const common: Command[] = [
    {
      name: 'create',
      aliases: creation.aliases,
      usage: [`create ${creation.syntax}`.trim()],
      help: `Makes a new ${kind}, and opens it.`,
      run(context, args) {
        const [entity, ...others] = creation.make(context, args);
        const outcome = propose(
          [...others, entity].map(create),
          `Created ${label(entity)}${whereIn(context, entity)}, and opened it.`,
        );
        return { ...outcome, builderState: withOpenEntity(refTo(entity)) };
      },
    },
    {
      name: 'show',
      usage: [`show [${lookup.syntax}]`],
      help: `Shows every field of the open ${kind}, or of another. An empty line does the same.`,
      run: (context, args) =>
        reply(show(context, args.done ? opened(context) : lookup.find(context, args))),
    },
  ];
  const own = [
    ...spec.fields.flatMap((field) => field.commands),
    ...(spec.commands ?? []),
    ...entityCommands(kind, lookup, spec.nameFields ?? []),
    deleteCommand(kind),
  ];
  const commands = inMatchOrder(
    [...common, ...own.map(bound), ...(spec.shared ?? []), ...COMMON_COMMANDS],
    spec.romOrder,
  );

  const entry: Command = {
    name,
    usage: [
      `${name} ${defaultEntity ? `[${lookup.syntax}]` : lookup.syntax}`,
      `${name} create ${creation.syntax}`.trim(),
      ...entryCommands.flatMap(({ usage }) => usage),
    ],
    help: spec.help,
    run(context, args) {
      const command = [...entryCommands, ...commands].find((it) => isNamed(it, args.peek() ?? ''));
      if (command && args.optionalWord()) return runCommand(command, context, args);
      return openEntity(
        context,
        args.done && defaultEntity ? defaultEntity(context) : lookup.find(context, args),
      );
    },
  };
  return {
    name,
    kind,
    entry,
    commands,
    show: (context, entity) => show(context, entity as EntityOf<K>),
    form: (context, entity) =>
      spec.fields.flatMap((it) => formPart(it, entity as EntityOf<K>, context)),
    bareWord({ dialect }, word) {
      const tables = Object.entries(spec.bareWords ?? {});
      const [command] =
        tables.find(([, table]) => wordIn(dialect, table, word)) ??
        tables.find(([, table]) => wordNamed(dialect, table, word)) ??
        [];
      return commands.find((it) => it.name === command);
    },
  };
}

function whereIn({ world }: EditorContext, entity: Entity): string {
  if (entity.kind === 'area') return entity.vnums ? ` with vnums ${formatRange(entity.vnums)}` : '';
  return 'vnum' in entity ? ` in ${label(world.areaOf(entity))}` : '';
}

function heading({ world }: EditorContext, entity: Entity): string[] {
  if (entity.kind === 'area') return [labelled('Number', entity.id)];
  const area = world.areaOf(entity);
  if (!('vnum' in entity)) return [labelled('File', area.filename)];
  return [labelled('Vnum', idOf(entity)), labelled('Area', `${area.id} (${area.name})`)];
}

function inMatchOrder(commands: readonly Command[], romOrder: string): Command[] {
  const order = wordsOf(romOrder);
  const rank = ({ name }: Command) => (order.includes(name) ? order.indexOf(name) : order.length);
  return commands.toSorted((a, b) => rank(a) - rank(b));
}
