import type { Form } from '../../src/session/views.js';
import type { Ref } from '../../src/world/entity.js';
import { getJson, messageOf } from '../connection/api.js';
import type { PaneProps } from '../pane-props.js';

/** The props of a tab whose rows open entities. */
export interface LinkingTabProps extends PaneProps {
  readonly onOpened: () => void;
}

export const formPath = ({ kind, id }: Ref) => `form/${kind}/${id}`;

/** Opens an entity in its editor. For a room that the builder may not edit, it goes there instead. */
export async function openInEditor(
  { session, onOpened }: LinkingTabProps,
  ref: Ref,
): Promise<void> {
  try {
    const { opener, editable } = await getJson<Form>(formPath(ref));
    if (editable || ref.kind !== 'room') await session.edit(ref, opener, onOpened);
    else if (await session.command(`goto ${ref.id}`, true)) onOpened();
  } catch (error) {
    session.showToast(messageOf(error));
  }
}
