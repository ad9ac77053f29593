// Reads each file of a Circle world into records. `assemble.ts` then groups the records into areas.
import { TABLES } from '../../dialects/dialect.js';
import type { VnumEntity } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import { capitalise } from '../../world/wording.js';
import type { LineRange, UnknownWord, WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';
import { RECORD_START, type CircleInput, type Codec } from './codec.js';
import { EXPECTED_COMMAND, readCommand, type CircleCommand } from './commands.js';
import { FILE_KINDS, kindOf, stemOf, type FileKind } from './files.js';
import { readZoneHeader, type ZoneHeader } from './header.js';
import { readCircleMob } from './mobs.js';
import { readCircleObject } from './objects.js';
import { readCircleRoom } from './rooms.js';
import { CircleScanner, CircleSyntaxFault } from './scanner.js';
import { readQuest, readScript } from './scripts.js';
import { readCircleShop, type KeeperAndShop } from './shops.js';

export interface ParsedZone {
  readonly header: ZoneHeader;
  readonly commands: readonly CircleCommand[];
}

/** One record of a file, with where it begins. */
export type CircleRecord = {
  readonly number: number;
  readonly file: string;
  readonly line: number;
} & (
  | { readonly type: 'zone'; readonly zone: ParsedZone }
  | { readonly type: 'entity'; readonly entity: VnumEntity }
  | { readonly type: 'shop'; readonly shop: KeeperAndShop }
  | { readonly type: 'quest'; readonly text: string }
);

export interface ParsedFile {
  readonly file: WorldFile;
  readonly kind: FileKind;
  readonly records: readonly CircleRecord[];
  /**
   * The lines of each record. Undefined for a shop file in the old form, into which no shop can be
   * spliced.
   */
  readonly layout: { records: (LineRange & { key: string })[]; closingLine: number } | undefined;
}

/** What the reader reports besides the records. */
export interface ReaderOutput {
  readonly findings: Finding[];
  readonly unknowns: UnknownWord[];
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
const ENTITY_READERS = {
  wld: readCircleRoom,
  mob: readCircleMob,
  obj: readCircleObject,
  trg: readScript,
} as const;
/** A vnum that is at least this high ends the file, unless a record follows it. */
const END_VNUM = 99_999;

/** Reads the files. After a syntax error it continues at the next record, to report all errors. */
export function readCircleFiles(
  files: readonly WorldFile[],
  words: Codec,
  isDiku: boolean,
  output: ReaderOutput,
  onFile?: () => void,
): ParsedFile[] {
  const zones = new Map<string, number>();
  const kinds = files.map(({ name }) => kindOf(name));
  return FILE_KINDS.flatMap((kind) =>
    files
      .filter((_, at) => kinds[at] === kind)
      .map((file) => {
        onFile?.();
        const stem = stemOf(file.name).toLowerCase();
        const read = new CircleFileReader(
          file,
          kind,
          words,
          zones.get(stem),
          isDiku,
          output,
        ).read();
        if (kind === 'zon' && read.records[0]) zones.set(stem, read.records[0].number);
        return read;
      }),
  );
}

class CircleFileReader implements CircleInput {
  readonly scan: CircleScanner;
  readonly #records: CircleRecord[] = [];
  readonly #recordLines: (LineRange & { key: string })[] = [];
  #closing: number | undefined;
  #hasShopTag = false;
  #isCutShort = false;

  constructor(
    private readonly file: WorldFile,
    private readonly kind: FileKind,
    readonly words: Codec,
    readonly zone: number | undefined,
    isDiku: boolean,
    private readonly output: ReaderOutput,
  ) {
    this.scan = new CircleScanner(decodeText(file.bytes), {
      tildeEndsLine: words.isTbamud,
      isDiku,
    });
    words.onUnknown = (table, name) => this.reportUnknown(TABLES[table], name);
  }

  readonly reportUnknown = (what: string, name: string): void => {
    const { unknowns } = this.output;
    if (unknowns.some((seen) => seen.name === name && seen.what === what)) return;
    unknowns.push({ what, name, file: this.file.name, line: this.scan.line });
  };

  readonly reportSkipped = (what: string): void => {
    const message = `The game passes over ${what}, so it is left out.`;
    this.output.findings.push({
      severity: 'warning',
      code: 'not-held',
      message,
      file: this.file.name,
      line: this.scan.line,
    });
  };

  read(): ParsedFile {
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
      const succeeded = isRecord
        ? this.#attempt(
            () => `${capitalise(noun)} ${number}, which begins on line ${first}`,
            () => this.#readRecord(number, first),
          )
        : this.#attempt(
            () => (last === undefined ? 'The file' : `After ${noun} ${last}`),
            () => scan.expected('the next #number, or $ to end the file'),
          );
      if (isRecord) last = number;
      if (succeeded) continue;
      scan.line = first;
      scan.skipTo(RECORD_START);
      this.#isCutShort ||= scan.line >= scan.length;
    }
    const layout = { records: this.#recordLines, closingLine: this.#closing ?? scan.nextLine };
    return {
      file,
      kind,
      records: this.#records,
      layout: kind === 'shp' && !this.#hasShopTag ? undefined : layout,
    };
  }

  #atEnd(at: number): boolean {
    const { scan } = this;
    const next = scan.peek();
    // The game reads no further in a zone file than its one zone.
    if (this.kind === 'zon' && this.#records.length > 0 && !next.startsWith('#')) return true;
    if (!next.startsWith('#')) return next.startsWith('$');
    const before = scan.line;
    scan.line = at;
    const isEndMarker = this.#isEndMarker(parseInt(next.slice(1)));
    scan.line = before;
    return isEndMarker;
  }

  /**
   * Whether the `#number` just read only marks the end of the file. Diku stops at a record named `$`.
   * Later games take that for an ordinary name, so there it is the end only if nothing follows it.
   */
  #isEndMarker(number: number): boolean {
    const { scan } = this;
    const hasDollar = /^\$~?$/.test(scan.peekRaw()?.trim() ?? '');
    if (hasDollar && (scan.syntax.isDiku || number >= END_VNUM)) return true;
    if (hasDollar) scan.raw();
    return (hasDollar || number >= END_VNUM) && scan.peek() === '';
  }

  #readRecord(number: number, first: number): void {
    const { scan, kind } = this;
    const file = this.file.name;
    scan.line = first;
    if (kind === 'zon') {
      this.#records.push({
        number,
        file,
        line: first,
        type: 'zone',
        zone: this.#readZone(number, first),
      });
      return;
    }
    if (kind === 'shp')
      this.#records.push({
        number,
        file,
        line: first,
        type: 'shop',
        shop: readCircleShop(this, number, this.#hasShopTag),
      });
    else if (kind === 'qst')
      this.#records.push({ number, file, line: first, type: 'quest', text: readQuest(this) });
    else
      this.#records.push({
        number,
        file,
        line: first,
        type: 'entity',
        entity: ENTITY_READERS[kind](this, number),
      });
    this.#recordLines.push({ key: `${NOUNS[kind]} ${number}`, first, last: scan.line });
  }

  /** All the commands are recorded under one key, because the order of the whole list matters. */
  #readZone(number: number, first: number): ParsedZone {
    const { scan } = this;
    const header = readZoneHeader(this, number);
    this.#recordLines.push({ key: 'zone', first, last: scan.line });
    const commands: CircleCommand[] = [];
    const where = () => `Zone ${number}`;
    for (let next; !/^(S(?!\s*-?\d)|\$)/.test((next = scan.peek()));) {
      if (next === '' || next.startsWith('#')) scan.expected(EXPECTED_COMMAND);
      const line = scan.nextLine;
      this.#attempt(where, () => commands.push(readCommand(this, commands.length)));
      this.#recordLines.push({ key: 'commands', first: line, last: line });
      scan.line = line;
    }
    this.#closing = scan.nextLine;
    if (scan.peek().startsWith('S')) scan.data('S');
    return { header, commands };
  }

  /** Runs `read`. If it throws a syntax fault, records a finding and returns false. */
  #attempt(where: () => string, read: () => unknown): boolean {
    this.scan.lineWithBlankAfterTilde = 0;
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof CircleSyntaxFault)) throw fault;
      const blank = this.scan.lineWithBlankAfterTilde;
      const hint = blank
        ? ` The "~" on line ${blank} has a blank after it, so tbaMUD does not end the text there.`
        : '';
      const message = `${where()}: ${fault.message}.${hint}`;
      this.output.findings.push({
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
