import { TABLES, type Dialect } from '../../dialects/dialect.js';
import { keyOf, type Entity, type VnumKind } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { MAX_VNUM } from '../../world/parts.js';
import { capitalise } from '../../world/wording.js';
import { decodeText } from '../encoding.js';
import { definedTwice, type Place, type Reading, type Unknown, type WorldFile } from '../format.js';
import { Lexicon } from '../lexicon.js';
import { assemble, type Parts } from './assemble.js';
import { readReset, readShop, readSpecial } from './attachments.js';
import { readKeyedHeader, readOldHeader, type Header } from './header.js';
import { readMob } from './mobs.js';
import { readObject } from './objects.js';
import type { Input } from './record.js';
import { readRoom } from './rooms.js';
import { Scanner, SyntaxFault } from './scanner.js';
import { readHelp, readProgram, readSocial } from './texts.js';

const NEXT_RECORD = /^#(?:\d+\s*$|[A-Z]{3,}\b|\$)/gm;
const NEXT_SECTION = /^#(?:[A-Z]{3,}\b|\$)/gm;
const NEXT_LINE = /$/gm;

/** Reads one file. After a fault it goes on from the next record, so as to report them all. */
export function readAreaFile(file: WorldFile, dialect: Dialect): Reading {
  return new FileReader(file, dialect).read();
}

class FileReader implements Input {
  readonly scan: Scanner;
  readonly words: Lexicon;
  readonly #findings: Finding[] = [];
  readonly #unknowns: Unknown[] = [];
  readonly #areas: Parts[] = [];

  constructor(
    private readonly file: WorldFile,
    dialect: Dialect,
  ) {
    this.scan = new Scanner(decodeText(file.bytes));
    this.words = new Lexicon(dialect);
    this.words.onUnknown = (table, name) => {
      const what = TABLES[table];
      if (this.#unknowns.some((seen) => seen.what === what && seen.name === name)) return;
      this.#unknowns.push({ what, name, ...this.#here() });
    };
  }

  read(): Reading {
    this.#repeat('The file', NEXT_SECTION, () => {
      this.scan.letter('a section such as #ROOMS, or #$ to end the file', '#');
      return this.#section(this.scan.word("section's name").toUpperCase());
    });
    if (this.#areas.length === 0) this.#begin();
    const areas = this.#areas.map((parts, index) =>
      assemble(parts, this.file, index, this.words.gameWords),
    );
    return { areas, findings: this.#findings, unknowns: this.#unknowns };
  }

  /** False at the end of the file. */
  #section(name: string): boolean {
    const { scan } = this;
    const unknownKey = (key: string) =>
      this.#warn('not-held', `The header key "${key}" is left out.`);
    const sections: Record<string, () => void> = {
      AREA: () => this.#begin(readOldHeader(scan)),
      AREADATA: () => this.#begin(readKeyedHeader(scan, unknownKey)),
      MOBILES: () => this.#records('mob', readMob),
      OBJECTS: () => this.#records('object', readObject),
      ROOMS: () => this.#records('room', readRoom),
      MOBPROGS: () => this.#records('mobprog', readProgram),
      HELPS: () => this.#entries('In the helps', readHelp),
      SOCIALS: () => this.#entries('In the socials', readSocial),
      RESETS: () => this.#resets(),
      SHOPS: () => this.#shops(),
      SPECIALS: () =>
        this.#lines('In the specials', () => this.#area.attachments.push(readSpecial(this))),
    };
    if (name.startsWith('$')) return false;
    const read = sections[name];
    if (!read) throw new SyntaxFault(`#${name} is not a section of a ROM file`, scan.offset);
    read();
    return true;
  }

  #begin(header?: Header): Parts {
    // Helps may come before the header of the area that they belong to.
    const open = this.#areas.at(-1);
    if (open && !open.header) return Object.assign(open, { header });
    const parts = {
      header,
      members: [],
      attachments: [],
      places: new Map([['area 1', this.#here()]]),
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
        const start = scan.offset;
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
        return true;
      },
    );
  }

  #entries(where: string, read: (input: Input, id: number) => Entity | undefined): void {
    this.#attempt(where, NEXT_SECTION, () => {
      const { members } = this.#area;
      for (let entry; (entry = read(this, members.length + 1));) members.push(entry);
    });
  }

  #resets(): void {
    let lastRoom: number | undefined;
    this.#lines('In the resets', () => {
      const entry = readReset(this, lastRoom);
      if ('room' in entry) lastRoom = entry.room;
      this.#area.attachments.push(entry);
    });
  }

  #shops(): void {
    this.#attempt('In the shops', NEXT_SECTION, () => {
      for (let keeper; (keeper = this.scan.number('keeper, or 0 to end the shops')) !== 0;) {
        this.#area.attachments.push(readShop(this, keeper));
        this.scan.restOfLine();
      }
    });
  }

  /** A section of one entry a line, with comments, up to `S`. */
  #lines(where: string, read: () => void): void {
    const { scan } = this;
    while (!scan.accept('S')) {
      if (['', '#'].includes(scan.peek())) scan.expected('S to end the section');
      const start = scan.offset;
      if (scan.peek() !== '*' && !this.#attempt(where, NEXT_LINE, read)) scan.offset = start;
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
    scan.peek();
    const start = scan.offset;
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

  #warn(code: string, message: string): void {
    this.#findings.push({ severity: 'warning', code, message, ...this.#here() });
  }

  #here(offset = this.scan.offset): Required<Place> {
    return { file: this.file.name, line: this.scan.lineAt(offset) };
  }
}
