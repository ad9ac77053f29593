// Rules for areas that are exported as stories (interactive fiction, such as Wander's worlds).
import { FORMATS } from '../../formats/formats.js';
import { convertToStory } from '../../formats/wander/writer.js';
import { objectWordsIn, wordsOfObjects } from '../../programs/wander/objects.js';
import { RUNNER_OF } from '../../world/program.js';
import { listInWords } from '../../world/wording.js';
import { forKind, type Rule } from '../rule.js';

export const beyondLimit: Rule = {
  code: 'beyond-limit',
  severity: 'error',
  summary: 'Stories: an area has more of something than the program that plays it can hold.',
  check: forKind('area', (area, { world, dialect }, report) => {
    const exceededLimits = FORMATS[dialect.format].areaAsStory?.exceededLimits;
    for (const what of exceededLimits?.(world.contents(area)) ?? []) report({ what, mend: 'show' });
  }),
};

const noSuchObject: Rule = {
  code: 'no-such-object',
  severity: 'warning',
  summary: 'Stories: an action needs an object by a word that nothing in the story has.',
  check(program, { world, analysis }, report) {
    if (!('code' in program) || program.language !== 'wander') return;
    const objectWords = analysis.memoize(
      'words of objects',
      () => wordsOfObjects(convertToStory(world.contents(world.areaOf(program))).story),
      program.area,
    );
    for (const { word, line, step } of objectWordsIn(program.code, RUNNER_OF[program.kind])) {
      if (!step.operator.endsWith('?') || objectWords.has(word)) continue;
      const what = `line ${line}: "${step.field.text}" is never true, as no object has the keyword "${word}" and no action brings one`;
      report({ what, mend: 'code' });
    }
  },
};

const oneOfEach: Rule = {
  code: 'one-of-each',
  severity: 'warning',
  summary:
    'Stories: an object that can be taken is reset in several rooms, and lies only in the first.',
  check: forKind('object', ({ vnum, wear }, { dialect, analysis }, report) => {
    if (!FORMATS[dialect.format].areaAsStory?.placesObjectsOnce || !wear.includes('take')) return;
    const resets = analysis
      .resetsThatLoad('object', vnum)
      .filter((it) => it.reset.type === 'object');
    const rooms = [...new Set(resets.map(({ room }) => room.vnum))].sort((a, b) => a - b);
    const last = resets.find(({ room }) => room.vnum === rooms.at(-1));
    if (!last || rooms.length < 2) return;
    report({
      what: `it is reset in rooms ${listInWords(rooms.map(String))}, but a story has only the first of those`,
      mend: `reset ${last.at + 1} delete`,
      at: { kind: 'room', id: last.room.vnum },
    });
  }),
};

export const STORY_RULES = [noSuchObject, oneOfEach];
