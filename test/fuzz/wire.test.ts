import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_LINE_BYTES } from '../../src/limits.js';
import { LineSplitter } from '../../src/net/lines.js';
import { DO, DONT, IAC, OPTION, SB, SE, WILL, WONT } from '../../src/net/telnet/codes.js';
import { TelnetTerminal } from '../../src/net/telnet/terminal.js';
import { TOO_LONG } from '../../src/session/terminal/connection.js';
import { room } from '../support/entities.js';
import { ending, mangled, mutations, runs, UNHURRIED } from '../support/mangling.js';
import { buildingIn } from '../support/server.js';

const option = fc.oneof(fc.constantFrom(...Object.values(OPTION)), fc.nat(255));
const junk = fc.array(fc.oneof(fc.constantFrom(0, 1, 2, 10, 13, IAC, SB, SE), fc.nat(255)));
const words = fc
  .constantFrom(
    'look',
    '\0MTTS 137',
    '\0ANSI',
    '\x01;UTF-8',
    '\x01[TTABLE]\x01 x',
    '\x02US-ASCII',
    'Core.Ping',
    '\0\x01\0\x01',
  )
  .map((text) => [...Buffer.from(text)]);
const stream = fc
  .array(
    fc.oneof(
      junk,
      words,
      fc.tuple(fc.constant(IAC), fc.constantFrom(DO, DONT, WILL, WONT), option),
      fc.tuple(option, fc.oneof(junk, words)).map(([it, body]) => [IAC, SB, it, ...body, IAC, SE]),
    ),
    { size: 'medium' },
  )
  .map((parts) => Buffer.from(parts.flat()));
const cuts = fc.array(fc.nat());

function chunksOf(bytes: Buffer, places: number[]) {
  const ends = places.map((at) => at % (bytes.length + 1)).sort((a, b) => a - b);
  return [0, ...ends].map((start, at) => bytes.subarray(start, ends[at]));
}

test(
  'telnet gives the same lines and settings, however any bytes are cut into chunks',
  () => {
    const heard = (chunks: Buffer[]) => {
      const outlet = { write() {}, close() {}, refused() {} };
      const link = new TelnetTerminal(outlet, () => ({ started: new Date(0), players: 0 }));
      const inputs = chunks.flatMap((chunk) => link.read(chunk));
      link.send([{ text: 'café ÿ 門\n', awaits: 'password' }]);
      link.close();
      return [inputs, link.columns, link.rows, link.colour, link.gmcp];
    };
    fc.assert(
      fc.property(stream, cuts, (bytes, places) => {
        expect(ending(() => heard(chunksOf(bytes, places)))).toEqual(heard([bytes]));
      }),
      runs(5),
    );
  },
  UNHURRIED,
);

test(
  'the splitter gives back the lines that were sent, and marks those that are too long',
  () => {
    const line = fc.oneof(
      { weight: 20, arbitrary: fc.string({ unit: 'grapheme' }) },
      { weight: 1, arbitrary: fc.nat(2).map((more) => 'x'.repeat(MAX_LINE_BYTES - 1 + more)) },
    );
    const lineEnd = fc.constantFrom('\r\n', '\n', '\r', '\r\0', '\n\r');
    fc.assert(
      fc.property(fc.array(line), lineEnd, cuts, (lines, end, places) => {
        const splitter = new LineSplitter();
        const chunks = chunksOf(Buffer.from(lines.map((it) => it + end).join('')), places);
        expect(chunks.flatMap((chunk) => splitter.push(chunk))).toEqual(
          lines.map((it) => (it.length > MAX_LINE_BYTES ? TOO_LONG : it)),
        );
      }),
      runs(5),
    );
  },
  UNHURRIED,
);

test(
  'damaged GMCP changes nothing, and the next line is answered',
  async () => {
    const ann = await buildingIn(room(100));
    const before = ann.server.snapshot();
    ann.negotiates(DO, OPTION.gmcp);
    await ann.types('redit', 'desc');
    const message = fc.constantFrom(
      'Core.Supports.Set ["Room 1", "IRE.Composer 1"]',
      'Core.Supports.Add ["IRE.Composer 1"]',
      'Core.Supports.Remove ["Room"]',
      'Core.Ping 120',
      'IRE.Composer.SetBuffer "Two\\nlines \\u00e9 \\ud83d"',
    );
    await fc.assert(
      fc.asyncProperty(message, mutations, async (text, steps) => {
        ann.subnegotiates(OPTION.gmcp, mangled(text, steps));
        expect(await ann.types('.h')).toContain('.q');
        ann.raw = Buffer.alloc(0);
      }),
      runs(1),
    );
    expect(ann.server.snapshot()).toEqual(before);
  },
  UNHURRIED,
);
