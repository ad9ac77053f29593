import { expect, test } from 'vitest';
import { catalogue } from '../../editors/catalogue.js';
import { isNamed } from '../../editors/toolkit/command.js';
import { commandToSet } from '../../src/checks/field-commands.js';
import { make } from '../../src/world/entity.js';
import { mapTexts } from '../../src/world/texts.js';
import { area, exit, mob, mobprog, object, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const extras = [{ keywords: 'old sign', text: '' }];

test.each([
  area(1),
  room(100, { extras, exits: { north: exit(100), hatch: exit(100) } }),
  mob(100),
  object(100, { extras }),
  mobprog(100),
  make('help', { id: 1, area: 1 }),
  make('social', { id: 1, area: 1, name: 'nod' }),
])("the fix for each text of a $kind is one of its editor's commands", (entity) => {
  const { commands } = catalogue.entityEditors.find(({ kind }) => kind === entity.kind)!;
  const words: string[] = [];
  mapTexts(entity, (text, _, path) => {
    words.push(commandToSet(entity, path).split(' ')[0]);
    return text;
  });
  expect(words).not.toEqual([]);
  expect(words.filter((word) => !commands.some((it) => isNamed(it, word)))).toEqual([]);
});

test('any text that is too long is found, with the command that edits that text', async () => {
  const long = 'word\n'.repeat(800);
  const ann = await buildingIn(
    room(100, { nightDescription: long }),
    mob(100, { long: 'word '.repeat(1000) }),
  );
  const reply = await ann.types('check text-too-long');
  expect(reply).toContain('"redit 100", then "nightdesc"');
  expect(reply).toContain('"medit 100", then "long <text>"');
});

test('a note quotes prose that the files cannot hold', async () => {
  const ann = await buildingIn(room(100));
  expect(await ann.types('redit', 'nightdesc', 'It is dark.', '@')).toContain(
    'cannot hold night description "It is dark.". It is kept',
  );
});
