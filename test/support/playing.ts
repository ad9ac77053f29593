import type { Entity, EntityOf } from '../../src/world/entity.js';
import type { Reset } from '../../src/world/reset.js';
import { mob, object } from './entities.js';
import { TestServer } from './server.js';

/** A mob that answers to its name, and is called "a <name>". */
export const creature = (vnum: number, name: string, fields: Partial<EntityOf<'mob'>> = {}) =>
  mob(vnum, { keywords: name, short: `a ${name}`, long: `A ${name} is here.\n`, ...fields });

/** The same for an object, which can be taken. */
export const thing = (vnum: number, name: string, fields: Partial<EntityOf<'object'>> = {}) =>
  object(vnum, {
    keywords: name,
    short: `a ${name}`,
    long: `A ${name} lies here.`,
    wear: ['take'],
    ...fields,
  });

export const loads = (vnum: number, worldLimit = 1, roomLimit = 1): Reset => ({
  type: 'mob',
  mob: vnum,
  worldLimit,
  roomLimit,
});

export const lies = (vnum: number): Reset => ({ type: 'object', object: vnum });

export const on = (event: string, argument: string, program: number) => ({
  event,
  argument,
  program,
});

/** Ann, in the lowest room of a world that has just been reset. */
export async function walkingIn(entities: Entity[], dialect?: string) {
  const ann = await (await TestServer.start(entities, { dialect })).builder();
  await ann.types('repop world');
  return Object.assign(ann, {
    waits(pulses: number) {
      for (let beat = 0; beat < pulses; beat++) ann.server.registry.playRunner.pulse();
      return ann.notices();
    },
  });
}
