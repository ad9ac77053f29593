import { expect, test } from 'vitest';
import { EMPTY_FOLDER } from '../../src/formats/io/folder.js';
import { writeFiles } from '../../src/formats/io/writing.js';
import { jsonFormat } from '../../src/formats/json/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { EDITOR_OF, make, type Kind } from '../../src/world/entity.js';
import { wordsOf } from '../../src/world/wording.js';
import { area, mob, mobprog, object, room } from './entities.js';
import { scratch } from './folders.js';
import { TestServer } from './server.js';

/** Lines to type, parted by `; `, and the fields that they leave. */
export type Form = [lines: string, stored: object | ((vnum: number) => object)];

/** A form for each word, typed after `command`. */
export function each(command: string, words: string, stored: (word: string) => object): Form[] {
  return wordsOf(words).map((word) => [`${command} ${word}`.trim(), stored(word)]);
}

const furniture = () => [
  area(1, { vnums: { low: 100, high: 999 } }),
  room(100),
  mob(100, { short: 'a model', level: 9 }),
  object(100, { type: 'key' }),
  object(101, { type: 'container', short: 'a model' }),
  mobprog(100),
  make('objprog', { vnum: 100, area: 1 }),
  make('roomprog', { vnum: 100, area: 1 }),
];

/**
 * Types each form on a new entity, in each dialect, and checks what is stored. All of it must then
 * survive a restart and a JSON round trip, and save as files that read back.
 */
export function testForms(title: string, dialects: string[], kind: Kind, forms: Form[]) {
  test.each(dialects)(`${title}, in %s`, async (dialect) => {
    const server = await TestServer.start(furniture(), { dialect });
    const ann = await server.builder();
    for (const [lines, stored] of forms) {
      const id = Number(
        /^Created \w+ (\d+)/.exec(await ann.types(`${EDITOR_OF[kind]} create`))![1],
      );
      const replies = await ann.pastes(lines.split('; '));
      expect(replies.join('\n'), lines).not.toMatch(/Syntax:|There is no/);
      expect(server.world.get(kind, id), lines).toMatchObject(
        typeof stored === 'function' ? stored(id) : stored,
      );
    }
    await ann.types('asave changed');
    const { findings } = readPaths([server.options.areaDir], server.workshop.dialect);
    expect(findings).toEqual([]);
    await expectLasting(server);
  });
}

export async function expectLasting(server: TestServer) {
  const before = server.snapshot();
  await server.restart();
  expect(server.snapshot()).toEqual(before);

  const folder = scratch();
  const files = before.flatMap((contents) => jsonFormat.write(contents, server.workshop.dialect));
  await writeFiles(folder, [...files, ...jsonFormat.writeIndexes(before, EMPTY_FOLDER)]);
  const copy = await TestServer.start();
  await copy.import(folder);
  expect(copy.snapshot()).toEqual(before);
}
