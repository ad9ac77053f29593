import { expect, test } from 'vitest';
import { playLine, startGame, type StoryHost } from '../../src/play/story/interpreter.js';
import type { StoryState } from '../../src/play/story/state.js';
import { readStory, type StoryFiles } from '../../src/programs/wander/story.js';
import { FERRY } from '../support/wander-story.js';

const ferry = { misc: FERRY['ferry.misc'], wrld: FERRY['ferry.wrld'] };

/** A game, and a function that types a line into it and gives the reply. */
function playing(files: StoryFiles = ferry, others: Record<string, StoryFiles> = {}) {
  let saved: StoryState;
  const around: StoryHost = {
    now: () => new Date(2001, 1, 3, 4, 5, 6),
    open: (name) => readStory(others[name] ?? files),
    save: (_, state) => ((saved = structuredClone(state)), 'here'),
    restore: () => saved,
  };
  let { lines, state } = startGame('story', around);
  const type = (line: string, isTraced = false) => {
    ({ lines, state } = playLine(state!, line, around, isTraced));
    return lines.join('\n');
  };
  return Object.assign(type, { opening: lines.join('\n'), isOver: () => !state });
}

const inOneRoom = (actions: string, misc = '') =>
  playing({
    misc: `\twords\nlamp 0 1\nkey 0 -1\ngem 0 2\n\n${misc}`,
    wrld: `#1 One\n${actions.replace(/^/gm, '\t')}\n#2 Two\n\tback 1\n`,
  });

test('a story is played from its introduction to its end', () => {
  const type = playing();
  expect(type.opening).toBe(
    'Night is falling, and the ferry is on the far bank.\n\nA shuttered toll house stands by the road.\n\nThere is oil here.',
  );
  expect(type('e')).toMatch(/^The gate wants a ticket.\nThe toll house/);
  expect(type('please take the PATH')).toBe(
    'The jetty is empty.\n# is painted on a post.\n\n\nThere is a brass bell here.\nA rope hangs from the post.',
  );
  expect(type('board')).toBe('The story knows none of the words in "board".');
  expect(type('shake bell')).toMatch(/^You have no bell./);
  expect(type('grab; bell ring')).toMatch(
    /^You take a brass bell.\nOars dip, far off.\nThe jetty, with a ferry/,
  );
  expect(type('board')).toBe('You cross the river.\nYou saw 2 places in 4 moves.');
  expect(type.isOver()).toBe(true);
});

test('the search goes through pre actions, the state, the base and post actions', () => {
  const say = (where: string) => `\tgo ... m=${where}\n`;
  const type = playing({
    misc: `\tpost\n${say('post')}\n\tpre\n${say('pre')}`,
    wrld: `#1 Here\n${say('base')}#1.0\n${say('state')}#1.1\n${say('other')}`,
  });
  expect(type('go')).toBe('pre\nstate\nbase\npost\nHere');
});

test('",,," does not count as dealing with a command, and the reply says how near it came', () => {
  const type = inOneRoom('hum ,,, m=Hm\nopen\\ box m=Open\nrub t?lamp');
  expect(type('hum')).toBe('Hm\nThat does not work just now.');
  expect(type('open')).toBe('What do you want to open?');
  expect(type('box')).toBe('That does not work here.');
});

test.each([
  ['o?lamp o?key o?gem@2 o~gem', 'o?gem'],
  ['t?key t?key@1 t~lamp t~key@2', 't?key@2'],
  ['s?1.0 s~1.1', 's?2.1'],
  ['v?1.0 v~1.1 v<1.1 v>MAX_CARRY.7 v?%1%.%2%', 'v>1.0'],
  ['b?1.1 b~2.1 b<1.2 b>1.0', 'b>2.0'],
  ['c?100 v?NOW_MONTH.2 v?NOW_SEC.6', 'c?0'],
])('the tests %s hold, and %s does not', (holding, failing) => {
  const type = inOneRoom(`try ${failing} m=Wrong\ntry ${holding} m=Right`);
  expect(type('try')).toMatch(/^Right/);
});

test.each([
  ['v=1.7 v+1.5 v*1.2 v/1.5 v-1.1', 'v?1.3'],
  ['v=1.2 v-1.5', 'v?1.0'],
  ['v=1.2 v=%1%.9', 'v?2.9'],
  ['s=2.5 s+2.3 s-2.1', 's?2.7'],
  ['b=2.4 b+2.1 b-2.9', 'b?2.0'],
  ['o+gem o-lamp o+key@2', 'o?gem o~lamp o?key@2 v?NUM_CARRY.0'],
  ['t+gem t-key t+lamp@2', 't?gem t~key o~key t~lamp'],
  ['t+%INP_W2%', 't?lamp'],
  ['v=1.1 v?1.0', 'v?1.1'],
])('after %s, %s holds', (results, tests) => {
  const type = inOneRoom(`do ${results}\ntry ${tests} m=Right`);
  type('do lamp');
  expect(type('try')).toMatch(/^Right/);
});

test('texts have variables, numbers and typed words filled in', () => {
  const type = playing();
  expect(type('add 40 and 2')).toMatch(/^That makes 42./);
  expect(type('time')).toMatch(/^2 commands so far, at 100% effort./);
});

test('"all" is each thing in turn, and hands hold only so much', () => {
  const type = playing();
  type('take oil; n');
  expect(type('take all')).toBe(
    '(take brass bell)\nYou take a brass bell.\n(take coil of rope)\nYour hands are full. Drop something first.',
  );
  type('drop coins oil; take rope');
  expect(type('inventory')).toBe('You carry a brass bell and a coil of rope.');
  expect(type('drop all; drop all')).toMatch(
    /You drop a coil of rope.\nThere is nothing to drop.$/,
  );
});

test('the long description comes back as BREVITY says, and a view can replace it', () => {
  const type = playing({
    misc: '\tvariables\nBREVITY 2\n',
    wrld: '#1 Short\nLong\n\twait\n\tblink v=LOC_VIEW.2\n#2 Dark\n',
  });
  expect(['wait', 'wait', 'wait', 'look', 'blink'].map((it) => type(it))).toEqual([
    'Short',
    'Long\n',
    'Short',
    'Long\n',
    'Dark',
  ]);
});

test("a variable destination is read as its location is entered, and CUR_LOC's at once", () => {
  const type = inOneRoom('set v=1.2\njump %1%\nleap v=CUR_LOC.%1%');
  expect(type('set; jump')).not.toContain('Two');
  expect(type('leap')).toMatch(/^Two/);
  expect(type('back; jump')).toMatch(/Two\nThere is a gem here.$/);
});

test("a location with no action keeps the last one's", () => {
  const type = playing({ misc: '\twords\n', wrld: '#1 One\n\tn 2\n\ts 1\n#2 Two\n' });
  expect(type('n; s')).toBe('Two\nOne');
});

test('save, restore and history', () => {
  const type = playing();
  type('pay; save; e');
  expect(type('restore')).toMatch(/^You carry a ticket.\nThe toll house/);
  expect(type('history 2')).toBe('save; history 2');
});

test('what is carried goes along into another story', () => {
  const type = playing(
    { misc: '\twords\nkey 0 -1\nlamp 0 1\n', wrld: '#1 One\n\tgo 5 w=next m=Gone\n' },
    { next: { misc: '\twords\n', wrld: '#5 Five\n\twait\n' } },
  );
  expect(type('go; inventory; lamp')).toBe(
    'Gone\nFive\nYou carry a key.\nThe story knows none of the words in "lamp".',
  );
});

test("the author's commands", () => {
  const type = playing();
  expect(type('~goto 2.1')).toMatch(/^The jetty, with a ferry/);
  expect(type('~snoop')).toMatch(
    /^#2.1 The jetty, with a ferry\n {2}board -1 m=You cross[^]*\n#2\n {2}s 1/,
  );
  expect(type('~vars')).toMatch(/^1 = 3\nCUR_LOC = 2\nPREV_LOC = 1\n/);
  expect(type('~goto 9')).toMatch(/^There is no location 9/);
});

test('a trace says which actions matched, and why', () => {
  expect(playing()('go e', true).split('\n').slice(0, 4)).toEqual([
    '  [heard: east]',
    '  [pre "*": runs, and the search goes on]',
    '  [#1 "e": t?ticket is false]',
    '  [#1 "e": runs]',
  ]);
});

test.each([
  ['go 7', /no location 7 in state 0/],
  ['go v/1.%2%', /divides by 0/],
])('the action "%s" ends the game, and says why', (action, why) => {
  const type = inOneRoom(action);
  expect(type('go')).toMatch(why);
  expect(type.isOver()).toBe(true);
});
