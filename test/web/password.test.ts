import { expect } from 'vitest';
import { PASSWORD } from '../support/client.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';
import { atThePage, browserTest, eventually, textOf } from './browser.js';

browserTest('a password is on neither the screen nor the history of the page', async () => {
  const ann = await atThePage(await TestServer.start([room(100)]));
  for (const line of ['password sesame swordfish', 'password', PASSWORD, 'swordfish'])
    await ann.types(line);
  await textOf(ann.screen).toContain('New password again:');
  await eventually(() => ann.command.getAttribute('type')).toBe('password');
  await ann.types('swordfishes');
  await textOf(ann.screen).toContain('The two differ');
  expect(await ann.screen.textContent()).not.toMatch(/sesame|swordfish/);
  for (let step = 0; step < 3; step++) {
    await ann.command.press('ArrowUp');
    expect(await ann.command.inputValue()).toBe('password');
  }

  for (const line of ['password', PASSWORD, 'swordfish', 'swordfish']) await ann.types(line);
  await ann.page.locator('.login').waitFor();
  await ann.logsIn('Ann', 'swordfish');
  await textOf(ann.screen).toContain('Welcome, Ann');
});
