import type { Store } from '../../store/store.js';
import { refuseUnknownAccount } from '../../workshop/accounts/accounts.js';
import { letterHeading, letterLines } from '../../world/letter.js';
import { plural } from '../../world/wording.js';
import { printLine } from '../report.js';
import { withStore } from '../stored-world.js';

async function mailboxOf({ accounts }: Store, name: string): Promise<string> {
  return (await accounts.find(name)) ? name.toLowerCase() : refuseUnknownAccount(name);
}

export function hasMail(name: string, dataDir: string): Promise<boolean> {
  return withStore(
    dataDir,
    async (store) => (await store.letters.unread(await mailboxOf(store, name))) > 0,
  );
}

export function indexMail(dataDir: string): Promise<void> {
  return withStore(dataDir, async (store) => {
    const letters = await store.letters.to();
    for (const { name } of await store.accounts.all()) {
      const theirs = letters.filter(({ recipient }) => recipient === name.toLowerCase());
      if (theirs.length > 0) printLine(name);
      for (const letter of theirs)
        printLine(`  ${letterHeading(letter)}${letter.unread ? ', unread' : ''}`);
    }
    printLine(`${plural(letters.length, 'letter')}.`);
  });
}

export function readMail(name: string, dataDir: string): Promise<void> {
  return withStore(dataDir, async (store) => {
    const letters = await store.letters.to(await mailboxOf(store, name));
    printLine(
      letters.map((it) => letterLines(it).join('\n')).join('\n\n') || `${name} has no mail.`,
    );
  });
}
