import { posix } from 'node:path';
import { TABLES, type Dialect } from '../../dialects/dialect.js';
import { plainFilename, type Area } from '../../world/area.js';
import { gather } from '../../world/contents.js';
import { keyOf, make, type Entity } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import { entryOf, flagSet, MAX_VNUM } from '../../world/parts.js';
import type { Room } from '../../world/room.js';
import { capitalise } from '../../world/wording.js';
import { decodeText } from '../io/encoding.js';
import { definedTwice, type Place, type Reading, type Unknown, type WorldFile } from '../format.js';
import { Lexicon } from '../lexicon.js';
import { AREA } from '../rom/record.js';
import { SyntaxFault } from '../rom/scanner.js';
import { readSocial } from '../rom/texts.js';
import { Entries } from './entries.js';
import { readHeader } from './header.js';
import { keep } from './kept.js';
import { MOB_VERSIONS, readMob } from './mobs.js';
import { OBJECT_VERSIONS, readObject } from './objects.js';
import { FULL_LAYOUT, type Input } from './record.js';
import { readRoom } from './rooms.js';
import { AvendarScanner } from './scanner.js';
import { NEXT_SECTION, SectionWalker, type Plan } from './sections.js';

const RECORDS = {
  end: /#0\b/y,
  ending: '#0',
  resume: /^(?:V\d+\s+\d+\s*$|#\d+\s*$|#[A-Z]{3,}\b|#\$)/gm,
};
const LINES = { end: /S/y, ending: 'S', resume: /$/gm };

/** The game still loads these, but converts what they hold. */
const OLD_SECTIONS = ['AREA', 'MOBOLD', 'OBJOLD'];
const RESAVE = 'Have Avendar load the area and save it again';

/** Reads one file. After a fault it goes on from the next record, so as to report them all. */
export function readAreaFile(file: WorldFile, dialect: Dialect): Reading {
  return new FileReader(file, dialect).read();
}

class FileReader implements Input {
  readonly scan: AvendarScanner;
  readonly words: Lexicon;
  layout = FULL_LAYOUT;
  #hasHeader = false;
  readonly #walker: SectionWalker;
  readonly #area: Area;
  readonly #entries: Entries;
  readonly #members: Entity[] = [];
  readonly #places = new Map<string, Place>();
  readonly #unknowns = new Map<string, Unknown>();
  readonly #detected: { what: string; file: string }[] = [];
  readonly #unknownSections: string[] = [];

  constructor(
    private readonly file: WorldFile,
    dialect: Dialect,
  ) {
    const filename = plainFilename(posix.basename(file.name));
    this.scan = new AvendarScanner(decodeText(file.bytes));
    this.words = new Lexicon(dialect);
    this.words.onUnknown = (table, name) => this.unknown(TABLES[table], name);
    this.#walker = new SectionWalker(this.scan, file.name);
    this.#area = make('area', { id: AREA, name: filename, filename, security: 9 });
    this.#entries = new Entries(this, this.#area);
  }

  read(): Reading {
    const { scan } = this;
    const walker = this.#walker;
    this.#places.set(keyOf({ kind: 'area', id: AREA }), walker.here());
    for (let name = ''; !name.startsWith('$');) {
      const isSound = walker.attempt('The file', NEXT_SECTION, () => {
        scan.letter('a section such as #ROOMS, or #$ to end the file', '#');
        name = scan.word("section's name").toUpperCase();
        if (!name.startsWith('$')) this.#section(name);
      });
      if (!isSound && scan.peek() === '') break;
    }
    const area = keep(this.#area, { sections: this.#unknownSections.join('\n\n') });
    area.gameWords = flagSet(this.words.gameWords);
    const read = {
      contents: gather(area, this.#members),
      sources: [this.file],
      places: this.#places,
      sections: walker.sections,
    };
    const unknowns = [...this.#unknowns.values()];
    return { areas: [read], findings: walker.findings, unknowns, detected: this.#detected };
  }

  #section(name: string): void {
    const { scan } = this;
    const entries = this.#entries;
    const plans: Record<string, Plan> = {
      MOBILES: { ...RECORDS, read: () => this.#record('mob', readMob, MOB_VERSIONS) },
      OBJECTS: { ...RECORDS, read: () => this.#record('object', readObject, OBJECT_VERSIONS) },
      ROOMS: { ...RECORDS, read: () => this.#record('room', readRoom) },
      SPECIALS: { ...LINES, read: () => this.#line(() => entries.special()) },
      RESETS: { ...LINES, read: () => this.#line(() => entries.reset()) },
      GUILD: { ...RECORDS, end: /(?:#0\s+)?S/y, ending: 'S', read: () => entries.guildmaster() },
      SHOPS: { ...LINES, end: /0\b/y, ending: '0', read: () => entries.shop() },
      SOCIALS: { ...RECORDS, read: () => this.#social() },
    };
    const plan = entryOf(plans, name);
    if (OLD_SECTIONS.includes(name))
      throw new SyntaxFault(`#${name} is too old a form to be read. ${RESAVE}`, scan.offset);
    if (plan && name !== 'SOCIALS' && !this.#hasHeader)
      throw new SyntaxFault(`expected #AREADATA before #${name}`, scan.offset);
    if (plan) this.#walker.walk(name, plan);
    else if (name === 'AREADATA') this.#header();
    else this.#unknownSection(name);
  }

  #unknownSection(name: string): void {
    const { scan } = this;
    this.unknown('section', `#${name}`);
    const start = scan.offset;
    scan.skipTo(NEXT_SECTION);
    this.#unknownSections.push(`#${name}${scan.text.slice(start, scan.offset).trimEnd()}`);
  }

  #header(): void {
    const walker = this.#walker;
    const { file, line: first } = walker.here();
    walker.subject = 'The header';
    if (this.#hasHeader)
      throw new SyntaxFault('expected one #AREADATA, but found another', this.scan.offset);
    this.#hasHeader = true;
    this.detected('Avendar');
    this.layout = readHeader(this, this.#area);
    const last = this.scan.lastLine();
    const records = [{ key: 'area', first, last }];
    walker.sections.push({ file, name: 'AREADATA', first, last, closing: last, records });
  }

  #record(
    kind: 'mob' | 'object' | 'room',
    read: (input: Input, vnum: number, version: number) => Mob | Obj | Room,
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
    if (vnum < 1 || vnum > MAX_VNUM) throw new SyntaxFault('no vnum is like that', start);
    if (versions && (version < versions.oldest || version > versions.newest)) {
      const wanted = `expected version ${versions.oldest} to ${versions.newest}, but found ${version}`;
      throw new SyntaxFault(version < versions.oldest ? `${wanted}. ${RESAVE}` : wanted, start);
    }

    const record = read(this, vnum, version);
    const earlier = this.#places.get(key);
    if (earlier) {
      walker.findings.push({ ...definedTwice(key, earlier), kind, vnum, ...place });
      return key;
    }
    this.#places.set(key, place);
    this.#members.push(record);
    if (record.kind === 'room') this.#entries.rooms.set(vnum, record);
    if (record.kind === 'mob') this.#entries.mobs.set(vnum, record);
    return key;
  }

  #social(): string | undefined {
    const social = readSocial(this, this.#members.length + 1);
    if (social) this.#members.push(social);
    return social && `social ${social.name}`;
  }

  /** An entry and the comment after it, or a line that is all comment. */
  #line(read: () => string): string | undefined {
    const key = this.scan.peek() === '*' ? undefined : read();
    this.scan.restOfLine();
    return key;
  }

  detected(what: string): void {
    this.#detected.push({ what, file: this.file.name });
  }

  unknown(what: string, name: string): void {
    const key = `${what} ${name}`;
    if (!this.#unknowns.has(key)) this.#unknowns.set(key, { what, name, ...this.#walker.here() });
  }
}
