import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { BOOT_RULES, resetOfNoDoor } from '../checks/boot.js';
import { noLoadOrder } from '../checks/load-order.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { textPoolFindings } from '../checks/text-pool.js';
import { readableByGames } from '../formats/encoding.js';
import { folderAt, folderOf, writeFiles } from '../formats/folder.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS } from '../formats/formats.js';
import { lossFindings } from '../formats/losses.js';
import { areasSharing } from '../formats/rom/shared-files.js';
import { writeLike } from '../formats/splice.js';
import type { Store } from '../store/store.js';
import type { Account } from '../world/account.js';
import { freeFilename, type Area } from '../world/area.js';
import { areasTouched, type Change } from '../world/change.js';
import { entitiesOf, gather, type Contents } from '../world/contents.js';
import { label, make } from '../world/entity.js';
import { formatFinding, isError, type Finding } from '../world/finding.js';
import { reasonFor, refuse } from '../world/refusal.js';
import { World } from '../world/world.js';
import type { CommitQueue } from './commit-queue.js';
import { versionOf } from './file-versions.js';
import { requireEditable, whyNotPermitted } from './permission.js';
import { dependencies, withDependencies } from './save-plan.js';
import type { Unsaved } from './unsaved.js';

export interface PublishOptions {
  readonly areaDir: string;
  /** The game's `MAX_STRING`, if the admin has given it. */
  readonly textPool?: number;
}

export interface Publication {
  readonly folder: string;
  /** `needed` marks an area that was not asked for, but that another could not boot without. */
  readonly saved: readonly { area: Area; deleted: boolean; needed: boolean }[];
  readonly held: readonly { area: Area; reasons: readonly string[] }[];
  /** Areas whose files were missing, and were written again as last saved. */
  readonly restored: readonly Area[];
  readonly warnings: readonly Finding[];
}

/** An area at the moment when a save began. Builders go on editing while it is written. */
interface Candidate {
  readonly area: Area;
  /** Undefined if it has been deleted. */
  readonly present: Contents | undefined;
  readonly saved: Contents | undefined;
  /** Why it may not be written. */
  readonly reasons: string[];
}

/** `asave`: writes the game's files, and never a set of them that would not boot. */
export class Publisher {
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly setting: Setting,
    private readonly unsaved: Unsaved,
    private readonly store: Store,
    private readonly queue: CommitQueue,
    private readonly options: PublishOptions,
  ) {}

  get #format(): Format {
    return FORMATS[this.setting.dialect.format];
  }

  /** Saves the areas that can be saved, and completes the folder. */
  publish(account: Account, areaIds: readonly number[]): Promise<Publication> {
    const result = this.#last.then(() => this.#publish(account, areaIds));
    this.#last = result.catch(() => undefined);
    return result.catch((error: unknown) => this.#failed(error));
  }

  /** Copies every help into one file that the game does not load, and gives its path. */
  async backUpHelps(account: Account): Promise<string> {
    const { world, dialect } = this.setting;
    const helps = [...world.all('help')];
    if (helps.length === 0) refuse('There are no helps to back up.');
    for (const help of helps) requireEditable(account, world.areaOf(help));
    const filename = freeFilename(
      'help.bak',
      world.areas().map((area) => area.filename),
    );
    const files = FORMATS.rom.write(gather(make('area', { id: 1, filename }), helps), dialect);
    await writeFiles(this.options.areaDir, files).catch((error: unknown) => this.#failed(error));
    return join(this.options.areaDir, filename);
  }

  async idle(): Promise<void> {
    await this.#last;
  }

  async #publish(account: Account, wanted: readonly number[]): Promise<Publication> {
    const folder = folderAt(this.options.areaDir);
    const changes = this.unsaved.changes();
    const needs = dependencies(changes);
    const considered = withDependencies(wanted, needs);
    const candidates = this.#candidates(account, considered);
    for (const it of candidates) {
      if (considered.has(it.area.id))
        it.reasons.push(...(await this.#foreignFiles(it.present, folder)));
    }

    const blockers = ({ area }: Candidate) => {
      const together = withDependencies([area.id], needs);
      return candidates.filter((it) => together.has(it.area.id) && it.reasons.length > 0);
    };
    const asked = candidates.filter(({ area }) => wanted.includes(area.id));
    const free = asked.filter((it) => blockers(it).length === 0).map(({ area }) => area.id);
    const savingIds = withDependencies(free, needs);
    const saving = candidates.filter(({ area }) => savingIds.has(area.id));
    const listed = candidates.flatMap((it) => (saving.includes(it) ? it.present : it.saved) ?? []);

    const pool =
      this.#format === FORMATS.rom
        ? textPoolFindings(listed.flatMap(entitiesOf), this.options.textPool)
        : [];
    if (pool.some(isError)) refuse(pool.map(formatFinding).join('\n'));
    this.#requireLoadOrder(listed);

    const written = saving.flatMap(({ present }) => present ?? []);
    const untouched = listed.filter((it) => !written.includes(it));
    const missing = untouched.filter(
      (it) => !this.#format.filenames(it).every((name) => folder.has(name)),
    );
    const isRegrouped =
      listed.some(({ area }) => !folder.has(area.filename)) || saving.some((it) => !it.present);
    const parted = isRegrouped ? await this.#stillShared(untouched, folder) : [];
    const files = [
      ...(await this.#render([...written, ...parted])),
      ...(await this.#render(missing)).filter(({ name }) => !folder.has(name)),
    ];
    const savedChanges = changes.filter((it) =>
      [...areasTouched([it])].every((id) => savingIds.has(id)),
    );
    await this.#write(folder, files, listed, saving, savedChanges);

    return {
      folder: this.options.areaDir,
      saved: saving.map(({ area, present }) => ({
        area,
        deleted: !present,
        needed: !wanted.includes(area.id),
      })),
      held: asked
        .filter((it) => !saving.includes(it))
        .map((it) => ({
          area: it.area,
          reasons: blockers(it).flatMap((other) => reasonsFor(it, other)),
        })),
      restored: missing.map(({ area }) => area),
      warnings: [...written.flatMap((it) => this.#warnings(it)), ...pool],
    };
  }

  #candidates(account: Account, considered: ReadonlySet<number>): Candidate[] {
    const { world } = this.setting;
    const changed = this.unsaved.areas();
    const areas = [...new Set([...world.areas(), ...changed])].sort((a, b) => a.id - b.id);
    return areas.map((area) => {
      const present = world.has('area', area.id) ? world.contents(area) : undefined;
      const saved = changed.includes(area) ? this.unsaved.savedContents(area.id) : present;
      const reasons = considered.has(area.id) ? this.#faults(account, area, present) : [];
      return { area, present, saved, reasons };
    });
  }

  #faults(account: Account, area: Area, contents: Contents | undefined): string[] {
    const why = whyNotPermitted(account, area);
    if (why) return [why];
    if (contents && area.flags.includes('no_save')) {
      return [
        `It is flagged no_save. To lift that, type "aedit ${area.id}", then "flags no_save".`,
      ];
    }
    // A door that another area's file resets is part of this one's booting too.
    const visitors = this.setting.world
      .areas()
      .filter(
        (it) =>
          it !== area &&
          it.elsewhere.some(
            (entry) => 'room' in entry && contents?.room.some(({ vnum }) => vnum === entry.room),
          ),
      );
    return [
      ...findingsIn(contents ? entitiesOf(contents) : [], BOOT_RULES, this.setting),
      ...findingsIn(visitors, [resetOfNoDoor], this.setting),
    ].map(formatFinding);
  }

  /** Areas as they were last saved count too, so each area may be sound and the folder not. */
  #requireLoadOrder(listed: readonly Contents[]): void {
    const { dialect } = this.setting;
    if (!dialect.resetsNeedOrder) return;
    const entities = listed.flatMap(entitiesOf);
    const faults = findingsIn(entities, [noLoadOrder], { world: new World(entities), dialect });
    if (faults.length === 0) return;
    refuse(
      [
        'Nothing was saved, as the folder would not boot.',
        ...faults.map(formatFinding),
        'If that is mended already, save its area too: "asave changed".',
      ].join('\n'),
    );
  }

  /** The areas whose files still hold others too. Those get their own, and must not load twice. */
  async #stillShared(areas: readonly Contents[], folder: Folder): Promise<Contents[]> {
    if (this.#format !== FORMATS.rom) return [];
    const shared = areas.filter(({ area }) => {
      const file = folder.read(area.filename);
      return file && areasSharing(file, this.setting.dialect).length > 0;
    });
    for (const contents of shared) {
      const reasons = await this.#foreignFiles(contents, folder);
      if (reasons.length > 0) refuse(reasons.join('\n'));
    }
    return shared;
  }

  /** Someone else's file, or one that was changed by hand, is never overwritten. */
  async #foreignFiles(contents: Contents | undefined, folder: Folder): Promise<string[]> {
    const reasons = [];
    for (const name of contents ? this.#format.filenames(contents) : []) {
      const file = folder.read(name);
      if (!file || (await this.store.knowsFile(versionOf(file)))) continue;
      const path = join(this.options.areaDir, file.name);
      reasons.push(
        `${path} is not as olc last read or wrote it, so it is left alone.`,
        `To take its changes in and keep yours, run "olc import --merge ${path}". If it is not wanted, move it away.`,
      );
    }
    return reasons;
  }

  async #write(
    folder: Folder,
    files: readonly WorldFile[],
    listed: readonly Contents[],
    saving: readonly Candidate[],
    changes: readonly Change[],
  ): Promise<void> {
    const namesOf = (all: readonly Contents[]) => all.flatMap((it) => this.#format.filenames(it));
    const inUse = new Set(namesOf(listed).map((name) => name.toLowerCase()));
    const retired = namesOf(saving.flatMap(({ saved }) => saved ?? [])).filter(
      (name) => !inUse.has(name.toLowerCase()),
    );
    const remaining = {
      ...folder,
      has: (name: string) => !retired.includes(name) && folder.has(name),
    };
    const index = this.#format.index(listed, remaining);

    // Recorded first, so that after a crash the new files are still known to be ours.
    await this.queue.add({ files: files.map(versionOf) });
    const differing = [...files, ...index].filter(
      ({ name, bytes }) => !folder.read(name)?.bytes.equals(bytes),
    );
    await writeFiles(this.options.areaDir, differing);
    const { saved, rollBack } = this.unsaved.markSaved(changes);
    await this.queue.add({ saved }, rollBack);

    for (const file of retired.flatMap((name) => folder.read(name) ?? [])) {
      if (await this.store.knowsFile(versionOf(file)))
        await rm(join(this.options.areaDir, file.name));
    }
  }

  #failed(error: unknown): never {
    return refuse(
      `Could not save to ${this.options.areaDir}: ${reasonFor(error)}\nYour edits are safe. Try again once that is mended.`,
    );
  }

  async #render(areas: readonly Contents[]): Promise<WorldFile[]> {
    const names = areas.flatMap((it) => this.#format.filenames(it));
    const originals = folderOf(await this.store.originals(names));
    return areas
      .flatMap((contents) => writeLike(contents, originals, this.#format, this.setting.dialect))
      .map(({ name, bytes }) => ({ name, bytes: readableByGames(bytes) }));
  }

  #warnings(contents: Contents): Finding[] {
    return [
      ...findingsIn(entitiesOf(contents), [outsideReference], this.setting),
      ...lossFindings(contents, this.#format, this.setting.dialect),
    ];
  }
}

function reasonsFor(held: Candidate, blocker: Candidate): string[] {
  if (blocker === held) return held.reasons;
  return [
    `It can only be saved together with ${label(blocker.area)}, which cannot be:`,
    ...blocker.reasons,
  ];
}
