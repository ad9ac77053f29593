// What the editors of entities have in common.
import type { EditorContext } from '../../src/session/editor.js';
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
  perform,
  propose,
  reply,
  type EntityEditor,
  type Command,
  type CommandContext,
  type EditingContext,
} from './command.js';
import type { Field } from './fields.js';
import { formPart } from './form.js';
import { labelled } from './layout.js';
import { existing, open, opening, openRef } from './place.js';
import { commandList, tableHelp, version } from './reference.js';
import { entityCommands, type Naming } from './entity-commands.js';
import { wordIn, type TableName } from '../../src/dialects/dialect.js';
import { wordNamed } from '../../src/dialects/vocabulary.js';
import { deleteCommand } from './deletion.js';
import { formatRange } from '../../src/world/area.js';

export interface EntityEditorSpec<K extends Kind, E extends Entity = NoInfer<EntityOf<K>>> {
  readonly kind: K;
  readonly help: string;
  /** In the order that `show` prints them. */
  readonly fields: readonly Field<E>[];
  readonly commands?: readonly Command<EditingContext<E>>[];
  /** Plain commands that ROM has in this editor's table, which gives them their abbreviations. */
  readonly shared?: readonly Command[];
  /** What can follow the editor's name, and means something else inside it. */
  readonly atEntry?: readonly Command[];
  /** ROM's table for this editor. Abbreviations match these first, in this order. */
  readonly romOrder: string;
  readonly creation: {
    readonly syntax: string;
    readonly aliases?: readonly string[];
    /** The new entity, then whatever else must be made for it. */
    make(context: CommandContext, args: Args): readonly [E, ...Entity[]];
  };
  /** The fields that name it, which "copy" and "clear" leave alone. */
  readonly names?: readonly (keyof E & string)[];
  /** How a builder names one, if not by its vnum. */
  readonly naming?: Naming<E>;
  /** The one that the editor's name alone opens. */
  readonly atHand?: (context: CommandContext) => E;
  /** The commands whose table's words can be typed without them. The first with the word wins. */
  readonly bareWords?: Readonly<Record<string, TableName>>;
}

const done: Command = {
  name: 'done',
  inFull: true,
  usage: ['done'],
  help: 'Leaves the editor. Every edit is stored already.',
  run: () => ({ reply: 'Editor closed.', builderState: { modes: [] } }),
};

/** The commands that are the same in each editor. */
export const COMMON_COMMANDS = [done, commandList, tableHelp, version];

export function defineEntityEditor<K extends Kind>(spec: EntityEditorSpec<K>): EntityEditor {
  const { kind, creation, atHand, atEntry = [] } = spec;
  const name = EDITOR_OF[kind];
  const naming: Naming<EntityOf<K>> = spec.naming ?? {
    syntax: '<vnum>',
    find: (context, args) => existing(context, kind, args.vnum()),
  };

  const opened = (context: CommandContext): EntityOf<K> => {
    const ref = openRef(context.builderState);
    if (ref?.kind !== kind)
      return atHand?.(context) ?? refuse(`Open one first: ${name} ${naming.syntax}`);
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
        return { ...outcome, builderState: opening(refTo(entity)) };
      },
    },
    {
      name: 'show',
      usage: [`show [${naming.syntax}]`],
      help: `Shows every field of the open ${kind}, or of another. An empty line does the same.`,
      run: (context, args) =>
        reply(show(context, args.done ? opened(context) : naming.find(context, args))),
    },
  ];
  const own = [
    ...spec.fields.flatMap((field) => field.commands),
    ...(spec.commands ?? []),
    ...entityCommands(kind, naming, spec.names ?? []),
    deleteCommand(kind),
  ];
  const commands = inMatchOrder(
    [...common, ...own.map(bound), ...(spec.shared ?? []), ...COMMON_COMMANDS],
    spec.romOrder,
  );

  const entry: Command = {
    name,
    usage: [
      `${name} ${atHand ? `[${naming.syntax}]` : naming.syntax}`,
      `${name} create ${creation.syntax}`.trim(),
      ...atEntry.flatMap(({ usage }) => usage),
    ],
    help: spec.help,
    run(context, args) {
      const command = [...atEntry, ...commands].find((it) => isNamed(it, args.peek() ?? ''));
      if (command && args.optionalWord()) return perform(command, context, args);
      return open(context, args.done && atHand ? atHand(context) : naming.find(context, args));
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
