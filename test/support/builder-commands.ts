// A seeded source of what builders might type, careless ones included.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { tableOf, type TableName } from '../../src/dialects/dialect.js';
import { foreignWords } from '../../src/dialects/vocabulary.js';
import type { Workshop } from '../../src/workshop/workshop.js';
import { hasVnums } from '../../src/world/area.js';
import { DIRECTIONS } from '../../src/world/directions.js';
import { idOf, nameOf, type Kind } from '../../src/world/entity.js';

/**
 * Each entry is a few commands, parted by semicolons. A kind in braces is one that exists, `{?room}` is
 * a word of that table, and `#fill` says what the rest are.
 */
const REDIT = `
  name {text} | name {text} | desc; {prose}; @ | desc; .c; {prose}; @ | desc; .c; @ | room {?room} | sector {?sector}
  | heal {number} | mana {number} | owner {text} | clan {?clan} | ed add {keywords}; {prose}; @ | format
  | {direction} dig | {direction} dig | {direction} dig {free} | {direction} link {room} | {direction} room {room}
  | {direction} delete | {exit} delete | {exit} {?exit} | {exit} locked | {exit} door | {exit} key {object}
  | {exit} name {keywords} | {exit} desc; {prose}; @ | exit {keywords} link {room} | exit d11 link {room}
  | mreset {mob} {count} {count} | mreset {mob}; oreset {object} {same mob} {?wear-loc} | oreset {object}
  | reset 0 mob {mob}; reset 0 obj {object} {?wear-loc}; reset 0 obj {object} {?wear-loc}
  | reset {small} obj {object} {?wear-loc} | reset 0 obj {object} room; reset 0 obj {object} inside {same object}
  | reset {small} obj {object} inside {object} {count} {count} | reset {small} random {small}
  | reset {small} limit {count} | reset {small} remove {object} | reset {small} if yes | reset {small} if no
  | reset {small} script {mobprog} | reset {small} delete force | addrprog {mobprog} | copy {room} | clear | delete force`;
const MEDIT = `
  name {keywords} | short {text} | long {text} | desc; {prose}; @ | level {number} | level {small} | alignment {number}
  | hitroll {number} | hitdice {dice} | manadice {dice} | damdice {dice} | armor {number} | wealth {number}
  | experience {number} | group {number} | act {?act} | act {?act} | affect {?affect} | off {?off} | imm {?imm}
  | res {?res} | vuln {?vuln} | form {?form} | part {?part} | race {?race} | sex {?sex} | size {?size}
  | position start {?position} | position default {?position} | damtype {?weapon} | material {text} | spec {?spec}
  | score {?score} {number} | autoset | shop assign; shop type {small} {?type} | shop assign; shop profit {number} {number}
  | shop assign; shop says sold {text} | shop assign; shop sells {object} | shop rooms {room} | shop hours {small} {small}
  | shop remove | addmprog {mobprog} {?mprog} {count} | addmprog {mobprog} speech {text} | addmprog {mobprog}
  | delmprog 0 | copy {mob} | clear | delete force`;
const OEDIT = `
  name {keywords} | short {text} | long {text} | action; {prose}; @ | type {?type} | type {?type}; {values}
  | type {?type}; {values} | {values} | weight {number} | cost {number} | rent {number} | level {number}
  | timer {number} | condition {number} | material {text} | extra {?extra} | wear {?wear} | wear take
  | addaffect {?apply} {number} | addaffect {?apply} {small}; addaffect {?apply} {small}; addaffect {?apply} {small}
  | addaffect spell {?affect} | addapply {?apptype} {?apply} {number} none | delaffect 0
  | ed add {keywords}; {prose}; @ | addoprog {mobprog} | autoweapon | autoarmor | copy {object} | clear | delete force`;
const MPEDIT = `
  code; say {text}; @ | code; .c; say {text}; @ | code; .c; @ | name {text} | script for room | script for object
  | script events command | script number {number} | script argument {text} | copy {mobprog} | delete force`;
const AEDIT = `
  name {text} | credits {text} | builder Ann | security {small} | lifespan {number} | resetmode empty | flags {?area}
  | lrange {small} | zone {number} | zone auto | filename {filename} | uvnum {free} | lvnum {free} | elsewhere 1 delete`;
const HEDIT = 'keyword {keywords} | text; {prose}; @ | level {number} | delete';
const SEDIT =
  'cnoarg {text} | onoarg {text} | vfound {text} | oself {text} | cself | clear | delete';

const within = (openers: string[], edits: string) =>
  openers.flatMap((opener) => edits.split('|').map((edit) => `${opener}; ${edit.trim()}`));

/** By editor, with how often it is used. */
const EDITS: [weight: number, entries: string[]][] = [
  [30, within(['redit {room}', 'redit {room}', 'redit {room}', 'redit create {free}'], REDIT)],
  [20, within(['medit {mob}', 'medit {mob}', 'medit {mob}', 'medit create {free}'], MEDIT)],
  [20, within(['oedit {object}', 'oedit {object}', 'oedit create {free}'], OEDIT)],
  [5, within(['mpedit {mobprog}', 'mpedit create {free}'], MPEDIT)],
  [1, within(['opedit create {free}', 'rpedit create {free}'], 'code; say {text}; @')],
  [5, within(['aedit {area}'], AEDIT)],
  [3, within(['hedit {help}', 'hedit create {keywords}'], HEDIT)],
  [3, within(['sedit {social}', 'sedit create {keywords}'], SEDIT)],
  [
    3,
    [
      'aedit create; redit create; {direction} link {room}',
      'aedit create; vnum {range}; redit create; medit create; oedit create',
    ],
  ],
  [
    8,
    `renumber room {room} {free} | renumber room {room} {free} | renumber mob {mob} {free} | renumber obj {object} {free}
    | renumber prog {mobprog} {free} | aedit {area}; renumber area {hundred} | aedit {area}; delete force
    | goto {room}; setflag {?room} | goto {room}; replace 'the' '{keywords}'; yes | undo | undo; redo
    | revert area {area}`
      .split('|')
      .map((it) => it.trim()),
  ],
];

const ODD_TEXTS = [
  ...[
    '$',
    '$~',
    '#',
    '#0',
    '#3001',
    '#99999',
    'S',
    'E',
    'D0',
    '*',
    '* star',
    '~',
    'a ~ tilde',
    'ends~',
  ],
  ...[
    "it's",
    '"quoted"',
    '\'both"',
    '%s',
    '%d before %s',
    '100%',
    '%n',
    '{r',
    '{rred{x',
    '@r',
    '@@',
    '\\',
  ],
  ...[
    'ÿ',
    'café',
    '“curly”',
    '日本語のテキスト',
    '🐉',
    'End',
    '0 0 0',
    '-1',
    'v3.0',
    'T 1',
    '.dot',
  ],
];
const NUMBERS = [
  -32769, -32768, -1000, -129, -128, -1, 0, 1, 25, 26, 100, 127, 128, 200, 255, 256, 1000,
];
const LARGE_NUMBERS = [32767, 32768, 65535, 65536, 2 ** 30, 2 ** 31 - 1, 2 ** 31];
const WORDS = 'old mill stone path dark water the small iron gate north wind'.split(' ');

export class BuilderCommands {
  readonly #random;
  /** What was chosen lately is likely to be chosen again, so that edits pile up on one thing. */
  readonly #recent = new Map<Kind, number[]>();

  constructor(
    seed: number,
    private readonly workshop: Workshop,
  ) {
    this.#random = xoroshiro128plus(seed);
  }

  below = (bound: number) => uniformInt(this.#random, 0, bound - 1);
  pick = <T>(items: readonly T[]) => items[this.below(Math.max(1, items.length))];
  chance = (percent: number) => this.below(100) < percent;

  /** The lines of one edit. They end with no editor open. */
  next(): string[] {
    const entries = this.pick(
      EDITS.flatMap(([weight, own]) => Array(weight).fill(own) as string[][]),
    );
    const lines = this.pick(entries)
      .split('; ')
      .map((command) => command.replace(/\{([^{}]+)\}/g, (_, name) => String(this.#fill(name))));
    return [...lines.flatMap((line) => line.split('\n')), 'done'];
  }

  #fill(name: string): string | number {
    const { world, dialect } = this.workshop;
    if (name.startsWith('?')) return this.#word(name.slice(1) as TableName);
    if (name.startsWith('same ')) return this.#recent.get(name.slice(5) as Kind)?.[0] ?? 1;
    switch (name) {
      case 'text':
        return this.#text();
      case 'keywords':
        return this.chance(70) ? this.#words(2) : this.#text();
      case 'prose':
        return Array.from({ length: this.chance(3) ? 150 : 1 + this.below(4) }, () =>
          this.chance(60) ? this.#words(12) : this.#text().replace(/^[~.]/, ' $&'),
        ).join('\n');
      case 'number':
        return this.#number();
      case 'small':
        return 1 + this.below(4);
      case 'count':
        return this.pick([1, 1, 2, 5, 50, 51, 32767]);
      case 'dice':
        return `${Math.abs(this.#number())}d${Math.abs(this.#number())}+${Math.abs(this.#number())}`;
      case 'values':
        return [0, 1, 2, 3, 4].map((at) => `v${at} ${this.#value()}`).join('\n');
      case 'direction':
        return this.pick(DIRECTIONS.slice(0, this.chance(90) ? 6 : 10)).name;
      case 'exit':
        return (
          this.pick(
            Object.keys(world.get('room', this.#recent.get('room')?.[0] ?? 0)?.exits ?? {}),
          ) ?? 'north'
        );
      case 'filename':
        return this.pick([this.pick(WORDS), this.below(400)]);
      case 'free':
        return this.#freeVnum();
      case 'hundred':
        return 100 * this.below(Math.min(dialect.maxVnum, 70_000) / 100);
      case 'range': {
        const low = Number(this.#fill('hundred')) + this.pick([0, 0, 0, 50]);
        return `${low} ${low + this.pick([9, 49, 99, 199])}`;
      }
      default:
        return this.#existing(name as Kind);
    }
  }

  #existing(kind: Kind): string | number {
    const { world } = this.workshop;
    const recent = (this.#recent.get(kind) ?? []).filter((id) => world.has(kind, id));
    const all = () => [...world.all(kind)].map(idOf).sort((a, b) => a - b);
    const id = this.pick(recent.length > 0 && this.chance(50) ? recent : all()) ?? 1;
    this.#recent.set(kind, [id, ...recent].slice(0, 6));
    const entity = world.get(kind, id);
    return kind === 'social' && entity ? nameOf(entity) : id;
  }

  /** One that no kind has, where there is such a one. */
  #freeVnum(): number {
    const { world } = this.workshop;
    const ranged = world.areas().filter(hasVnums);
    const { low, high } = this.pick(this.chance(40) ? ranged.slice(-3) : ranged)?.vnums ?? {
      low: 1,
      high: 1,
    };
    const tries = Array.from({ length: 8 }, () => low + this.below(high - low + 1));
    const vnum = tries.find((it) => !world.has('room', it) && !world.has('mob', it)) ?? tries[0];
    for (const kind of ['room', 'mob', 'object', 'mobprog'] as const)
      this.#recent.set(kind, [vnum, ...(this.#recent.get(kind) ?? [])].slice(0, 6));
    return vnum;
  }

  #word(table: TableName): string {
    const { dialect } = this.workshop;
    const own = tableOf(dialect, table);
    return (
      this.pick(own.length > 0 && this.chance(92) ? own : foreignWords(dialect, table))?.name ??
      'none'
    );
  }

  #value(): string | number {
    const tables = ['spells', 'spells', 'liquid', 'weapon', 'wclass', 'container'] as const;
    return this.chance(45) ? this.#word(this.pick(tables)) : this.#number();
  }

  #number(): number {
    if (this.chance(60)) return this.below(25);
    return this.pick(this.chance(70) ? NUMBERS : LARGE_NUMBERS);
  }

  #words(most: number): string {
    return Array.from({ length: 1 + this.below(most) }, () => this.pick(WORDS)).join(' ');
  }

  #text(): string {
    if (this.chance(50)) return this.#words(6);
    if (this.chance(85))
      return this.chance(60) ? this.pick(ODD_TEXTS) : `${this.#words(2)} ${this.pick(ODD_TEXTS)}`;
    const unit = this.pick(['x', 'word ', 'é', '語']);
    return unit.repeat(this.pick([30, 255, 300, 509, 511, 1500, 5000]) / unit.length).trim();
  }
}
