import { area, exit, room } from '../support/entities.js';
import { TestServer } from '../support/server.js';
import { atThePage, browserTest, textOf } from './browser.js';

browserTest("tbaMUD's room 0 has a form, and its findings lead to it", async () => {
  const entities = [
    area(1, { vnums: { low: 0, high: 99 } }),
    room(0, { area: 1, exits: { north: exit(50) } }),
    room(1, { area: 1 }),
  ];
  const ann = await atThePage(await TestServer.start(entities, { dialect: 'tbamud' }));
  const heading = ann.page.locator('.panel h2');
  await ann.types('goto 0');
  await textOf(heading).toContain('room 0');
  await ann.types('goto 1');
  await textOf(heading).toContain('room 1');
  await ann.tab('Check');
  await ann.page
    .getByRole('button', { name: /\b50\b/ })
    .first()
    .click();
  await textOf(heading).toContain('room 0');
});
