// Builders type at random and save. Each folder that is written is read afresh as its game would read it,
// and handed to OLC_BOOT_CHECK if that is set. docs/architecture.md says how to run this at length.
import { spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { mayHoldSave } from '../../src/checks/loader/load-fault.js';
import { FolderReader } from '../../src/checks/loader/folder-reader.js';
import { dialectNamed } from '../../src/dialects/vocabulary.js';
import { folderOnDisk } from '../../src/formats/io/folder.js';
import { FORMATS } from '../../src/formats/formats.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { newLoadFaults } from '../../src/workshop/save/fault-baseline.js';
import { changedRef } from '../../src/world/change.js';
import { keyOf, type Ref } from '../../src/world/entity.js';
import { BuilderCommands } from '../support/builder-commands.js';
import { scratch } from '../support/folders.js';
import { smallGame } from '../support/small-game.js';
import { TestServer } from '../support/server.js';

const { OLC_BOOT_CHECK, OLC_SAVES, OLC_SAVES_DIALECT, OLC_SAVES_WORLD, OLC_SEED } = process.env;
const SAVES = Number(OLC_SAVES ?? 25);

async function serverOn(world: string) {
  if (!OLC_SAVES_WORLD) return smallGame(world);
  const areaDir = join(scratch(), basename(world));
  cpSync(world, areaDir, { recursive: true });
  const dialect = OLC_SAVES_DIALECT ?? readPaths([areaDir], dialectNamed('rom')!).dialect?.name;
  const server = await TestServer.start([], { areaDir, dialect });
  await server.import(areaDir);
  return server;
}

/** OLC_EDITED names a JSON file of the saved state of all that was edited, to compare with what the game loaded. */
function bootCheckFailure({ options, workshop }: TestServer, edited: Iterable<Ref>) {
  if (!OLC_BOOT_CHECK) return undefined;
  const folder = scratch({
    'edited.json': JSON.stringify(
      [...edited].flatMap((it) => workshop.unsaved.savedState(it) ?? []),
    ),
  });
  const OLC_STAGED = join(folder, basename(options.areaDir));
  cpSync(options.areaDir, OLC_STAGED, { recursive: true });
  const env = { ...process.env, OLC_STAGED, OLC_EDITED: join(folder, 'edited.json') };
  const { status, stdout, stderr } = spawnSync(OLC_BOOT_CHECK, {
    shell: true,
    env,
    encoding: 'utf8',
  });
  rmSync(folder, { recursive: true });
  return status === 0 ? undefined : `status ${status}\n${stdout}${stderr}`;
}

test.each(OLC_SAVES_WORLD ? [OLC_SAVES_WORLD] : ['rom', 'circle', 'tbamud'])(
  'whatever builders type into %s, each folder that is saved loads with no new fault',
  async (world) => {
    const server = await serverOn(world);
    const { workshop } = server;
    const ann = await server.builder();
    await ann.types('asave world');
    const reader = new FolderReader(FORMATS[workshop.dialect.format], workshop.dialect);
    const faultsOnDisk = () => {
      reader.forgetUnused();
      const { faults } = reader.load(folderOnDisk(server.options.areaDir));
      return faults.filter(mayHoldSave);
    };
    const original = faultsOnDisk();

    const commands = new BuilderCommands(Number(OLC_SEED ?? 4000), workshop);
    const edited = new Map<string, Ref>();
    const counts = { commands: 0, edits: 0, rounds: 0, held: 0, mended: 0, undone: 0, saves: 0 };
    const heldFor: Record<string, number> = {};
    workshop.listeners.add(({ changes }) => {
      counts.edits++;
      for (const change of changes) edited.set(keyOf(changedRef(change)), changedRef(change));
    });
    let transcript: string[] = [];
    const type = async (lines: string[]) => {
      const replies = await ann.pastes(lines);
      counts.commands += lines.length;
      transcript.push(
        ...lines.map((line, at) => `> ${line.slice(0, 200)}\n${replies[at].trim().slice(0, 1500)}`),
      );
      return replies.join('\n');
    };
    const save = async (what: string) => {
      const reply = await type([`asave ${what}`]);
      expect(reply, transcript.join('\n')).not.toMatch(/Could not save|went wrong/);
      if (/^(Saved|Removed|Wrote) /m.test(reply)) {
        counts.saves++;
        expect(bootCheckFailure(server, edited.values()), transcript.join('\n')).toBeUndefined();
        expect([...newLoadFaults(faultsOnDisk(), original)], transcript.join('\n')).toEqual([]);
      }
      return reply;
    };

    while (counts.saves < SAVES) {
      transcript = transcript.slice(-30);
      const editsBefore = counts.edits;
      for (let left = 2 + commands.below(7); left > 0; left--) await type(commands.next());
      counts.rounds++;
      if (commands.chance(25)) await save('area');
      let reply = await save('changed');
      if (!reply.includes('NOT saved')) continue;

      // A builder types the mends that need nothing filled in, and failing that takes edits back.
      counts.held++;
      const [, reasons] = reply.split(/NOT saved(.*)/s);
      for (const code of new Set(reasons.match(/(?<=\[)[a-z-]+(?=\]\r?$)|no_save/gm)))
        heldFor[code] = (heldFor[code] ?? 0) + 1;
      for (
        let tries = 0, mend;
        tries < 6 && (mend = /Mend with: ("[^<\n]*")\. \[/.exec(reply));
        tries++
      ) {
        const lines = mend[1].slice(1, -1).split('", then "');
        if (lines.some((line) => /^(desc|code|text|action|ed edit .*|\w+ desc)$/.test(line))) break;
        await type([...lines, 'done']);
        reply = await save('changed');
      }
      counts[reply.includes('NOT saved') ? 'undone' : 'mended']++;
      for (let left = counts.edits - editsBefore; reply.includes('NOT saved'); left--) {
        expect(left, `undoing all did not help:\n${transcript.join('\n')}`).toBeGreaterThan(-30);
        if (!(await type(['undo'])).includes('Undid')) await type(['undo skip']);
        reply = await save('changed');
      }
    }

    if (OLC_SAVES) console.log(JSON.stringify({ world: basename(world), ...counts, heldFor }));
    expect(counts.held, 'holding everything is no answer').toBeLessThan(counts.rounds * 0.7);
    expect(new Set([...edited.values()].map(({ kind }) => kind)).size).toBeGreaterThanOrEqual(5);
  },
  SAVES * 20_000,
);
