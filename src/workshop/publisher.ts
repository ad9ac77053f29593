import { hash } from 'node:crypto';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { BOOT_RULES, resetOfNoDoor } from '../checks/boot.js';
import { noLoadOrder } from '../checks/load-order.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { textPoolFindings } from '../checks/text-pool.js';
import { readableByGames } from '../formats/encoding.js';
import { folderOf, holds, writeFiles } from '../formats/folder.js';
import type { Folder, Format, WorldFile } from '../formats/format.js';
import { FORMATS } from '../formats/formats.js';
import { lossFindings } from '../formats/losses.js';
import { areasSharing } from '../formats/rom/shared-files.js';
import { writeLike } from '../formats/splice.js';
import { folderFor, removeFiles, wholesOf, writeFor } from '../formats/tree.js';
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
import { versionOf, whyLeftAlone } from './file-versions.js';
import { pendingImports, pendingWrites } from './pending-imports.js';
import { requireEditable, whyNotPermitted } from './permission.js';
import { dependencies, withDependencies } from './save-plan.js';
import type { Unsaved } from './unsaved.js';
import { Turns } from '../world/turns.js';

/** The setting that says which folder was saved to last. */
const LAST_FOLDER = 'lastFolder';

export interface PublishOptions {
  readonly areaDir: string;
  /** The game's `MAX_STRING`, if the admin has given it. */
  readonly textPool?: number;
}

export interface Publication {
  readonly folder: string;
  /** `needed` marks an area that was not asked for, but that another could not boot without. */
  readonly saved: readonly {
    area: Area;
    deleted: boolean;
    needed: boolean;
    /** Those of its files that changed, or all if none did. */
    files: readonly string[];
  }[];
  readonly held: readonly { area: Area; reasons: readonly string[] }[];
  /** Files that were missing, and were written again as last saved. */
  readonly restored: readonly string[];
  /** Files that were older than an import or a save elsewhere, and now match it. */
  readonly renewed: readonly string[];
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
  readonly #turns = new Turns();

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

  /** Tells this area folder from that of another server of the same world. */
  get #home(): string {
    return hash('sha256', `${hostname()} ${resolve(this.options.areaDir)}`);
  }

  /** Saves the areas that can be saved, and completes the folder. */
  publish(account: Account, areaIds: readonly number[]): Promise<Publication> {
    return this.inTurn(() => this.#publish(account, areaIds)).catch((error: unknown) =>
      this.#failed(error),
    );
  }

  /** Runs work that reads or moves the saved state, while no save is under way. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#turns.run(work);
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
    await this.#turns.idle();
  }

  async #publish(account: Account, wanted: readonly number[]): Promise<Publication> {
    const folder = folderFor(this.#format, this.options.areaDir);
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
    const pending = await pendingImports(this.store);
    const home = await this.store.setting(LAST_FOLDER);
    const isStale = home !== undefined && home !== this.#home;
    const { behind, notices } = await this.#behind(
      untouched.filter(({ area }) => isStale || pending.get(area.id)?.outdated.length),
      folder,
    );
    const isNew = (file: WorldFile) => !holds(folder, file);
    const edited = await this.#render([...written, ...parted.filter((it) => !behind.includes(it))]);
    const changed = edited.filter(isNew).map(({ name }) => name);
    const caughtUp = [
      ...(await this.#render(behind)).filter(isNew),
      ...(await this.#render(missing.filter((it) => !behind.includes(it)))).filter(
        ({ name }) => !folder.has(name),
      ),
    ];
    const savedChanges = changes.filter((it) =>
      [...areasTouched([it])].every((id) => savingIds.has(id)),
    );
    const former = [
      ...this.#namesOf(saving.flatMap(({ saved }) => saved ?? [])),
      ...[...saving, ...behind].flatMap(({ area }) => pending.get(area.id)?.outdated ?? []),
    ];
    await this.#write(folder, [...edited, ...caughtUp], listed, former, savedChanges);
    if (home !== this.#home)
      await this.queue.add({ settings: [{ key: LAST_FOLDER, value: this.#home }] });
    if (pending.size > 0) {
      for (const it of behind.flatMap(({ area }) => pending.get(area.id) ?? []))
        pending.set(it.area, { ...it, outdated: [] });
      for (const { area } of saving) pending.delete(area.id);
      await this.queue.add(pendingWrites(pending));
    }

    const shown = (names: readonly string[]) => wholesOf(this.#format, names);
    return {
      folder: this.options.areaDir,
      saved: saving.map(({ area, present, saved }) => {
        const names = this.#namesOf([present ?? saved ?? []].flat());
        const files = names.filter((name) => changed.includes(name));
        const needed = !wanted.includes(area.id);
        return { area, deleted: !present, needed, files: shown(files.length > 0 ? files : names) };
      }),
      held: asked
        .filter((it) => !saving.includes(it))
        .map((it) => ({
          area: it.area,
          reasons: blockers(it).flatMap((other) => reasonsFor(it, other)),
        })),
      restored: shown(caughtUp.flatMap(({ name }) => (folder.has(name) ? [] : name))),
      renewed: shown(caughtUp.flatMap(({ name }) => (folder.has(name) ? name : []))),
      warnings: [...written.flatMap((it) => this.#warnings(it)), ...pool, ...notices],
    };
  }

  #namesOf(areas: readonly Contents[]): string[] {
    return areas.flatMap((it) => this.#format.filenames(it));
  }

  /** Of areas whose files may be out of date, those that can be renewed, and why the rest cannot. */
  async #behind(
    areas: readonly Contents[],

    folder: Folder,
  ): Promise<{ behind: Contents[]; notices: Finding[] }> {
    const [behind, notices]: [Contents[], Finding[]] = [[], []];
    for (const contents of areas) {
      if (contents.area.flags.includes('no_save')) continue;
      const message = (await this.#foreignFiles(contents, folder)).join(' ');
      if (message) notices.push({ severity: 'warning', code: 'changed-file', message });
      else behind.push(contents);
    }
    return { behind, notices };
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

  #foreignFiles(contents: Contents | undefined, folder: Folder): Promise<string[]> {
    const files = this.#namesOf(contents ? [contents] : []).flatMap((it) => folder.read(it) ?? []);
    return whyLeftAlone(files, this.options.areaDir, this.store, this.#format);
  }

  async #write(
    folder: Folder,
    files: readonly WorldFile[],
    listed: readonly Contents[],
    former: readonly string[],
    changes: readonly Change[],
  ): Promise<void> {
    const inUse = new Set(this.#namesOf(listed).map((name) => name.toLowerCase()));
    const retired = [...new Set(former)].filter((name) => !inUse.has(name.toLowerCase()));
    const remaining = {
      ...folder,
      has: (name: string) => !retired.includes(name) && folder.has(name),
    };
    const index = this.#format.index(listed, remaining);

    // Recorded first, so that after a crash the new files are still known to be ours.
    await this.queue.add({ files: files.map(versionOf) });
    const differing = [...files, ...index].filter((file) => !holds(folder, file));
    await writeFor(this.#format, this.options.areaDir, differing);
    const { saved, rollBack } = this.unsaved.markSaved(changes);
    await this.queue.add({ saved }, rollBack);

    for (const file of retired.flatMap((name) => folder.read(name) ?? [])) {
      if (await this.store.knowsFile(versionOf(file)))
        await removeFiles(this.#format, this.options.areaDir, [file.name]);
    }
  }

  #failed(error: unknown): never {
    return refuse(
      `Could not save to ${this.options.areaDir}: ${reasonFor(error)}\nYour edits are safe. Try again once that is mended.`,
    );
  }

  async #render(areas: readonly Contents[]): Promise<WorldFile[]> {
    const originals = folderOf(await this.store.originals(this.#namesOf(areas)));
    return areas
      .flatMap((contents) => writeLike(contents, originals, this.#format, this.setting.dialect))
      .map((file) => ({ ...file, bytes: readableByGames(file.bytes, this.#format) }));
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
