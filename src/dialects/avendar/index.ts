import type { Dialect } from '../dialect.js';
import { extended, words } from '../notation.js';
import { rom } from '../rom/index.js';

/** Avendar, as its builders' guide to redit describes it. */
export const avendar: Dialect = {
  ...rom,
  name: 'avendar',
  fileWords: rom,
  builtIn: {},
  tables: extended(rom.tables, {
    sector: words('underwater underground road swamp'),
    room: words(`
      nogate nosum_to nosum_from noneforyou vault noyell nomagic guild noweather uberdark laboratory
      power_nexus rough has_water save arena`),
    exit: words('secret illusionary walled walloffire noram fake'),
    clan: words('champion raider conquest guardian seeker shunned merchant wanderer knight'),
    'wear-loc': words('branded dual'),
    fount: words('always often occasionally rarely never default'),
    density: words('teeming crowded normal uncrowded empty default'),
    power: words('powerful strong average weak powerless default'),
  }),
};
