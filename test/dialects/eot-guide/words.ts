import { expect } from 'vitest';

export const DIALECTS = ['eot', 'rom'];
export const has = (field: string) => (flag: string) => ({
  [field]: expect.arrayContaining([flag]),
});
export const TRAPS = 'dam_trap poison_trap elem_trap blind_trap eatkeys';
