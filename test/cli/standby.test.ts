import { expect, vi } from 'vitest';
import { launch, olc, servingIn } from '../support/cli.js';
import { TelnetClient } from '../support/client.js';
import { emptyStorage, envOf, testOnBoth } from '../support/databases.js';
import { addAccounts } from '../support/server.js';

testOnBoth('a second server is refused, or stands by until the first dies', async (flavour) => {
  const storage = await emptyStorage(flavour);
  await addAccounts(storage);
  const first = await servingIn(storage);
  await expect(servingIn(storage)).rejects.toThrow(/^olc: Another olc is using the world.*\n$/);

  const [impatient, standby] = [launch(storage, ['--standby']), launch(storage, ['--standby'])];
  for (const it of [impatient, standby])
    await vi.waitFor(() => expect(it.log()).toContain('Standing by'), { timeout: 30_000 });
  expect(await impatient.stop('SIGTERM')).toBe(0);

  const ann = new TelnetClient(first.telnetPort);
  await ann.logsIn('Ann');
  await ann.types('redit', 'name Handed Over', 'desc', 'Half a thought');
  await first.stop('SIGKILL');
  const again = new TelnetClient((await standby.ready()).telnetPort);
  await again.logsIn('Ann');
  expect(await again.types('@', 'look')).toMatch(/Handed Over[^]*Half a thought/);
  const { out } = await olc(['run', '-', '--as', 'Bob'], { input: 'who', env: envOf(storage) });
  expect(out).toContain('Ann');
});
