import { MAX_VNUM } from '../world/schema-parts.js';
import type { Dialect } from './dialect.js';
import { NO_LIMITS } from './game-limits.js';
import { rom } from './rom/index.js';

/**
 * A Wander story has no words for flags or types, so builders use ROM's. Its locations are numbered
 * within each area, so vnums have no limit of their own.
 */
export const wander: Dialect = {
  ...rom,
  name: 'wander',
  format: 'wander',
  programLanguage: 'wander',
  maxVnum: MAX_VNUM,
  limits: NO_LIMITS,
  builtIn: {},
  tables: { ...rom.tables, rprog: [{ name: 'story', takes: 'nothing' }] },
};
