// Reads one tree, or one theme by itself, as an area.
import { posix } from 'node:path';
import { directionNamed } from '../../world/directions.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import { entryOf } from '../../world/schema-parts.js';
import { wordsOf } from '../../world/wording.js';
import type { FilePlace, ReadResult, WorldFile } from '../format.js';
import { firstSegment, foldersAbove, lastSegment, parentOf } from '../io/tree.js';
import { fieldsOfClasses, isKnownClass, KEPT_CLASSES } from './classes.js';
import { readSceneryText, readTextFields } from './descriptions.js';
import { buildArea, DraftRoom, type DraftEntity } from './draft.js';
import { resolveLink } from './links.js';
import { LOCATION_FILE } from './location.js';
import { MANIFEST_FILE, readManifest, type Manifest } from './manifest.js';
import { hasMalformedMarker, readObjectText } from './object-text.js';
import { ReadLog, sourceLinesOf, type SourceLines } from './source-lines.js';
import { exitLinkName, shellSafeName } from './text.js';
import { isTheme, readNpc, readThemeRecords, type ThemeRecord } from './theme.js';
import { areaFilenameForFolder } from './writer.js';

const LOCKED_DOOR_FLAGS = ['closed', 'door', 'locked'];
const isFolder = ({ type }: WorldFile) => type === 'folder' || type === 'locked folder';

/** Every file's name must begin with the folder `top`. */
export function readTree(top: string, files: readonly WorldFile[]): ReadResult {
  const reader = new NadvshAreaReader(top, files);
  reader.readTree();
  return reader.toResult(top, { file: top });
}

export function readTheme(file: WorldFile): ReadResult {
  const stem = lastSegment(file.name).replace(/\.\w*$/, '') || 'theme';
  const reader = new NadvshAreaReader(stem.replaceAll('.', '_'), [file]);
  reader.readTheme(file);
  return reader.toResult(stem, { file: file.name });
}

class NadvshAreaReader {
  readonly #log = new ReadLog();
  readonly #files: ReadonlyMap<string, WorldFile>;
  readonly #manifest: Manifest | undefined;
  /** Keyed by path. */
  readonly #rooms = new Map<string, DraftRoom>();
  /** Mobs and objects are keyed by their whole contents, so that identical copies become one entity. */
  readonly #mobs = new Map<string, DraftEntity<Mob>>();
  readonly #objects = new Map<string, DraftEntity<Obj>>();

  constructor(
    private readonly top: string,
    private readonly sources: readonly WorldFile[],
  ) {
    this.#files = new Map(sources.map((file) => [file.name, file]));
    const manifest = this.#files.get(`${top}/${MANIFEST_FILE}`);
    this.#manifest = manifest && readManifest(manifest, this.#log);
  }

  readTree(): void {
    const [links, themes]: [WorldFile[], WorldFile[]] = [[], []];
    for (const file of this.#filesInWrittenOrder()) {
      const [folder, name] = [parentOf(file.name), lastSegment(file.name)];
      for (const path of foldersAbove(file.name).reverse().slice(1)) this.#roomAt(path);
      if (isFolder(file)) this.#roomAt(file.name);
      else if (file.type === 'link') links.push(file);
      else if (name === LOCATION_FILE) this.#roomAt(folder).locationLines.push(sourceLinesOf(file));
      else if (name === MANIFEST_FILE) continue;
      else if (folder === this.top && isTheme(file)) themes.push(file);
      else this.#readObjectFile(file);
    }
    const isExitOfTop = (path: string) =>
      parentOf(path) === this.top && directionNamed(lastSegment(path));
    if ([...this.#rooms.keys()].some(isExitOfTop)) this.#roomAt(this.top);
    for (const link of links) this.#readLink(link);
    for (const theme of themes) this.readTheme(theme);
  }

  readTheme(file: WorldFile): void {
    const records = readThemeRecords(file);
    if (records.length === 0)
      this.#log.warn({ file: file.name }, 'not-read', 'This theme is empty.');
    for (const record of records) {
      const { type, heading, place } = record;
      if (type === 'npc') this.#readNpc(record);
      else if (type === 'loc') {
        const room = this.#roomAt(this.#pathFor(heading), place);
        room.locationLines.push(record);
        room.pattern ??= heading;
      } else if (!heading) this.#log.error(place, 'This obj: line needs the name of the object.');
      else this.#objectFor(heading, record, place);
    }
  }

  toResult(name: string, place: FilePlace): ReadResult {
    this.#addSubfolderExits();
    // Play begins in the first room, so rooms outside the tree, which only a theme mentions, go last.
    const isOutsideTree = ({ path }: DraftRoom) => Number(firstSegment(path) !== this.top);
    const draft = {
      name: this.#manifest?.name ?? name,
      filename: areaFilenameForFolder(this.top),
      place,
      size: this.#manifest?.vnums,
      rooms: [...this.#rooms.values()].sort(
        (a, b) => isOutsideTree(a) - isOutsideTree(b) || (a.path < b.path ? -1 : 1),
      ),
      mobs: [...this.#mobs.values()],
      objects: [...this.#objects.values()],
    };
    const area = { ...buildArea(draft, this.#log), sources: this.sources };
    return { areas: [area], findings: this.#log.findings, unknowns: this.#log.unknowns };
  }

  /**
   * The files in the order in which olc wrote them, which is the order of extra descriptions. Any
   * others come last.
   */
  #filesInWrittenOrder(): WorldFile[] {
    const written = this.#manifest?.files.flatMap(
      (it) => this.#files.get(`${this.top}/${it}`) ?? [],
    );
    return [...new Set([...(written ?? []), ...this.sources])];
  }

  /** Returns the room for a folder, and creates it if it is new. */
  #roomAt(path: string, place: FilePlace = { file: path }): DraftRoom {
    const name = lastSegment(path);
    const isNumbered = this.#manifest && parentOf(path) === this.top && /^[1-9]\d{0,8}$/.test(name);
    const room =
      this.#rooms.get(path) ?? new DraftRoom(path, place, isNumbered ? Number(name) : undefined);
    this.#rooms.set(path, room);
    return room;
  }

  /** Makes each subfolder an exit of its parent, and gives it an exit `back` unless a link leads there. */
  #addSubfolderExits(): void {
    for (const [path, room] of this.#rooms) {
      const parent = path === '/' ? undefined : this.#rooms.get(posix.dirname(path));
      if (!parent || parent === room) continue;
      const isLocked = this.#files.get(path)?.type === 'locked folder';
      if (![...room.exits.values()].some(({ to }) => to === parent)) room.addExit('back', parent);
      parent.addExit(lastSegment(path), room, isLocked ? LOCKED_DOOR_FLAGS : []);
    }
  }

  /**
   * The path of the room that a theme's `loc:` pattern means. The pattern is a regular expression,
   * but is treated as literal text and never run.
   */
  #pathFor(pattern: string): string {
    const path = posix
      .normalize(pattern.replace(/^\^|\$$/g, '').replace(/\\(\W)/g, '$1'))
      .replace(/(.)\/$/, '$1');
    if (!path.startsWith('/')) return posix.join(this.top, path);
    const topIndex = `${path}/`.lastIndexOf(`/${this.top}/`);
    return topIndex >= 0 && this.#rooms.has(path.slice(topIndex + 1))
      ? path.slice(topIndex + 1)
      : path;
  }

  #readLink(link: WorldFile): void {
    const found = resolveLink(link, this.#files);
    const leadsToRoom = 'name' in found && (found.name === this.top || this.#rooms.has(found.name));
    const file = 'name' in found ? this.#files.get(found.name) : undefined;
    if (leadsToRoom)
      this.#roomAt(parentOf(link.name)).addExit(lastSegment(link.name), this.#roomAt(found.name));
    else if (file) this.#readObjectFile({ ...file, name: link.name });
    else {
      const fault = 'fault' in found ? found.fault : 'leads to nothing that was read';
      this.#log.warn({ file: link.name }, 'bad-link', `This link ${fault}, so it is left out.`);
    }
  }

  #readObjectFile(file: WorldFile): void {
    const [source, place] = [sourceLinesOf(file), { file: file.name }];
    const { classes, lines } = readObjectText(source.lines);
    const scenery = entryOf(this.#manifest?.sights ?? {}, file.name.slice(this.top.length + 1));
    if (classes.length === 0) {
      const message = /^\.\.\/\S*$/.test(lines.join(' '))
        ? 'This looks like a link that was copied as a plain file, so its exit is missing. Copy, unzip or upload it as a link.'
        : 'This is no object, so it is left out. One line must begin with a class marker such as "ob:", directly followed by a letter or digit.';
      this.#log.warn(place, 'not-read', message);
      return;
    }
    const { objects, extras, exits } = this.#roomAt(parentOf(file.name));
    if (!scenery) objects.push(this.#objectFor(lastSegment(file.name), source, place));
    else if ('keywords' in scenery)
      extras.push({ keywords: scenery.keywords, text: readSceneryText(lines) });
    else
      exits.set(exitLinkName(scenery.exit), {
        ...exits.get(exitLinkName(scenery.exit)),
        description: readSceneryText(lines),
      });
  }

  /** Returns the object with this name and text, and creates it if it is new. */
  #objectFor(name: string, source: SourceLines, place: FilePlace): DraftEntity<Obj> {
    const key = JSON.stringify([name, source.lines]);
    const known = this.#objects.get(key);
    if (known) return known;
    const { classes, lines } = readObjectText(source.lines);
    for (const marker of classes.filter((it) => !isKnownClass(it)))
      this.#log.unknowns.push({ ...place, what: 'object class', name: marker });
    if (classes.length === 0)
      this.#log.warn(
        place,
        'no-class',
        'This object has no class marker, so it is read as an ordinary one.',
      );
    for (const [at, line] of source.lines.entries())
      if (hasMalformedMarker(line))
        this.#log.warn(
          { ...place, line: source.first + at },
          'no-class',
          `"${line.slice(0, 3)}" is read as text, as no letter or digit follows it directly.`,
        );
    const manifestEntry = entryOf(this.#manifest?.objects ?? {}, name);
    const fields = {
      ...readTextFields(name, lines, manifestEntry),
      ...fieldsOfClasses(classes, lines[0] ?? ''),
      kept: { [KEPT_CLASSES]: classes.join(' ') },
    };
    const object = { fields, place, preferredVnum: manifestEntry?.number };
    this.#objects.set(key, object);
    return object;
  }

  #readNpc(record: ThemeRecord): void {
    const npc = readNpc(record, this.#log);
    if (!npc) return;
    const { place } = record;
    const manifestEntry = entryOf(this.#manifest?.mobs ?? {}, npc.id);
    const { long, ...texts } = readTextFields(npc.name, npc.lines, manifestEntry);
    const fields = {
      ...texts,
      ...npc.fields,
      long: manifestEntry?.long === long ? long : `${long}\n`,
      // The manifest has the punctuation that the NPC's name lost. It is used unless the name was changed.
      short: [shellSafeName(texts.short), 'someone'].includes(npc.name) ? texts.short : npc.name,
      keywords:
        manifestEntry?.keywords ??
        [...new Set(wordsOf(`${npc.id} ${npc.name}`.toLowerCase()))].join(' '),
    };
    const key = JSON.stringify([manifestEntry?.number ?? npc.id, fields]);
    const mob = this.#mobs.get(key) ?? { fields, place, preferredVnum: manifestEntry?.number };
    this.#mobs.set(key, mob);
    const path = this.#pathFor(npc.folder);
    if (path !== this.top || this.#rooms.has(path)) this.#roomAt(path, place).mobs.push(mob);
  }
}
