import { diffLines } from 'diff';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';
import { realWorld, worldTest } from '../support/worlds.js';

const INN = `#AREADATA
Name     The Inn~
VNUMs    100 199
Weather  rainy
End

#ROOMS
#101
Cellar~
Damp.
~
0   8   0
S
#100
Café~
Warm.
~
0 8|4 0
D5
~
hatch~
7 -1 101
S
#0

#WISHES
more guests
S

#RESETS
* The host first
M 1 3000 1 100 1     * him
M 1 3001 1 100 1     * her
S

#$
`;

/** The lines that went and came, after Ann's commands and a save. */
async function changedBy(bytes: Buffer, ...commands: string[]) {
  const server = await TestServer.start();
  await server.import(scratch({ 'inn.are': bytes }));
  const ann = await server.builder();
  await ann.types('goto 100', ...commands, 'asave world');
  const after = Buffer.from(filesIn(server.options.areaDir, 'latin1')['inn.are'], 'latin1');
  const lines = diffLines(bytes.toString('latin1'), after.toString('latin1')).flatMap(
    ({ added, removed, value }) =>
      added || removed
        ? value
            .replace(/\n$/, '')
            .split('\n')
            .map((line) => (added ? '+' : '-') + line)
        : [],
  );
  return { lines, after };
}

describe('an edit changes only its own record', () => {
  test.each([
    ['nothing', [], []],
    ['an edit that is undone', ['redit', 'name Bar', 'undo'], []],
    ['a room', ['redit 101', 'name Vault'], ['-Cellar~', '+Vault~']],
    ['a reset', ['reset 1 delete'], ['-M 1 3000 1 100 1     * him']],
    ['a new room', ['redit create 102'], ['+#102', '+~', '+~', '+0 0 0', '+S']],
    ['a door', ['redit', 'down closed'], ['+D 0 100 5 1']],
  ])('%s', async (_, commands, expected) => {
    expect((await changedBy(Buffer.from(INN), ...commands)).lines.sort()).toEqual(expected.sort());
  });

  test('a section that the file lacked comes before those that need it', async () => {
    const { lines, after } = await changedBy(Buffer.from(INN), 'medit create 100');
    expect(lines.filter((line) => line.startsWith('-'))).toEqual([]);
    expect(after.toString()).toMatch(/End\n\n#MOBILES\n#100\n[^#]+#0\n\n#ROOMS/);
  });

  test.each([
    ['CRLF', Buffer.from(INN.replaceAll('\n', '\r\n')), 'Château~\r\n', 'utf8'],
    ['LF CR', Buffer.from(INN.replaceAll('\n', '\n\r')), '\rChâteau~\n', 'utf8'],
    ['Latin-1', Buffer.from(INN, 'latin1'), '\nChâteau~\n', 'latin1'],
  ])('new lines are like the old ones: %s', async (_, bytes, line, encoding) => {
    const { lines, after } = await changedBy(bytes, 'redit 101', 'name Château');
    expect(lines).toHaveLength(2);
    expect(after.includes(Buffer.from(line, encoding as BufferEncoding))).toBe(true);
  });

  test('text that the old encoding cannot hold goes in as a line of UTF-8', async () => {
    const { lines } = await changedBy(Buffer.from(INN, 'latin1'), 'redit 101', 'name Погреб');
    expect(lines).toEqual(['-Cellar~', Buffer.from('+Погреб~').toString('latin1')]);
  });
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${INN}`)],
  ['UTF-16', iconv.encode(INN, 'utf-16le', { addBOM: true })],
  ['no last line end', Buffer.from(INN.trimEnd())],
])(
  'a file with %s is exported as it came, and saved so that the game can read it',
  async (_, bytes) => {
    expect((await changedBy(bytes)).after.toString()).toBe(INN);
    const [data, out] = [scratch(), scratch()];
    await olc(['import', scratch({ 'inn.are': bytes }), '--data', data]);
    const { err } = await olc(['export', '--format', 'rom', '--out', out, '--data', data]);
    expect(err).toContain('the game cannot read that');
    expect(filesIn(out)['inn.are']).toBe(bytes.toString());
  },
);

test('--reformat rewrites, and still keeps what ROM does not know', async () => {
  const out = scratch();
  const { err } = await olc([
    'convert',
    scratch({ 'inn.are': INN }),
    '--format',
    'rom',
    '--out',
    out,
    '--reformat',
  ]);
  const text = filesIn(out)['inn.are'];
  expect(text).not.toContain('* him');
  for (const kept of ['Weather  rainy\n', '#WISHES\nmore guests\nS\n', '\n7 -1 101\n'])
    expect(text).toContain(kept);
  expect(err.match(/Not a rom [a-z ]+/g)).toEqual([
    'Not a rom header key',
    'Not a rom kind of door',
    'Not a rom section',
  ]);
});

worldTest('the stock world exports byte for byte', async () => {
  const [data, out] = [scratch(), scratch()];
  await olc(['import', realWorld('rom'), '--data', data]);
  await olc(['export', '--format', 'rom', '--out', out, '--data', data]);
  const { 'proto.are': unlisted, ...listed } = filesIn(realWorld('rom'), 'latin1');
  expect(unlisted).toBeDefined();
  expect(filesIn(out, 'latin1')).toEqual(listed);
});
