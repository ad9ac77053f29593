import { TABLES } from '../../dialects/dialect.js';
import type { VnumEntity } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { MAX_VNUM } from '../../world/parts.js';
import { capitalise } from '../../world/wording.js';
import { decodeText } from '../io/encoding.js';
import type { Lines, Unknown, WorldFile } from '../format.js';
import { RECORD_START, type Codec, type Input } from './codec.js';
import { EXPECTED_COMMAND, readCommand, type Command } from './commands.js';
import { FILE_KINDS, kindOf, stemOf, type FileKind } from './files.js';
import { readHeader, type Header } from './header.js';
import { readMob } from './mobs.js';
import { readObject } from './objects.js';
import { readRoom } from './rooms.js';
import { Scanner, SyntaxFault } from './scanner.js';
import { readQuest, readScript } from './scripts.js';
import { readShop, type KeptShop } from './shops.js';

export interface Zone {
  readonly header: Header;
  readonly commands: readonly Command[];
}

/** One record of a file, with where it begins. */
export type Piece = { readonly number: number; readonly file: string; readonly line: number } & (
  | { readonly type: 'zone'; readonly zone: Zone }
  | { readonly type: 'entity'; readonly entity: VnumEntity }
  | { readonly type: 'shop'; readonly shop: KeptShop }
  | { readonly type: 'quest'; readonly text: string }
);

export interface ReadFile {
  readonly file: WorldFile;
  readonly kind: FileKind;
  readonly pieces: readonly Piece[];
  /** Undefined if records in today's form could not be put among this file's own. */
  readonly layout: { records: (Lines & { key: string })[]; closing: number } | undefined;
}

/** What reading finds besides records. */
export interface Remarks {
  readonly findings: Finding[];
  readonly unknowns: Unknown[];
}

const NOUNS = {
  zon: 'zone',
  wld: 'room',
  mob: 'mob',
  obj: 'object',
  shp: 'shop',
  trg: 'trigger',
  qst: 'quest',
} as const;
const ENTITY_READERS = { wld: readRoom, mob: readMob, obj: readObject, trg: readScript } as const;
/** A vnum from here up ends a file, unless a record follows it. */
const END_VNUM = 99_999;

/** Reads files, going on from the next record after a fault so as to report them all. */
export function readFiles(
  files: readonly WorldFile[],
  words: Codec,
  flowing: boolean,
  remarks: Remarks,
): ReadFile[] {
  const zones = new Map<string, number>();
  const kinds = files.map(({ name }) => kindOf(name));
  return FILE_KINDS.flatMap((kind) =>
    files
      .filter((_, at) => kinds[at] === kind)
      .map((file) => {
        const stem = stemOf(file.name).toLowerCase();
        const read = new FileReader(file, kind, words, zones.get(stem), flowing, remarks).read();
        if (kind === 'zon' && read.pieces[0]) zones.set(stem, read.pieces[0].number);
        return read;
      }),
  );
}

class FileReader implements Input {
  readonly scan: Scanner;
  readonly #pieces: Piece[] = [];
  readonly #records: (Lines & { key: string })[] = [];
  #closing: number | undefined;
  #hasShopTag = false;
  #isCutShort = false;

  constructor(
    private readonly file: WorldFile,
    private readonly kind: FileKind,
    readonly words: Codec,
    readonly zone: number | undefined,
    flowing: boolean,
    private readonly remarks: Remarks,
  ) {
    this.scan = new Scanner(decodeText(file.bytes), { tildeEndsLine: words.wide, flowing });
    words.onUnknown = (table, name) => this.unknown(TABLES[table], name);
  }

  readonly unknown = (what: string, name: string): void => {
    const { unknowns } = this.remarks;
    if (unknowns.some((seen) => seen.name === name && seen.what === what)) return;
    unknowns.push({ what, name, file: this.file.name, line: this.scan.line });
  };

  readonly leftOut = (what: string): void => {
    const message = `The game passes over ${what}, so it is left out.`;
    this.remarks.findings.push({
      severity: 'warning',
      code: 'not-held',
      message,
      file: this.file.name,
      line: this.scan.line,
    });
  };

  read(): ReadFile {
    const { scan, file, kind } = this;
    const noun = NOUNS[kind];
    if (kind === 'shp' && !/^([#$]|$)/.test(scan.peek()))
      this.#attempt(
        () => 'The file',
        () => (this.#hasShopTag = scan.text('title').includes('v3.0')),
      );
    let last: number | undefined;
    for (let first; !this.#isCutShort && !this.#atEnd((first = scan.nextLine));) {
      const number = Number(/^#\s*(\d{1,10})/.exec(scan.peek())?.[1] ?? NaN);
      const isRecord = number <= MAX_VNUM;
      const sound = isRecord
        ? this.#attempt(
            () => `${capitalise(noun)} ${number}, which begins on line ${first}`,
            () => this.#record(number, first),
          )
        : this.#attempt(
            () => (last === undefined ? 'The file' : `After ${noun} ${last}`),
            () => scan.expected('the next #number, or $ to end the file'),
          );
      if (isRecord) last = number;
      if (sound) continue;
      scan.line = first;
      scan.skipTo(RECORD_START);
      this.#isCutShort ||= scan.line >= scan.length;
    }
    const layout = { records: this.#records, closing: this.#closing ?? scan.nextLine };
    return {
      file,
      kind,
      pieces: this.#pieces,
      layout: kind === 'shp' && !this.#hasShopTag ? undefined : layout,
    };
  }

  #atEnd(at: number): boolean {
    const { scan } = this;
    const next = scan.peek();
    // The game reads no further in a zone file than its one zone.
    if (this.kind === 'zon' && this.#pieces.length > 0 && !next.startsWith('#')) return true;
    if (!next.startsWith('#')) return next.startsWith('$');
    const before = scan.line;
    scan.line = at;
    const isDummy = this.#isDummy(parseInt(next.slice(1)));
    scan.line = before;
    return isDummy;
  }

  /**
   * Whether the number just read only marks the end of the file. Diku stops at a record named `$`.
   * To its heirs that is a name like any other, so it is the end only if nothing comes after it.
   */
  #isDummy(number: number): boolean {
    const { scan } = this;
    const hasDollar = /^\$~?$/.test(scan.peekRaw()?.trim() ?? '');
    if (hasDollar && (scan.syntax.flowing || number >= END_VNUM)) return true;
    if (hasDollar) scan.raw();
    return (hasDollar || number >= END_VNUM) && scan.peek() === '';
  }

  #record(number: number, first: number): void {
    const { scan, kind } = this;
    const file = this.file.name;
    scan.line = first;
    if (kind === 'zon') {
      this.#pieces.push({
        number,
        file,
        line: first,
        type: 'zone',
        zone: this.#zone(number, first),
      });
      return;
    }
    if (kind === 'shp')
      this.#pieces.push({
        number,
        file,
        line: first,
        type: 'shop',
        shop: readShop(this, number, this.#hasShopTag),
      });
    else if (kind === 'qst')
      this.#pieces.push({ number, file, line: first, type: 'quest', text: readQuest(this) });
    else
      this.#pieces.push({
        number,
        file,
        line: first,
        type: 'entity',
        entity: ENTITY_READERS[kind](this, number),
      });
    this.#records.push({ key: `${NOUNS[kind]} ${number}`, first, last: scan.line });
  }

  /** All the commands share a key, as the order of the whole list counts. */
  #zone(number: number, first: number): Zone {
    const { scan } = this;
    const header = readHeader(this, number);
    this.#records.push({ key: 'zone', first, last: scan.line });
    const commands: Command[] = [];
    const where = () => `Zone ${number}`;
    for (let next; !/^(S(?!\s*-?\d)|\$)/.test((next = scan.peek()));) {
      if (next === '' || next.startsWith('#')) scan.expected(EXPECTED_COMMAND);
      const line = scan.nextLine;
      this.#attempt(where, () => commands.push(readCommand(this, commands.length)));
      this.#records.push({ key: 'commands', first: line, last: line });
      scan.line = line;
    }
    this.#closing = scan.nextLine;
    if (scan.peek().startsWith('S')) scan.data('S');
    return { header, commands };
  }

  /** False if `read` met a fault, which is recorded. */
  #attempt(where: () => string, read: () => unknown): boolean {
    this.scan.lineWithBlankAfterTilde = 0;
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      const blank = this.scan.lineWithBlankAfterTilde;
      const hint = blank
        ? ` The "~" on line ${blank} has a blank after it, so tbaMUD does not end the text there.`
        : '';
      const message = `${where()}: ${fault.message}.${hint}`;
      this.remarks.findings.push({
        severity: 'error',
        code: 'syntax',
        message,
        file: this.file.name,
        line: Math.max(1, fault.line),
      });
      return false;
    }
  }
}
