import type { EditorContext } from '../../src/session/editor.js';
import type { FormInput } from '../../src/session/views.js';
import type { ValueType } from './value-types.js';
import { choicesIn } from './words.js';

/** How a form offers a value of some type. */
export function inputFor<V>(type: ValueType<V>, value: V, context: EditorContext): FormInput {
  const { table, syntax } = type;
  const { own = [], foreign = [] } = table ? choicesIn(context, table) : {};
  const choices = own.length > 0 ? own : foreign;
  if (table && Array.isArray(value)) return { type: 'flags', value: value.map(String), choices };
  if (table && typeof value === 'string') {
    const none = value === '' || syntax.endsWith('|none') ? ['none'] : [];
    return { type: 'choice', value: value || 'none', choices: [...none, ...choices] };
  }
  return { type: 'line', value: typed(type, value, context), syntax };
}

/** A value as a builder would type it, without the names and captions that `show` adds. */
function typed<V>(type: ValueType<V>, value: V, context: EditorContext): string {
  if (typeof value === 'number') return String(value);
  const shown = type.show(value, context);
  const isCaptioned = typeof value === 'object' && value !== null && shown.includes(', ');
  return isCaptioned ? Object.values(value).join(' ') : shown;
}
