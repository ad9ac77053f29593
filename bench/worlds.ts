// Generated worlds, as ROM's files: grids of rooms with about as much in them as stock rooms have.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { record } from './measure.js';

const [WIDTH, ROOMS_PER_AREA] = [25, 500];
const ROOMS_PER_MOB = 10;
const WORDS = `old stone narrow lane winds past a mossy wall where the wind carries smoke from low
  cottages and rooks circle over bare elms beside a slow brown river`.split(/\s+/);

function prose(seed: number, words: number): string {
  const word = (at: number) => WORDS[(seed * 31 + at * at * 7 + at) % WORDS.length];
  return Array.from({ length: words }, (_, at) => word(at)).join(' ');
}

function room(vnum: number, first: number, last: number): string {
  const column = (vnum - first) % WIDTH;
  const destinations = [
    column === 0 && vnum - WIDTH >= first && vnum - WIDTH,
    column < WIDTH - 1 && vnum < last && vnum + 1,
    column === 0 && vnum + WIDTH <= last && vnum + WIDTH,
    column > 0 && vnum - 1,
  ];
  const exits = destinations.map((to, direction) => (to ? `D${direction}\n~\n~\n0 0 ${to}\n` : ''));
  const lines = [0, 1, 2, 3].map((line) => `${prose(vnum + line, 12)}.\n`);
  return `#${vnum}\nThe Lane at ${vnum}~\n${lines.join('')}~\n0 0 2\n${exits.join('')}S\n`;
}

function mob(vnum: number): string {
  const texts = `walker~\na walker~\nA walker is here.\n~\n${prose(vnum, 12)}.\n~\nhuman~\n`;
  const figures = 'A 0 0 0\n5 0 2d6+60 1d1+99 1d7+1 punch\n5 5 5 9\n0 0 0 0\n';
  return `#${vnum}\n${texts}${figures}stand stand either 10\n0 0 medium 0\n`;
}

function area(first: number, last: number): string {
  const vnums = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const mobs = vnums.filter((vnum) => vnum % ROOMS_PER_MOB === 0);
  return [
    `#AREADATA\nName Lanes from ${first}~\nVNUMs ${first} ${last}\nSecurity 9\nEnd\n`,
    `#MOBILES\n${mobs.map(mob).join('')}#0\n`,
    `#ROOMS\n${vnums.map((vnum) => room(vnum, first, last)).join('')}#0\n`,
    `#RESETS\n${mobs.map((vnum) => `M 0 ${vnum} 1 ${vnum} 1\n`).join('')}S\n#$\n`,
  ].join('\n');
}

/** Writes a world into a new folder, and returns the folder. */
export function generate(folder: string, rooms: number, firstVnum = 1): string {
  mkdirSync(folder, { recursive: true });
  const names = [];
  for (let first = firstVnum; first < firstVnum + rooms; first += ROOMS_PER_AREA) {
    const last = Math.min(first + ROOMS_PER_AREA, firstVnum + rooms) - 1;
    names.push(`lanes${first}.are`);
    writeFileSync(join(folder, `lanes${first}.are`), area(first, last));
  }
  writeFileSync(join(folder, 'area.lst'), `${names.join('\n')}\n$\n`);
  return folder;
}

/** Writes a dialect that allows larger vnums than ROM does, and returns its path. */
export function largeVnumDialect(folder: string): string {
  const path = join(folder, 'roomy.yaml');
  writeFileSync(path, 'name: roomy\nextends: rom\nmaxVnum: 2000000000\n');
  return path;
}

/** The path of one of the real worlds. If OLC_WORLDS is not set, prints that `what` is skipped. */
export function realWorld(name: string, what: string): string | undefined {
  const worlds = process.env.OLC_WORLDS;
  if (!worlds) record(what, 'skipped: OLC_WORLDS is not set');
  return worlds && join(worlds, name);
}
