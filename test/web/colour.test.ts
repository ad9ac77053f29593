import type { Locator } from 'playwright-core';
import { mob, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';
import { atThePage, browserTest, eventually, textOf } from './browser.js';

const RED = 'rgb(229, 112, 122)';

/** The parts of an element's text that are shown in red. */
const redTextIn = (locator: Locator) =>
  eventually(() =>
    locator
      .locator('span')
      .evaluateAll(
        (spans, red) => spans.flatMap((it) => (it.style.color === red ? it.textContent : [])),
        RED,
      ),
  );

// Each world paints its own codes, and shows the other game's as they were typed.
const TEXT = 'a @rruby@n and {rgarnet{x';
for (const { dialect, shown, red } of [
  { dialect: 'tbamud', shown: 'a ruby and {rgarnet{x', red: 'ruby' },
  { dialect: 'rom', shown: 'a @rruby@n and garnet', red: 'garnet' },
]) {
  browserTest(`the form, lists and draft preview paint the codes of ${dialect}`, async () => {
    const entities = [
      room(100, { name: TEXT, description: `${TEXT}\n` }),
      mob(100, { short: TEXT }),
    ];
    const ann = await atThePage(await TestServer.start(entities, { dialect }));
    const expectPainted = async (locator: Locator) => {
      await textOf(locator).toContain(shown);
      await redTextIn(locator).toEqual([red]);
    };

    await expectPainted(ann.page.locator('.panel h2'));
    await expectPainted(ann.field('Description'));

    await ann.tab('Lists');
    await ann.button('Mobs').click();
    await ann.field('Filter').fill(shown);
    await expectPainted(ann.page.locator('.rows li'));

    await ann.tab('Edit');
    await ann.field('Description').click();
    await expectPainted(ann.page.locator('.preview pre'));
    await ann.page.locator('.cm-content').fill(`Typed: ${TEXT}`);
    await textOf(ann.page.locator('.preview pre')).toContain('Typed');
    await expectPainted(ann.page.locator('.preview pre'));
  });
}
