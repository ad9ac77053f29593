import { RACE_FIELDS, type Mob } from '../world/mob.js';
import { flagSet } from '../world/schema-parts.js';
import type { Dialect } from './dialect.js';
import { wordNamed } from './vocabulary.js';

/** The mob with the flags that its race brings, and without those of its `former` race. */
export function withRaceFlags(dialect: Dialect, mob: Mob, former = ''): Mob {
  const [old, now] = [former, mob.race].map((race) => wordNamed(dialect, 'race', race)?.flags);
  const fields = RACE_FIELDS.map((field) => {
    const own = mob[field].filter((flag) => !old?.[field]?.includes(flag));
    return [field, flagSet([...own, ...(now?.[field] ?? [])])] as const;
  });
  return { ...mob, ...Object.fromEntries(fields) };
}
