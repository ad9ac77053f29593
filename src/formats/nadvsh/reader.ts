// Reads one tree, or one theme by itself, as an area.
import { posix } from 'node:path';
import { directionNamed } from '../../world/directions.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import { entryOf } from '../../world/parts.js';
import { wordsOf } from '../../world/wording.js';
import type { Place, Reading, WorldFile } from '../format.js';
import { foldersAbove, lastOf, parentOf, topOf } from '../io/tree.js';
import { isKnownClass, KEPT_CLASSES, meaningOf } from './classes.js';
import { DraftRoom, finished, type DraftThing } from './draft.js';
import { destinationOf } from './links.js';
import { LOCATION_FILE } from './location.js';
import { MANIFEST_FILE, readManifest, type Manifest } from './manifest.js';
import { isMisMarked, readObjectText } from './object-text.js';
import { Notes, passageOf, type Passage } from './passage.js';
import { exitWord, plainName } from './text.js';
import { isTheme, readNpc, recordsOf, type ThemeRecord } from './theme.js';
import { sightIn, textsOf } from './things.js';
import { filenameFor } from './writer.js';

const LOCKED = ['closed', 'door', 'locked'];
const isFolder = ({ type }: WorldFile) => type === 'folder' || type === 'locked folder';

/** The files' names all begin with the folder `top`. */
export function readTree(top: string, files: readonly WorldFile[]): Reading {
  const reader = new AreaReader(top, files);
  reader.readTree();
  return reader.reading(top, { file: top });
}

export function readTheme(file: WorldFile): Reading {
  const stem = lastOf(file.name).replace(/\.\w*$/, '') || 'theme';
  const reader = new AreaReader(stem.replaceAll('.', '_'), [file]);
  reader.readTheme(file);
  return reader.reading(stem, { file: file.name });
}

class AreaReader {
  readonly #notes = new Notes();
  readonly #files: ReadonlyMap<string, WorldFile>;
  readonly #manifest: Manifest | undefined;
  /** By path. */
  readonly #rooms = new Map<string, DraftRoom>();
  /** By all that is said of them, so that one thing in several places is one entity. */
  readonly #mobs = new Map<string, DraftThing<Mob>>();
  readonly #objects = new Map<string, DraftThing<Obj>>();

  constructor(
    private readonly top: string,
    private readonly sources: readonly WorldFile[],
  ) {
    this.#files = new Map(sources.map((file) => [file.name, file]));
    const manifest = this.#files.get(`${top}/${MANIFEST_FILE}`);
    this.#manifest = manifest && readManifest(manifest, this.#notes);
  }

  readTree(): void {
    const [links, themes]: [WorldFile[], WorldFile[]] = [[], []];
    for (const file of this.#inOrder()) {
      const [folder, name] = [parentOf(file.name), lastOf(file.name)];
      for (const path of foldersAbove(file.name).reverse().slice(1)) this.#room(path);
      if (isFolder(file)) this.#room(file.name);
      else if (file.type === 'link') links.push(file);
      else if (name === LOCATION_FILE) this.#room(folder).passages.push(passageOf(file));
      else if (name === MANIFEST_FILE) continue;
      else if (folder === this.top && isTheme(file)) themes.push(file);
      else this.#readObjectFile(file);
    }
    const isWayOn = (path: string) => parentOf(path) === this.top && directionNamed(lastOf(path));
    if ([...this.#rooms.keys()].some(isWayOn)) this.#room(this.top);
    for (const link of links) this.#readLink(link);
    for (const theme of themes) this.readTheme(theme);
  }

  readTheme(file: WorldFile): void {
    const records = recordsOf(file);
    if (records.length === 0)
      this.#notes.warn({ file: file.name }, 'not-read', 'This theme is empty.');
    for (const record of records) {
      const { type, heading, place } = record;
      if (type === 'npc') this.#readNpc(record);
      else if (type === 'loc') {
        const room = this.#room(this.#pathFor(heading), place);
        room.passages.push(record);
        room.pattern ??= heading;
      } else if (!heading) this.#notes.fail(place, 'This obj: line needs the name of the object.');
      else this.#object(heading, record, place);
    }
  }

  reading(name: string, place: Place): Reading {
    this.#nest();
    // Play begins in the first room, which should not be one that only a theme speaks of.
    const isElsewhere = ({ path }: DraftRoom) => Number(topOf(path) !== this.top);
    const draft = {
      name: this.#manifest?.name ?? name,
      filename: filenameFor(this.top),
      place,
      size: this.#manifest?.vnums,
      rooms: [...this.#rooms.values()].sort(
        (a, b) => isElsewhere(a) - isElsewhere(b) || (a.path < b.path ? -1 : 1),
      ),
      mobs: [...this.#mobs.values()],
      objects: [...this.#objects.values()],
    };
    const area = { ...finished(draft, this.#notes), sources: this.sources };
    return { areas: [area], findings: this.#notes.findings, unknowns: this.#notes.unknowns };
  }

  /** As they were written, which is the order of extra descriptions. Other files come last. */
  #inOrder(): WorldFile[] {
    const written = this.#manifest?.files.flatMap(
      (it) => this.#files.get(`${this.top}/${it}`) ?? [],
    );
    return [...new Set([...(written ?? []), ...this.sources])];
  }

  #room(path: string, place: Place = { file: path }): DraftRoom {
    const name = lastOf(path);
    const isNumbered = this.#manifest && parentOf(path) === this.top && /^[1-9]\d{0,8}$/.test(name);
    const room =
      this.#rooms.get(path) ?? new DraftRoom(path, place, isNumbered ? Number(name) : undefined);
    this.#rooms.set(path, room);
    return room;
  }

  /** A folder within another is an exit of it. The way out is `back`, if no link leads there. */
  #nest(): void {
    for (const [path, room] of this.#rooms) {
      const parent = path === '/' ? undefined : this.#rooms.get(posix.dirname(path));
      if (!parent || parent === room) continue;
      const isLocked = this.#files.get(path)?.type === 'locked folder';
      if (![...room.exits.values()].some(({ to }) => to === parent)) room.lead('back', parent);
      parent.lead(lastOf(path), room, isLocked ? LOCKED : []);
    }
  }

  /** The room that a theme means. A pattern is never run: it only matches what it spells. */
  #pathFor(pattern: string): string {
    const path = posix
      .normalize(pattern.replace(/^\^|\$$/g, '').replace(/\\(\W)/g, '$1'))
      .replace(/(.)\/$/, '$1');
    if (!path.startsWith('/')) return posix.join(this.top, path);
    const within = `${path}/`.lastIndexOf(`/${this.top}/`);
    return within >= 0 && this.#rooms.has(path.slice(within + 1)) ? path.slice(within + 1) : path;
  }

  #readLink(link: WorldFile): void {
    const found = destinationOf(link, this.#files);
    const far = 'name' in found && (found.name === this.top || this.#rooms.has(found.name));
    const file = 'name' in found ? this.#files.get(found.name) : undefined;
    if (far) this.#room(parentOf(link.name)).lead(lastOf(link.name), this.#room(found.name));
    else if (file) this.#readObjectFile({ ...file, name: link.name });
    else {
      const fault = 'fault' in found ? found.fault : 'leads to nothing that was read';
      this.#notes.warn({ file: link.name }, 'bad-link', `This link ${fault}, so it is left out.`);
    }
  }

  #readObjectFile(file: WorldFile): void {
    const [passage, place] = [passageOf(file), { file: file.name }];
    const { classes, lines } = readObjectText(passage.lines);
    const sight = entryOf(this.#manifest?.sights ?? {}, file.name.slice(this.top.length + 1));
    if (classes.length === 0) {
      const message = /^\.\.\/\S*$/.test(lines.join(' '))
        ? 'This looks like a link that was copied as a plain file, so its exit is missing. Copy, unzip or upload it as a link.'
        : 'This is no object, so it is left out. One line must begin with a class marker such as "ob:", directly followed by a letter or digit.';
      this.#notes.warn(place, 'not-read', message);
      return;
    }
    const { objects, extras, exits } = this.#room(parentOf(file.name));
    if (!sight) objects.push(this.#object(lastOf(file.name), passage, place));
    else if ('keywords' in sight) extras.push({ keywords: sight.keywords, text: sightIn(lines) });
    else
      exits.set(exitWord(sight.exit), {
        ...exits.get(exitWord(sight.exit)),
        description: sightIn(lines),
      });
  }

  #object(name: string, passage: Passage, place: Place): DraftThing<Obj> {
    const key = JSON.stringify([name, passage.lines]);
    const known = this.#objects.get(key);
    if (known) return known;
    const { classes, lines } = readObjectText(passage.lines);
    for (const marker of classes.filter((it) => !isKnownClass(it)))
      this.#notes.unknowns.push({ ...place, what: 'object class', name: marker });
    if (classes.length === 0)
      this.#notes.warn(
        place,
        'no-class',
        'This object has no class marker, so it is read as an ordinary one.',
      );
    for (const [at, line] of passage.lines.entries())
      if (isMisMarked(line))
        this.#notes.warn(
          { ...place, line: passage.first + at },
          'no-class',
          `"${line.slice(0, 3)}" is read as text, as no letter or digit follows it directly.`,
        );
    const label = entryOf(this.#manifest?.objects ?? {}, name);
    const fields = {
      ...textsOf(name, lines, label),
      ...meaningOf(classes, lines[0] ?? ''),
      kept: { [KEPT_CLASSES]: classes.join(' ') },
    };
    const object = { fields, place, wanted: label?.number };
    this.#objects.set(key, object);
    return object;
  }

  #readNpc(record: ThemeRecord): void {
    const npc = readNpc(record, this.#notes);
    if (!npc) return;
    const { place } = record;
    const label = entryOf(this.#manifest?.mobs ?? {}, npc.id);
    const { long, ...texts } = textsOf(npc.name, npc.lines, label);
    const fields = {
      ...texts,
      ...npc.fields,
      long: label?.long === long ? long : `${long}\n`,
      // The label has the marks that the name lost, unless the name has since been changed.
      short: [plainName(texts.short), 'someone'].includes(npc.name) ? texts.short : npc.name,
      keywords:
        label?.keywords ?? [...new Set(wordsOf(`${npc.id} ${npc.name}`.toLowerCase()))].join(' '),
    };
    const key = JSON.stringify([label?.number ?? npc.id, fields]);
    const mob = this.#mobs.get(key) ?? { fields, place, wanted: label?.number };
    this.#mobs.set(key, mob);
    const path = this.#pathFor(npc.folder);
    if (path !== this.top || this.#rooms.has(path)) this.#room(path, place).mobs.push(mob);
  }
}
