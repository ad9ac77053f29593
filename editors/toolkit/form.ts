import type { EditorContext } from '../../src/session/editor.js';
import type { FormPart } from '../../src/session/views.js';
import type { Entity } from '../../src/world/entity.js';
import type { Field } from './fields.js';

/** A field's part of a form. Another game's field is left out until it is set, as in `show`. */
export function formPart<E extends Entity>(
  field: Field<E>,
  entity: E,
  context: EditorContext,
): FormPart[] {
  const lines = field.show(entity, context);
  if (lines.length === 0 && field.isNativeTo?.(context.dialect) === false) return [];
  if (field.control) return [field.control(entity, context)];
  const commands = field.commands.map(({ name, usage }) => ({ name, usage }));
  return [{ type: 'section', lines, commands }];
}
