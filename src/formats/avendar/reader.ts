import { posix } from 'node:path';
import { TABLES, type Dialect } from '../../dialects/dialect.js';
import { plainFilename, type Area } from '../../world/area.js';
import { buildContents } from '../../world/contents.js';
import { keyOf, make, type Entity } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { entryOf, flagSet, MAX_VNUM } from '../../world/schema-parts.js';
import { capitalise } from '../../world/wording.js';
import {
  duplicateVnumFinding,
  type FilePlace,
  type ReadResult,
  type UnknownWord,
  type WorldFile,
} from '../format.js';
import { decodeText } from '../io/encoding.js';
import { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import { readSocial } from '../rom/texts.js';
import { EntryReader } from './entries.js';
import { readAvendarHeader } from './header.js';
import { keepValues } from './kept.js';
import { MOB_VERSIONS, readAvendarMob } from './mobs.js';
import { OBJECT_VERSIONS, readAvendarObject } from './objects.js';
import { FULL_LAYOUT, type AvendarInput } from './record.js';
import { readAvendarRoom } from './rooms.js';
import { AvendarScanner } from './scanner.js';
import { NEXT_SECTION, SectionWalker, type SectionReader } from './sections.js';

const RECORDS = {
  end: /#0\b/y,
  ending: '#0',
  resume: /^(?:V\d+\s+\d+\s*$|#\d+\s*$|#[A-Z]{3,}\b|#\$)/gm,
};
const LINES = { end: /S/y, ending: 'S', resume: /$/gm };

/** These sections are refused. The game still loads them, but converts what they hold. */
const OLD_SECTIONS = ['AREA', 'MOBOLD', 'OBJOLD'];
const RESAVE = 'Have Avendar load the area and save it again';

/**
 * Reads one file. After a syntax error it continues at the next record, so that all errors are
 * reported.
 */
export function readAvendarFile(file: WorldFile, dialect: Dialect): ReadResult {
  return new AvendarFileReader(file, dialect).read();
}

class AvendarFileReader implements AvendarInput {
  readonly scan: AvendarScanner;
  readonly words: Lexicon;
  layout = FULL_LAYOUT;
  #hasHeader = false;
  readonly #walker: SectionWalker;
  readonly #area: Area;
  readonly #entries: EntryReader;
  readonly #members: Entity[] = [];
  readonly #places = new Map<string, FilePlace>();
  readonly #unknowns = new Map<string, UnknownWord>();
  readonly #detected: { what: string; file: string }[] = [];
  readonly #unknownSections: string[] = [];

  constructor(
    private readonly file: WorldFile,
    dialect: Dialect,
  ) {
    const filename = plainFilename(posix.basename(file.name));
    this.scan = new AvendarScanner(decodeText(file.bytes));
    this.words = new Lexicon(dialect);
    this.words.onUnknown = (table, name) => this.reportUnknown(TABLES[table], name);
    this.#walker = new SectionWalker(this.scan, file.name);
    this.#area = make('area', { id: PROVISIONAL_AREA_ID, name: filename, filename, security: 9 });
    this.#entries = new EntryReader(this, this.#area);
  }

  read(): ReadResult {
    const { scan } = this;
    const walker = this.#walker;
    this.#places.set(keyOf({ kind: 'area', id: PROVISIONAL_AREA_ID }), walker.here());
    for (let name = ''; !name.startsWith('$');) {
      const succeeded = walker.attempt('The file', NEXT_SECTION, () => {
        scan.letter('a section such as #ROOMS, or #$ to end the file', '#');
        name = scan.word("section's name").toUpperCase();
        if (!name.startsWith('$')) this.#readSection(name);
      });
      if (!succeeded && scan.peek() === '') break;
    }
    const area = keepValues(this.#area, { sections: this.#unknownSections.join('\n\n') });
    area.gameWords = flagSet(this.words.gameWords);
    const read = {
      contents: buildContents(area, this.#members),
      sources: [this.file],
      places: this.#places,
      sections: walker.sections,
    };
    const unknowns = [...this.#unknowns.values()];
    return { areas: [read], findings: walker.findings, unknowns, detected: this.#detected };
  }

  #readSection(name: string): void {
    const { scan } = this;
    const entries = this.#entries;
    const readers: Record<string, SectionReader> = {
      MOBILES: { ...RECORDS, read: () => this.#readRecord('mob', readAvendarMob, MOB_VERSIONS) },
      OBJECTS: {
        ...RECORDS,
        read: () => this.#readRecord('object', readAvendarObject, OBJECT_VERSIONS),
      },
      ROOMS: { ...RECORDS, read: () => this.#readRecord('room', readAvendarRoom) },
      SPECIALS: { ...LINES, read: () => this.#readLine(() => entries.special()) },
      RESETS: { ...LINES, read: () => this.#readLine(() => entries.reset()) },
      GUILD: { ...RECORDS, end: /(?:#0\s+)?S/y, ending: 'S', read: () => entries.guildmaster() },
      SHOPS: { ...LINES, end: /0\b/y, ending: '0', read: () => entries.shop() },
      SOCIALS: { ...RECORDS, read: () => this.#readSocial() },
    };
    const reader = entryOf(readers, name);
    if (OLD_SECTIONS.includes(name))
      throw new RomSyntaxFault(`#${name} is too old a form to be read. ${RESAVE}`, scan.offset);
    if (reader && name !== 'SOCIALS' && !this.#hasHeader)
      throw new RomSyntaxFault(`expected #AREADATA before #${name}`, scan.offset);
    if (reader) this.#walker.walk(name, reader);
    else if (name === 'AREADATA') this.#readHeader();
    else this.#keepUnknownSection(name);
  }

  #keepUnknownSection(name: string): void {
    const { scan } = this;
    this.reportUnknown('section', `#${name}`);
    const start = scan.offset;
    scan.skipTo(NEXT_SECTION);
    this.#unknownSections.push(`#${name}${scan.text.slice(start, scan.offset).trimEnd()}`);
  }

  #readHeader(): void {
    const walker = this.#walker;
    const { file, line: first } = walker.here();
    walker.subject = 'The header';
    if (this.#hasHeader)
      throw new RomSyntaxFault('expected one #AREADATA, but found another', this.scan.offset);
    this.#hasHeader = true;
    this.reportDetected('Avendar');
    this.layout = readAvendarHeader(this, this.#area);
    const last = this.scan.lastLine();
    const records = [{ key: 'area', first, last }];
    walker.sections.push({ file, name: 'AREADATA', first, last, closingLine: last, records });
  }

  #readRecord(
    kind: 'mob' | 'object' | 'room',
    read: (input: AvendarInput, vnum: number, version: number) => Mob | Obj | Room,
    versions?: { oldest: number; newest: number },
  ): string {
    const { scan } = this;
    const walker = this.#walker;
    const place = walker.here();
    const start = scan.offset;
    const letter = versions
      ? scan.letter(`the next ${kind}'s V and version, or #0`, '#V')
      : scan.letter(`the next ${kind}'s #vnum, or #0`, '#');
    const version = letter === 'V' ? scan.number(`${kind}'s version`) : 1;
    const vnum = scan.number(`${kind}'s vnum`);
    const key = keyOf({ kind, id: vnum });
    walker.subject = `${capitalise(key)}, which begins on line ${place.line}`;
    if (vnum < 1 || vnum > MAX_VNUM) throw new RomSyntaxFault('no vnum is like that', start);
    if (versions && (version < versions.oldest || version > versions.newest)) {
      const wanted = `expected version ${versions.oldest} to ${versions.newest}, but found ${version}`;
      throw new RomSyntaxFault(version < versions.oldest ? `${wanted}. ${RESAVE}` : wanted, start);
    }

    const record = read(this, vnum, version);
    const earlier = this.#places.get(key);
    if (earlier) {
      walker.findings.push({ ...duplicateVnumFinding(key, earlier), kind, vnum, ...place });
      return key;
    }
    this.#places.set(key, place);
    this.#members.push(record);
    if (record.kind === 'room') this.#entries.rooms.set(vnum, record);
    if (record.kind === 'mob') this.#entries.mobs.set(vnum, record);
    return key;
  }

  #readSocial(): string | undefined {
    const social = readSocial(this, this.#members.length + 1);
    if (social) this.#members.push(social);
    return social && `social ${social.name}`;
  }

  /** Reads an entry and the comment after it, or skips a comment line. */
  #readLine(read: () => string): string | undefined {
    const key = this.scan.peek() === '*' ? undefined : read();
    this.scan.restOfLine();
    return key;
  }

  reportDetected(what: string): void {
    this.#detected.push({ what, file: this.file.name });
  }

  reportUnknown(what: string, name: string): void {
    const key = `${what} ${name}`;
    if (!this.#unknowns.has(key)) this.#unknowns.set(key, { what, name, ...this.#walker.here() });
  }
}
