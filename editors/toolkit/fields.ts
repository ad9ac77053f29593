// A field is declared once, as a row. Its command, its help and its line in `show` come from that.
import isEqual from 'fast-deep-equal';
import type { Dialect, FieldGroup } from '../../src/dialects/dialect.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import type { FormControl } from '../../src/session/views.js';
import { update } from '../../src/world/change.js';
import { fieldName } from '../../src/world/difference.js';
import { keyOf, refTo, withFieldsFrom, type Entity } from '../../src/world/entity.js';
import { capitalise, linesOf } from '../../src/world/wording.js';
import { openDraft } from '../string/open-draft.js';
import { propose, reply, type Command, type EditingContext } from './command.js';
import { inputFor } from './form-input.js';
import { labelled } from './layout.js';
import { listTable } from './reference-commands.js';
import type { ValueType } from './value-types.js';

interface FieldRow<E, V> {
  /** With `'text'`, the command opens the string editor. */
  readonly type: ValueType<V> | (V extends string ? 'text' : never);
  readonly help: string;
  /** The command that sets it. By default, that is the field's key in lower case. */
  readonly command?: string;
  readonly aliases?: readonly string[];
  readonly label?: string;
  /** Set if only some games have the field. See `inGroup`. */
  readonly group?: FieldGroup;
  /** Makes any other changes that a new value implies. */
  readonly then?: (after: E, before: E, context: EditorContext) => E;
}

/** A part of an entity that `show` prints, with the commands that change it. */
export interface Field<E extends Entity> {
  readonly commands: readonly Command<EditingContext<E>>[];
  show(entity: E, context: EditorContext): string[];
  /** Set for a field that only some games have. Returns whether this game does. */
  readonly isNativeTo?: (dialect: Dialect) => boolean;
  /** Its control in the page's form. Only a field that one command sets has one. */
  readonly control?: (entity: E, context: EditorContext) => FormControl;
}

export function defineFields<E extends Entity>(rows: {
  [K in keyof E]?: FieldRow<E, E[K]>;
}): Field<E>[] {
  const keys = Object.keys(rows) as (keyof E & string)[];
  return keys.flatMap((key) => {
    const row = rows[key];
    if (!row) return [];
    return row.group ? inGroup(row.group, [fieldOf(key, row)]) : fieldOf(key, row);
  });
}

function fieldOf<E extends Entity, K extends keyof E & string>(
  key: K,
  row: FieldRow<E, E[K]>,
): Field<E> {
  const {
    type,
    help,
    aliases,
    command: name = key.toLowerCase(),
    label = capitalise(fieldName([key])),
  } = row;
  const caption = { field: key, label, help, command: name };
  if (typeof type === 'string') {
    const run = (context: EditingContext<E>) => openDraft(context, context.entity, { field: key });
    return {
      commands: [{ name, aliases, usage: [name], help: `${help} Opens the string editor.`, run }],
      show: (entity) => showText(label, String(entity[key])),
      control: (entity) => ({ ...caption, type: 'text', value: String(entity[key]) }),
    };
  }
  const what = label.toLowerCase();
  const command: Command<EditingContext<E>> = {
    name,
    aliases,
    usage: [`${name} ${type.syntax}`],
    help: [help, type.takes ?? []].flat().join(' '),
    table: type.table,
    run(context, args) {
      const { entity } = context;
      if (type.table && args.accept('?')) return reply(...listTable(context, type.table));
      const changed = {
        ...entity,
        [key]: type.read(args, { context, what, current: entity[key] }),
      };
      const after = row.then?.(changed, entity, context) ?? changed;
      return setField(entity, after, what, (it) => type.show(it[key], context));
    },
  };
  return {
    commands: [command],
    show: (entity, context) => [labelled(label, type.show(entity[key], context))],
    control: (entity, context) => ({ ...caption, ...inputFor(type, entity[key], context) }),
  };
}

/**
 * Marks fields that only some games have. In a world whose dialect lacks the group they can still be
 * set, and `show` prints them only once they are.
 */
export function inGroup<E extends Entity>(
  group: FieldGroup,
  fields: readonly Field<E>[],
): Field<E>[] {
  const has = (dialect: Dialect) => dialect.fieldGroups.includes(group);
  return fields.map((field) => ({
    ...field,
    isNativeTo: has,
    show(entity, context) {
      const lines = field.show(entity, context);
      if (has(context.dialect)) return lines;
      return isEqual(lines, field.show(withFieldsFrom(entity), context)) ? [] : lines;
    },
  }));
}

/** Proposes a change to one field, with a reply such as `Mob 100 level: 5 (was 0).` */
export function setField<E extends Entity>(
  before: E,
  after: E,
  what: string,
  show: (entity: E) => string,
): Outcome {
  const [was, now] = [show(before), show(after)];
  const remark = isEqual(before, after)
    ? ' (no change)'
    : was && was.length < 40
      ? ` (was ${was})`
      : '';
  return propose(
    [update(before, after)],
    `${capitalise(keyOf(refTo(after)))} ${what}: ${now || 'none'}${remark}`,
  );
}

function showText(label: string, text: string): string[] {
  return text === '' ? [labelled(label, '')] : [`${label}:`, ...linesOf(text)];
}
