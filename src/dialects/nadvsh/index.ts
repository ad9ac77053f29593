import { MAX_VNUM } from '../../world/schema-parts.js';
import type { Dialect } from '../dialect.js';
import { NO_LIMITS } from '../game-limits.js';
import { words } from '../notation.js';
import { rom } from '../rom/index.js';

/**
 * nadvsh, the new adventure shell, as its manual describes it. All its words but the room flags are
 * ROM's.
 */
export const nadvsh: Dialect = {
  ...rom,
  name: 'nadvsh',
  format: 'nadvsh',
  fileWords: rom,
  maxVnum: MAX_VNUM,
  limits: NO_LIMITS,
  builtIn: {},
  tables: {
    ...rom.tables,
    room: words(`
      dark darkbynight obscured underwater noair radiation surfacedeep surfaceshallow nogravity
      foulair hot cold`),
  },
};
