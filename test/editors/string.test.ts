import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatText } from '../../editors/string/format.js';
import { withoutColour } from '../../src/dialects/colour.js';
import { rom } from '../../src/dialects/rom/index.js';
import { widthOf } from '../../src/session/terminal/display.js';
import { textOf } from '../../src/world/wording.js';
import { exit, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

async function writing(description: string) {
  const ann = await buildingIn(room(100, { description }));
  await ann.types('redit', 'desc');
  return ann;
}

const LETTERS = 'a\nb\nc\n';

test.each([
  [
    '',
    ['e', 'north', 'quit', 'done', '@r', '!', '...', '.5 of it', '', '  {Rdeep', '~x'],
    'e\nnorth\nquit\ndone\n@r\n!\n...\n.5 of it\n\n  {Rdeep\n~x\n',
  ],
  [LETTERS, ['.c', 'z'], 'z\n'],
  [LETTERS, ['.ld 1', '.d 2'], 'b\n'],
  [LETTERS, ['.li 2   in "quotes"', '.li 5 end'], 'a\n  in "quotes"\nb\nc\nend\n'],
  [
    LETTERS,
    ['.lr 1 "kept"', ".m 2 'not kept'", ".i '1' 'it's first'"],
    'it\'s first\n"kept"\nnot kept\nc\n',
  ],
  ['a cat, a cat\n', ['.r cat dog'], 'a dog, a cat\n'],
  ["the king's men\n", [`.r "king's men" 'queen's "own"'`], `the queen's "own"\n`],
  ["it's 5\n", [".r it's $&$1", ".r ' 5'"], '$&$1\n'],
  ['one. two\n', ['.f'], 'One.  Two\n'],
])('%j, then %j', async (start, lines, end) => {
  const ann = await writing(start);
  await ann.types(...lines, '~');
  expect(ann.server.room(100).description).toBe(end);
});

test('.r says how many are left, and when nothing matched', async () => {
  const ann = await writing('{ra{x {ra{x {ra{x\n');
  expect(await ann.types(".r '{ra' '{g b'")).toBe('Replaced "{ra" with "{g b". 2 matches left.');
  expect(await ann.types('.r zebra x')).toMatch(/not in the text/);
  expect(await ann.types('.s')).toBe(' 1. {g b{x {ra{x {ra{x');
});

test('a line number out of range is refused', async () => {
  const ann = await writing(LETTERS);
  for (const line of ['.ld 0', '.ld 4', '.li 5 x', '.lr 4 x'])
    expect(await ann.types(line)).toMatch(/line number must be/);
  expect(await ann.types('.s')).toBe(' 1. a\n 2. b\n 3. c');
  expect(await ann.types('.h')).toContain('.ld <line>');
});

test('nothing changes until "@", and a draft that was given up can be recovered', async () => {
  const ann = await writing(LETTERS);
  await ann.types('.c', 'Second thoughts.', '.q');
  expect(ann.server.room(100).description).toBe(LETTERS);
  await ann.types('ed add note', '.recover', '@');
  expect(ann.server.room(100).extras[0].text).toBe('Second thoughts.\n');
});

test('a full draft refuses the line and stays open', async () => {
  const ann = await writing('');
  const answers = await ann.pastes([
    ...Array(7).fill('Short one. '.repeat(900)),
    'north dig',
    '.f',
    '@',
  ]);
  expect(answers[6]).toMatch(/at most 65536 characters/);
  expect(ann.server.room(100)).toMatchObject({
    exits: {},
    description: expect.stringMatching(/North\sdig\n$/),
  });
});

test('any run of line commands does what it would do to a list', async () => {
  const ann = await writing('');
  const text = fc.stringMatching(/^[ a-z.@~'"!{é]{0,8}$/).map((it) => `x${it}`);
  const step = fc.tuple(
    fc.constantFrom('add', '.li', '.lr', '.ld'),
    fc.integer({ min: 0, max: 5 }),
    text,
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      const model: string[] = [];
      const lines = steps.map(([command, n, line]) => {
        if (command === 'add') model.push(line);
        else if (n >= 1 && n <= model.length + Number(command === '.li')) {
          model.splice(n - 1, Number(command !== '.li'), ...(command === '.ld' ? [] : [line]));
        }
        return command === 'add'
          ? line
          : command === '.ld'
            ? `.ld ${n}`
            : `${command} ${n} ${line}`;
      });
      await ann.pastes(['.c', ...lines, '@', 'desc']);
      expect(ann.server.room(100).description).toBe(textOf(model));
    }),
  );
});

describe('formatting', () => {
  test.each([
    [
      'pi is 3.14, e.g. here. see Mr. smith! "go." he went',
      'Pi is 3.14, e.g. here.  See Mr. smith!  "Go."  He went\n',
    ],
    ['a door. mr. Smith. e.g. so', 'A door.  Mr. Smith.  e.g. so\n'],
    ['one\ntwo\n\n\nthree\n  four\nfive', 'One two\n\n\nThree\n  Four five\n'],
    [
      '{rred. {gwait... no?! (yes.) "who?" she asks',
      '{rRed.  {gWait... no?!  (Yes.)  "Who?" she asks\n',
    ],
    [`${'{Rabc{x '.repeat(19)}end`, `{RAbc{x${' {Rabc{x'.repeat(18)}\nend\n`],
    ['X'.repeat(80), `${'X'.repeat(76)}\nXXXX\n`],
  ])('%j', (text, formatted) => {
    expect(formatText(text, rom)).toBe(formatted);
  });

  test('loses no character, fits 76 columns, and changes nothing when repeated', () => {
    const piece = fc.constantFrom(
      'word',
      'a',
      ' ',
      ' ',
      '  ',
      '\n',
      '\n\n',
      '\t',
      '.',
      '?',
      '"',
      '...',
      'e.g.',
      '3.14',
      '{r',
      '{{',
      'é',
      '門',
      'ß',
      'x'.repeat(50),
    );
    const letters = (text: string) => text.replace(/\s/g, '').toLowerCase();
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 120, size: 'max' }), (pieces) => {
        const formatted = formatText(pieces.join(''), rom);
        expect(letters(formatted)).toBe(letters(pieces.join('')));
        for (const line of formatted.split('\n'))
          expect(widthOf(withoutColour(line, rom))).toBeLessThanOrEqual(76);
        expect(formatText(formatted, rom)).toBe(formatted);
      }),
    );
  });
});

describe('two builders on one text', () => {
  async function clash(bobs: string[], anns: string[]) {
    const ann = await writing(LETTERS);
    await (await ann.server.builder('Bob')).types('redit', 'desc', ...bobs, '@');
    expect(await ann.types(...anns, '@')).toMatch(
      /has changed the description[^]*Bob's[^]*keep[^]*take[^]*merge/,
    );
    return ann;
  }

  test('keep stores mine', async () => {
    const ann = await clash(["Bob's"], ["Ann's"]);
    await ann.isRefused('north dig', /Type one of/);
    await ann.types('keep');
    expect(ann.server.room(100).description).toBe("a\nb\nc\nAnn's\n");
  });

  test('take leaves theirs, and mine can be recovered', async () => {
    const ann = await clash(["Bob's"], ["Ann's"]);
    expect(await ann.types('take', 'desc', '.c', '.recover', '.s')).toContain("Ann's");
    expect(ann.server.room(100).description).toBe("a\nb\nc\nBob's\n");
  });

  test('merge joins changes to different lines', async () => {
    const ann = await clash([".lr 1 Bob's"], ["Ann's"]);
    await ann.types('merge');
    expect(ann.server.room(100).description).toBe("Bob's\nb\nc\nAnn's\n");
  });

  test('merge shows both where they changed the same line', async () => {
    const ann = await clash([".lr 2 Bob's"], [".lr 2 Ann's"]);
    expect(await ann.types('merge')).toMatch(/yours\n.*Ann's\n.*=====\n.*Bob's\n.*theirs/);
    await ann.isRefused('@', /Line 2 is a mark/);
    await ann.types('.ld 6', '.ld 4', '.ld 2', '@');
    expect(ann.server.room(100).description).toBe("a\nAnn's\nBob's\nc\n");
  });

  test('changes to other fields do not clash', async () => {
    const ann = await writing('');
    await (await ann.server.builder('Bob')).types('redit', 'name Renamed');
    await ann.types('Mine.', '@');
    expect(ann.server.room(100)).toMatchObject({ name: 'Renamed', description: 'Mine.\n' });
  });

  test('a text never lands in the extra description that took the place of its own', async () => {
    const ann = await buildingIn(room(100, { extras: [{ keywords: 'old', text: 'Old.\n' }] }));
    await ann.types('redit', 'ed edit old', 'More.');
    await (
      await ann.server.builder('Bob')
    ).types('redit', 'ed delete old', 'ed add new', 'New.', '@');
    await ann.types('@', 'keep');
    expect(ann.server.room(100).extras).toEqual([
      { keywords: 'new', text: 'New.\n' },
      { keywords: 'old', text: 'Old.\nMore.\n' },
    ]);
  });

  test('a draft whose exit is gone stays open', async () => {
    const ann = await buildingIn(room(100, { exits: { up: exit(null) } }));
    await ann.types('redit', 'up desc', 'Sky.');
    await (await ann.server.builder('Bob')).types('redit', 'up delete');
    await ann.isRefused('@', /is gone/);
    expect(await ann.types('.s')).toContain('Sky.');
  });
});
