import { TABLES, type Dialect } from '../../dialects/dialect.js';
import { keyOf, type Entity, type VnumKind } from '../../world/entity.js';
import { isError, type Finding } from '../../world/finding.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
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
import { assembleRomArea, type AreaParts } from './assemble.js';
import { keyOfEntry, readReset, readRomShop, readSpecial, type SectionEntry } from './entries.js';
import { foreignFormatOf } from './foreign.js';
import {
  KEYED_FORM,
  MERC_HEADER,
  readKeyedHeader,
  readMercHeader,
  readOldHeader,
  type RomHeader,
} from './header.js';
import { EMBEDDED_PROGRAMS, readRomMob, withEmbeddedPrograms } from './mobs.js';
import { readRomObject } from './objects.js';
import { OLD_MOB, OLD_OBJECT, readOldMob, readOldObject } from './old-records.js';
import { Outline } from './outline.js';
import type { RomInput } from './record.js';
import { readRomRoom } from './rooms.js';
import { RomScanner, RomSyntaxFault } from './scanner.js';
import { readHelp, readProgram, readSocial } from './texts.js';

const NEXT_RECORD = /^#(?:\d+\s*$|[A-Z]{3,}\b|\$)/gm;
const NEXT_SECTION = /^#(?:[A-Z]{3,}\b|\$)/gm;
const NEXT_LINE = /$/gm;
const MERC_RECORD_STYLE = 'Merc 2.x records';
const MERC_HEADER_STYLE = 'a Merc header';

/**
 * Reads one file. After a syntax error it continues at the next record, so that all errors are
 * reported.
 */
export function readRomFile(file: WorldFile, dialect: Dialect): ReadResult {
  const text = decodeText(file.bytes);
  const reading = new RomFileReader(file, text, dialect).read();
  // Look for another game's sections only if reading failed, as a description may have a line like one.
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

class RomFileReader implements RomInput {
  readonly scan: RomScanner;
  readonly words: Lexicon;
  readonly #findings: Finding[] = [];
  readonly #unknowns: UnknownWord[] = [];
  readonly #areas: AreaParts[] = [];
  readonly #detected = new Set<string>();
  readonly #outline: Outline;

  constructor(
    private readonly file: WorldFile,
    text: string,
    dialect: Dialect,
  ) {
    this.scan = new RomScanner(text);
    this.#outline = new Outline(this.scan, file.name);
    this.words = new Lexicon(dialect);
    this.words.onUnknown = (table, name) => this.reportUnknown(TABLES[table], name);
  }

  reportDetected(what: string): void {
    this.#detected.add(what);
  }

  reportUnknown(what: string, name: string): void {
    if (this.#unknowns.some((seen) => seen.what === what && seen.name === name)) return;
    this.#unknowns.push({ what, name, ...this.#here() });
  }

  read(): ReadResult {
    this.#repeat('The file', NEXT_SECTION, () => this.#readSection());
    if (this.#areas.length === 0) this.#beginArea();
    // A Merc file is written as a ROM file, so none of its lines can be reused and it needs no outline.
    const sections = [MERC_RECORD_STYLE, MERC_HEADER_STYLE].some((it) => this.#detected.has(it))
      ? undefined
      : this.#outline.sections;
    const areas = this.#areas.map((parts, index) => ({
      ...assembleRomArea(parts, this.file, index, this.words),
      sections,
    }));
    const detected = [...this.#detected].map((what) => ({ what, file: this.file.name }));
    return { areas, findings: this.#findings, unknowns: this.#unknowns, detected };
  }

  /** Reads one section. Returns false at the end of the file. */
  #readSection(): boolean {
    const { scan } = this;
    const start = this.#nextPart();
    scan.letter('a section such as #ROOMS, or #$ to end the file', '#');
    const name = scan.word("section's name").toUpperCase();
    if (name.startsWith('$')) return false;
    const sections: Record<string, () => void> = {
      AREA: () => this.#readPlainHeader(),
      AREADATA: () => this.#beginArea(readKeyedHeader(this)),
      MOBILES: () => this.#readRecords('mob', (_, vnum) => this.#readMob(vnum, name)),
      MOBOLD: () => this.#readRecords('mob', (_, vnum) => this.#readMob(vnum, name)),
      OBJECTS: () => this.#readRecords('object', (_, vnum) => this.#readObject(vnum, name)),
      OBJOLD: () => this.#readRecords('object', (_, vnum) => this.#readObject(vnum, name)),
      ROOMS: () => this.#readRecords('room', readRomRoom),
      MOBPROGS: () => this.#readRecords('mobprog', readProgram),
      HELPS: () => this.#readUnnumbered('In the helps', readHelp),
      SOCIALS: () => this.#readUnnumbered('In the socials', readSocial),
      RESETS: () => this.#readResets(),
      SHOPS: () => this.#readShops(),
      SPECIALS: () => this.#readLines('In the specials', () => this.#readSpecial()),
    };
    const read = sections[name];
    if (read) read();
    else this.#keepForkSection(name, start);
    const isHeader = name === 'AREA' || name === 'AREADATA';
    if (isHeader) this.#outline.record('header', start);
    this.#outline.section(
      isHeader ? 'header' : name,
      start,
      name === 'AREADATA' ? KEYED_FORM : undefined,
    );
    return true;
  }

  #readPlainHeader(): void {
    const isMerc = this.scan.sees(MERC_HEADER);
    if (isMerc) this.reportDetected(MERC_HEADER_STYLE);
    this.#beginArea(isMerc ? readMercHeader(this.scan) : readOldHeader(this.scan));
  }

  #keepForkSection(name: string, start: number): void {
    const { scan } = this;
    // A stray record or a misspelled section name must not be kept, unread, as a fork's section.
    const known = /^(\d|MOBILE$|OBJECT$|ROOM$|RESET$|SHOP$|SPECIAL$)/;
    if (known.test(name) || !/^\w+$/.test(name))
      throw new RomSyntaxFault(`#${name} is not a section of a ROM file`, scan.offset);
    this.reportUnknown('section', `#${name}`);
    scan.skipTo(NEXT_SECTION);
    this.#area.forkSections += scan.text.slice(start, scan.offset);
  }

  #isOld(section: string, layout: RegExp): boolean {
    const isOld = section.endsWith('OLD') || this.scan.sees(layout);
    if (isOld) this.reportDetected(section.endsWith('OLD') ? `#${section}` : MERC_RECORD_STYLE);
    return isOld;
  }

  #readMob(vnum: number, section: string): Entity {
    const isOld = this.#isOld(section, OLD_MOB);
    const mob = (isOld ? readOldMob : readRomMob)(this, vnum);
    // Merc's programs are not written back, as the file becomes one for stock ROM.
    return withEmbeddedPrograms(
      this,
      mob,
      this.#detected.has(MERC_RECORD_STYLE) ? 'merc.programs' : EMBEDDED_PROGRAMS,
    );
  }

  #readObject(vnum: number, section: string): Entity {
    if (!this.#isOld(section, OLD_OBJECT)) return readRomObject(this, vnum);
    this.#area.oldObjects.add(vnum);
    return readOldObject(this, vnum);
  }

  #beginArea(header?: RomHeader): AreaParts {
    // Helps may come before the header of the area that they belong to.
    const open = this.#areas.at(-1);
    if (open && !open.header) return Object.assign(open, { header });
    const parts = {
      header,
      members: [],
      entries: [],
      specials: [],
      places: new Map([['area 1', this.#here()]]),
      oldObjects: new Set<number>(),
      forkSections: '',
    };
    this.#areas.push(parts);
    return parts;
  }

  get #area(): AreaParts {
    return this.#areas.at(-1) ?? this.#beginArea();
  }

  #readRecords(kind: VnumKind, read: (input: RomInput, vnum: number) => Entity): void {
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
        if (vnum < 0 || vnum > MAX_VNUM)
          throw new RomSyntaxFault('no vnum is like that', scan.offset);
        const earlier = this.#area.places.get(key);
        const record = read(this, vnum);
        if (earlier)
          this.#findings.push({ ...duplicateVnumFinding(key, earlier), kind, vnum, ...place });
        else this.#area.members.push(record);
        this.#area.places.set(key, earlier ?? place);
        this.#outline.record(key, start);
        return true;
      },
    );
  }

  #readUnnumbered(where: string, read: (input: RomInput, id: number) => Entity | undefined): void {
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

  #readResets(): void {
    let lastRoom: number | undefined;
    this.#readLines('In the resets', () => {
      const entry = readReset(this, lastRoom, this.#detected.has(MERC_RECORD_STYLE));
      if ('room' in entry) lastRoom = entry.room;
      return entry;
    });
  }

  #readSpecial(): SectionEntry {
    const special = readSpecial(this);
    this.#area.specials.push(special);
    return special.entry;
  }

  #readShops(): void {
    this.#attempt('In the shops', NEXT_SECTION, () => {
      for (;;) {
        const start = this.#nextPart();
        const keeper = this.scan.number('keeper, or 0 to end the shops');
        if (keeper === 0) return;
        this.#attach(readRomShop(this, keeper), start);
        this.scan.restOfLine();
      }
    });
  }

  #attach(entry: SectionEntry, start: number): void {
    this.#area.entries.push(entry);
    this.#outline.record(keyOfEntry(entry), start);
  }

  /** Reads a section that has one entry or comment on each line, up to the closing `S`. */
  #readLines(where: string, read: () => SectionEntry): void {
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

  /** Runs `step` until it returns false, or until a syntax error leaves nothing to read. */
  #repeat(where: string | (() => string), resume: RegExp, step: () => boolean): void {
    for (let more = true as boolean; more;) {
      const succeeded = this.#attempt(where, resume, () => (more = step()));
      if (!succeeded && this.scan.peek() === '') return;
    }
  }

  /** Runs `read`. If it throws a syntax fault, records a finding, skips to `resume` and returns false. */
  #attempt(where: string | (() => string), resume: RegExp, read: () => void): boolean {
    const { scan } = this;
    const start = this.#nextOffset();
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof RomSyntaxFault)) throw fault;
      // A file that ends too soon gets one finding, however many records and sections it leaves open.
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
    this.#outline.markPartStart();
    return start;
  }

  #nextOffset(): number {
    this.scan.peek();
    return this.scan.offset;
  }

  #here(offset = this.scan.offset): Required<FilePlace> {
    return { file: this.file.name, line: this.scan.lineAt(offset) };
  }
}
