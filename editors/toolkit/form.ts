import type { EditorContext } from '../../src/session/editor.js';
import type { FormPart } from '../../src/session/views.js';
import type { Entity } from '../../src/world/entity.js';
import type { Field } from './fields.js';

/** A field's place in a form. One that `show` leaves out, as another dialect's, has none. */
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
