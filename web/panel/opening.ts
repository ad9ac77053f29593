import type { Form } from '../../src/session/views.js';
import type { Ref } from '../../src/world/entity.js';
import { get, messageOf } from '../link/api.js';
import type { View } from '../view.js';

/** The view of a tab whose rows lead to entities. */
export interface Leading extends View {
  readonly onOpened: () => void;
}

export const formPath = ({ kind, id }: Ref) => `form/${kind}/${id}`;

/** Opens an entity in its editor. A room that the builder may not edit is visited. */
export async function lead({ builder, onOpened }: Leading, ref: Ref): Promise<void> {
  try {
    const { opener, editable } = await get<Form>(formPath(ref));
    if (editable || ref.kind !== 'room') await builder.edit(ref, opener, onOpened);
    else if (await builder.command(`goto ${ref.id}`, true)) onOpened();
  } catch (error) {
    builder.remark(messageOf(error));
  }
}
