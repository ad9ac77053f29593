import { FORMATS } from '../formats/formats.js';
import { each, type Rule } from './rule.js';

export const beyondLimit: Rule = {
  code: 'beyond-limit',
  severity: 'error',
  summary: 'Stories: an area has more of something than the program that plays it can hold.',
  check: each('area', (area, { world, dialect }, report) => {
    const limitsPassed = FORMATS[dialect.format].story?.limitsPassed;
    for (const what of limitsPassed?.(world.contents(area)) ?? []) report({ what, mend: 'show' });
  }),
};
