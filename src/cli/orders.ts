import type { Editors } from '../session/editor.js';
import { Hall } from '../session/hall.js';
import type { Order } from '../session/registrar.js';
import { SYSTEM } from '../workshop/workshop.js';
import { hereOrThere } from './owning.js';
import { say } from './report.js';
import { withStore } from './stored-world.js';

/** A running server carries the order out itself, so that it holds for the sessions that are open. */
export async function giveOrder(
  order: Order,
  data: string,
  editors: () => Promise<Editors>,
): Promise<boolean> {
  // Taking a world that is not there would make one.
  await withStore(data, () => Promise.resolve());
  return hereOrThere({ data }, { type: 'order', order }, async (workshop) =>
    obey(new Hall(workshop, await editors(), console.error), order),
  );
}

export async function obey({ registrar }: Hall, order: Order): Promise<boolean> {
  say((await registrar.obey(order, SYSTEM)).join('\n'));
  return true;
}
