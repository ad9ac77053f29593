import { describe, expect, test } from 'vitest';
import { room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { expectLasting } from '../support/guide-forms.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';

describe.each(['eot', 'rom'])('in %s', (dialect) => {
  const building = async () => (await TestServer.start([room(100)], { dialect })).builder();

  test('a help is written, found by "help", saved, backed up and deleted', async () => {
    const ann = await building();
    await ann.types(
      'hedit make element star',
      'level -1',
      "keywords element 'elemental star'",
      'flags combat skills/spells',
      'desc',
      'Six points.',
      '@',
    );
    await ann.types('hedit new elephant', 'text', 'Grey.', '@', 'done');
    expect(ann.server.world.get('help', 1)).toMatchObject({
      keywords: "ELEMENT 'ELEMENTAL STAR'",
      level: -1,
      flags: ['combat', 'skills/spells'],
      text: 'Six points.\n',
    });
    expect(await ann.types('help elemental star')).toMatch(/Six points.$/);
    expect(await ann.types('help eleph')).toBe('ELEPHANT\nGrey.');
    await ann.isRefused('hedit make Elephant', /exists already/);
    await ann.isRefused('hedit make $end', /cannot begin with/);

    await ann.types('asave helps', 'asave helpbak');
    const files = ann.server.files();
    expect(Object.keys(files)).toEqual(['area.lst', 'help.bak', 'helps.are']);
    expect([files['helps.are'], files['area.lst']]).toEqual([files['help.bak'], 'helps.are\n$\n']);
    await expectLasting(ann.server);

    await (await ann.server.builder()).types('hedit elephant', 'delete', 'asave helps');
    expect(ann.server.files()['helps.are']).not.toContain('Grey');
  });

  test('a social is written a string at a time, and performed', async () => {
    const ann = await building();
    const [bob, zed] = [await ann.server.builder('Bob'), await ann.server.builder('Zed')];
    await ann.types('SEDIT NEW prod', 'done', 'pronouns she');
    const strings = {
      cnoarg: 'Prod whom?',
      onoarg: '$n looks about.',
      cfound: 'You prod $M.',
      vfound: '$n prods you.',
      ofound: '$n prods $N.',
      cself: 'Ow.',
      oself: '$n prods $s own ribs.',
    };
    for (const [name, text] of Object.entries(strings))
      await ann.types(`SEDIT ${name} prod ${text}`);
    expect(await ann.types('sedit show prod')).toMatch(/vfound: +\[\$n prods you.\]/);

    expect([
      await ann.types('prod'),
      await ann.types('prod bob'),
      await ann.types('prod self'),
    ]).toEqual(['Prod whom?', 'You prod them.', 'Ow.']);
    expect(await bob.notices()).toEqual([
      'Ann looks about.',
      'Ann prods you.',
      'Ann prods her own ribs.',
    ]);
    expect(await zed.notices()).toContain('Ann prods Bob.');
    await ann.isRefused('prod nobody', /no "nobody" here/);
    await zed.isRefused('sedit cself prod Mine.', /may not edit/);

    await ann.types('sedit onoarg prod', 'prod', 'asave changed');
    expect(await bob.notices()).toEqual([]);
    expect(ann.server.files()['socials.are']).toContain(
      'prod\nProd whom?\n$\nYou prod $M.\n$n prods $N.\n$n prods you.\n$\nOw.\n',
    );
    await expectLasting(ann.server);
    await (await ann.server.builder()).types('sedit delete prod');
    expect([...ann.server.world.all('social')]).toEqual([]);
  });
});

test("editing a help inside an area keeps the rest of that area's file", async () => {
  const server = await TestServer.start();
  await server.import(scratch({ 'mill.are': MILL }));
  await (await server.builder()).types('hedit mill', 'level 3', 'asave changed');
  expect(server.files()['mill.are']).toMatch(/3 MILL 'OLD MILL'~[^]*#MOBILES[^]*#ROOMS/);
});

test('making a help takes permission, and a refusal makes none', async () => {
  const zed = await (await TestServer.start([room(100)])).builder('Zed');
  await zed.isRefused('hedit new mine', /security 9/);
});
