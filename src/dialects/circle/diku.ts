import type { Dialect } from '../dialect.js';
import { bits } from '../notation.js';

/** The dialect with the meanings that Diku and Circle 2 gave to bits. Their files are only read. */
export function withDikuBits(dialect: Dialect): Dialect {
  const { tables } = dialect;
  return {
    ...dialect,
    tables: {
      ...tables,
      room: bits(
        'dark death no_mob indoors lawful neutral chaotic nomagic tunnel private gods_only search_mark',
      ),
      act: bits(`
        spec sentinel scavenger npc nice_thief aggressive stay_area wimpy aggr_evil aggr_good
        aggr_neutral memory`),
      affect: bits(`
        blind invisible detect_evil detect_invis detect_magic detect_hidden hold sanctuary group -
        curse flaming poison protect_evil paralysis morden_sword flaming_sword sleep dodge sneak hide
        fear charm follow wimpy infrared`),
      extra: bits(`
        glow hum dark lock evil invis magic nodrop bless antigood antievil antineutral no_rent
        no_donate no_invis`),
      wear: [...(tables.wear ?? []), { name: 'throw', code: 15 }],
      apply: [{ name: 'sex', code: 6 }, ...(tables.apply ?? [])],
    },
  };
}
