import { make } from '../../src/world/entity.js';
import { shopSchema } from '../../src/world/mob.js';
import type { Reset } from '../../src/world/reset.js';
import { area, exit, mob, object, room } from './entities.js';
import { TestServer } from './server.js';

const DOOR = { flags: ['closed', 'door'] };

/** Three areas from 2900 to 3199 that name each other, with what a game needs in order to boot. */
export function smallGameOf(dialect: string) {
  const isRom = dialect === 'rom';
  return [29, 30, 31].flatMap((id) => {
    const [low, next] = [id * 100, id === 31 ? 2900 : id * 100 + 100];
    const resets: Reset[] = [
      { type: 'mob', mob: low + 50, worldLimit: 1, roomLimit: 1 },
      { type: 'equip', object: low + 50, limit: -1, slot: 'hold' },
      { type: 'object', object: next + 51, ...(!isRom && { limit: 1 }) },
    ];
    const shop = shopSchema.parse(isRom ? {} : { number: low });
    return [
      area(id, { filename: isRom ? `a${id}.are` : `${id}.zon` }),
      room(low + 1, { exits: { north: exit(low + 2, DOOR), east: exit(next + 1) }, resets }),
      room(low + 2, { exits: { south: exit(low + 1, DOOR) } }),
      mob(low + 50, { shop }),
      object(low + 50, { type: 'key' }),
      object(low + 51, { type: 'container' }),
      ...(isRom && id === 29
        ? [make('help', { id: 1, area: id, keywords: 'GREETING', text: 'Hail.\n' })]
        : []),
    ];
  });
}

/** A server whose folder has that world. */
export async function smallGame(dialect: string, options = {}) {
  const server = await TestServer.start(smallGameOf(dialect), { dialect, ...options });
  const ids = server.world.areas().map(({ id }) => id);
  await server.workshop.saver.save({ name: 'Ann', rank: 'implementor', security: 9 }, ids);
  return server;
}
