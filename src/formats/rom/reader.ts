import { TABLES, type Dialect } from '../../dialects/dialect.js';
import { keyOf, type Entity, type VnumKind } from '../../world/entity.js';
import { isError, type Finding } from '../../world/finding.js';
import { MAX_VNUM } from '../../world/parts.js';
import { capitalise } from '../../world/wording.js';
import { decodeText } from '../io/encoding.js';
import { definedTwice, type Place, type Reading, type Unknown, type WorldFile } from '../format.js';
import { Lexicon } from '../lexicon.js';
import { assemble, type Parts } from './assemble.js';
import {
  keyOfAttachment,
  readReset,
  readShop,
  readSpecial,
  type Attachment,
} from './attachments.js';
import { foreignFormatOf } from './foreign.js';
import {
  KEYED_FORM,
  MERC_HEADER,
  readKeyedHeader,
  readMercHeader,
  readOldHeader,
  type Header,
} from './header.js';
import { EMBEDDED, readMob, withEmbeddedPrograms } from './mobs.js';
import { OLD_MOB, OLD_OBJECT, readOldMob, readOldObject } from './old-records.js';
import { Outline } from './outline.js';
import { readObject } from './objects.js';
import type { Input } from './record.js';
import { readRoom } from './rooms.js';
import { Scanner, SyntaxFault } from './scanner.js';
import { readHelp, readProgram, readSocial } from './texts.js';

const NEXT_RECORD = /^#(?:\d+\s*$|[A-Z]{3,}\b|\$)/gm;
const NEXT_SECTION = /^#(?:[A-Z]{3,}\b|\$)/gm;
const NEXT_LINE = /$/gm;
const MERC = 'Merc 2.x records';
const MERC_HEADED = 'a Merc header';

/** Reads one file. After a fault it goes on from the next record, so as to report them all. */
export function readAreaFile(file: WorldFile, dialect: Dialect): Reading {
  const text = decodeText(file.bytes);
  const reading = new FileReader(file, text, dialect).read();
  // A description may have a line that looks like another game's section.
  const isAllRead =
    !reading.findings.some(isError) && !reading.unknowns?.some(({ what }) => what === 'section');
  const foreign = isAllRead ? undefined : foreignFormatOf(text);
  if (!foreign) return reading;
  const message = `This is a file of ${foreign}, which olc does not read.`;
  return {
    areas: [],
    findings: [{ severity: 'error', code: 'unknown-format', message, file: file.name }],
  };
}

class FileReader implements Input {
  readonly scan: Scanner;
  readonly words: Lexicon;
  readonly #findings: Finding[] = [];
  readonly #unknowns: Unknown[] = [];
  readonly #areas: Parts[] = [];
  readonly #detected = new Set<string>();
  readonly #outline: Outline;

  constructor(
    private readonly file: WorldFile,
    text: string,
    dialect: Dialect,
  ) {
    this.scan = new Scanner(text);
    this.#outline = new Outline(this.scan, file.name);
    this.words = new Lexicon(dialect);
    this.words.onUnknown = (table, name) => this.unknown(TABLES[table], name);
  }

  detected(what: string): void {
    this.#detected.add(what);
  }

  unknown(what: string, name: string): void {
    if (this.#unknowns.some((seen) => seen.what === what && seen.name === name)) return;
    this.#unknowns.push({ what, name, ...this.#here() });
  }

  read(): Reading {
    this.#repeat('The file', NEXT_SECTION, () => this.#section());
    if (this.#areas.length === 0) this.#begin();
    // Merc's files go out as ROM's, so none of their lines is kept.
    const sections = [MERC, MERC_HEADED].some((it) => this.#detected.has(it))
      ? undefined
      : this.#outline.sections;
    const areas = this.#areas.map((parts, index) => ({
      ...assemble(parts, this.file, index, this.words),
      sections,
    }));
    const detected = [...this.#detected].map((what) => ({ what, file: this.file.name }));
    return { areas, findings: this.#findings, unknowns: this.#unknowns, detected };
  }

  /** False at the end of the file. */
  #section(): boolean {
    const { scan } = this;
    const start = this.#nextPart();
    scan.letter('a section such as #ROOMS, or #$ to end the file', '#');
    const name = scan.word("section's name").toUpperCase();
    if (name.startsWith('$')) return false;
    const sections: Record<string, () => void> = {
      AREA: () => this.#plainHeader(),
      AREADATA: () => this.#begin(readKeyedHeader(this)),
      MOBILES: () => this.#records('mob', (_, vnum) => this.#mob(vnum, name)),
      MOBOLD: () => this.#records('mob', (_, vnum) => this.#mob(vnum, name)),
      OBJECTS: () => this.#records('object', (_, vnum) => this.#object(vnum, name)),
      OBJOLD: () => this.#records('object', (_, vnum) => this.#object(vnum, name)),
      ROOMS: () => this.#records('room', readRoom),
      MOBPROGS: () => this.#records('mobprog', readProgram),
      HELPS: () => this.#entries('In the helps', readHelp),
      SOCIALS: () => this.#entries('In the socials', readSocial),
      RESETS: () => this.#resets(),
      SHOPS: () => this.#shops(),
      SPECIALS: () => this.#lines('In the specials', () => this.#special()),
    };
    const read = sections[name];
    if (read) read();
    else this.#otherSection(name, start);
    const isHeader = name === 'AREA' || name === 'AREADATA';
    if (isHeader) this.#outline.record('header', start);
    this.#outline.section(
      isHeader ? 'header' : name,
      start,
      name === 'AREADATA' ? KEYED_FORM : undefined,
    );
    return true;
  }

  #plainHeader(): void {
    const isMerc = this.scan.sees(MERC_HEADER);
    if (isMerc) this.detected(MERC_HEADED);
    this.#begin(isMerc ? readMercHeader(this.scan) : readOldHeader(this.scan));
  }

  #otherSection(name: string, start: number): void {
    const { scan } = this;
    // A stray record, or a slip of the finger, must not pass for a section and so go unread.
    const known = /^(\d|MOBILE$|OBJECT$|ROOM$|RESET$|SHOP$|SPECIAL$)/;
    if (known.test(name) || !/^\w+$/.test(name))
      throw new SyntaxFault(`#${name} is not a section of a ROM file`, scan.offset);
    this.unknown('section', `#${name}`);
    scan.skipTo(NEXT_SECTION);
    this.#area.otherSections += scan.text.slice(start, scan.offset);
  }

  #isOld(section: string, layout: RegExp): boolean {
    const isOld = section.endsWith('OLD') || this.scan.sees(layout);
    if (isOld) this.detected(section.endsWith('OLD') ? `#${section}` : MERC);
    return isOld;
  }

  #mob(vnum: number, section: string): Entity {
    const isOld = this.#isOld(section, OLD_MOB);
    const mob = (isOld ? readOldMob : readMob)(this, vnum);
    // Merc's programs are not written back, as the file becomes one for stock ROM.
    return withEmbeddedPrograms(this, mob, this.#detected.has(MERC) ? 'merc.programs' : EMBEDDED);
  }

  #object(vnum: number, section: string): Entity {
    if (!this.#isOld(section, OLD_OBJECT)) return readObject(this, vnum);
    this.#area.oldObjects.add(vnum);
    return readOldObject(this, vnum);
  }

  #begin(header?: Header): Parts {
    // Helps may come before the header of the area that they belong to.
    const open = this.#areas.at(-1);
    if (open && !open.header) return Object.assign(open, { header });
    const parts = {
      header,
      members: [],
      attachments: [],
      specials: [],
      places: new Map([['area 1', this.#here()]]),
      oldObjects: new Set<number>(),
      otherSections: '',
    };
    this.#areas.push(parts);
    return parts;
  }

  get #area(): Parts {
    return this.#areas.at(-1) ?? this.#begin();
  }

  #records(kind: VnumKind, read: (input: Input, vnum: number) => Entity): void {
    const { scan } = this;
    let previous = `In the ${kind}s`;
    this.#repeat(
      () => previous,
      NEXT_RECORD,
      () => {
        const start = this.#nextPart();
        scan.letter(`the next ${kind}'s #vnum, or #0`, '#');
        if (!/[-\d]/.test(scan.peek()) && this.#findings.some(({ code }) => code === 'syntax')) {
          scan.offset = start; // Recovery has skipped past this section's #0.
          return false;
        }
        const vnum = scan.number(`${kind}'s vnum, or 0 to end the section`);
        if (vnum === 0) return false;
        const [key, place] = [keyOf({ kind, id: vnum }), this.#here()];
        previous = `${capitalise(key)}, which begins on line ${place.line}`;
        if (vnum < 0 || vnum > MAX_VNUM) throw new SyntaxFault('no vnum is like that', scan.offset);
        const earlier = this.#area.places.get(key);
        const record = read(this, vnum);
        if (earlier) this.#findings.push({ ...definedTwice(key, earlier), kind, vnum, ...place });
        else this.#area.members.push(record);
        this.#area.places.set(key, earlier ?? place);
        this.#outline.record(key, start);
        return true;
      },
    );
  }

  #entries(where: string, read: (input: Input, id: number) => Entity | undefined): void {
    this.#attempt(where, NEXT_SECTION, () => {
      const { members } = this.#area;
      for (;;) {
        const start = this.#nextPart();
        const entry = read(this, members.length + 1);
        if (!entry) return;
        members.push(entry);
        this.#outline.record(entry.kind, start);
      }
    });
  }

  #resets(): void {
    let lastRoom: number | undefined;
    this.#lines('In the resets', () => {
      const entry = readReset(this, lastRoom, this.#detected.has(MERC));
      if ('room' in entry) lastRoom = entry.room;
      return entry;
    });
  }

  #special(): Attachment {
    const special = readSpecial(this);
    this.#area.specials.push(special);
    return special.entry;
  }

  #shops(): void {
    this.#attempt('In the shops', NEXT_SECTION, () => {
      for (;;) {
        const start = this.#nextPart();
        const keeper = this.scan.number('keeper, or 0 to end the shops');
        if (keeper === 0) return;
        this.#attach(readShop(this, keeper), start);
        this.scan.restOfLine();
      }
    });
  }

  #attach(entry: Attachment, start: number): void {
    this.#area.attachments.push(entry);
    this.#outline.record(keyOfAttachment(entry), start);
  }

  /** A section of one entry a line, with comments, up to `S`. */
  #lines(where: string, read: () => Attachment): void {
    const { scan } = this;
    for (;;) {
      const start = this.#nextPart();
      if (scan.accept('S')) return;
      if (['', '#'].includes(scan.peek())) scan.expected('S to end the section');
      const attach = () => this.#attach(read(), start);
      if (scan.peek() !== '*' && !this.#attempt(where, NEXT_LINE, attach)) scan.offset = start;
      scan.restOfLine();
    }
  }

  /** Runs `step` until it gives false, or a fault leaves nothing to read. */
  #repeat(where: string | (() => string), resume: RegExp, step: () => boolean): void {
    for (let more = true as boolean; more;) {
      const sound = this.#attempt(where, resume, () => (more = step()));
      if (!sound && this.scan.peek() === '') return;
    }
  }

  /** False if `read` met a fault, which is recorded, and reading moves on to `resume`. */
  #attempt(where: string | (() => string), resume: RegExp, read: () => void): boolean {
    const { scan } = this;
    const start = this.#nextOffset();
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      // The end of a file that is cut short is one fault, however many things it leaves open.
      if (start < scan.text.length || !this.#findings.some(({ code }) => code === 'syntax')) {
        const message = `${typeof where === 'string' ? where : where()}: ${fault.message}.`;
        this.#findings.push({
          severity: 'error',
          code: 'syntax',
          message,
          ...this.#here(fault.offset),
        });
      }
      scan.offset = start + 1;
      scan.skipTo(resume);
      return false;
    }
  }

  /** Moves to where the next record, heading or end of a section begins. */
  #nextPart(): number {
    const start = this.#nextOffset();
    this.#outline.partBegins();
    return start;
  }

  #nextOffset(): number {
    this.scan.peek();
    return this.scan.offset;
  }

  #here(offset = this.scan.offset): Required<Place> {
    return { file: this.file.name, line: this.scan.lineAt(offset) };
  }
}
