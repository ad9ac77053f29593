import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { update } from '../../src/world/change.js';
import { isError } from '../../src/world/finding.js';
import type { Room } from '../../src/world/room.js';
import { type Storage } from './databases.js';
import { scratch } from './folders.js';
import { edited } from './circle-worlds.js';
import { MILL } from './rom-area.js';
import { TestServer } from './server.js';

export type Files = Record<string, string>;

/** Puts files into a folder as a game would, and imports that folder. */
export function importing(server: TestServer, folder = server.options.areaDir) {
  return async (files: Files, mode: 'merge' | 'replace' = 'merge') => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const reading = readPaths([folder], server.workshop.dialect);
    expect(reading.findings.filter(isError)).toEqual([]);
    const plan = await server.workshop.import(SYSTEM, 'import', reading, mode);
    expect(plan.clashes).toEqual([]);
    const said = (code: string) =>
      plan.notes.flatMap((it) => (it.code === code ? it.message : [])).join('\n');
    return { ...plan, said };
  };
}

/** A world whose area folder is a game's own. */
export async function game(files: Files, dialect = 'rom', storage?: Storage) {
  const server = await TestServer.start([], { ...storage, dialect, areaDir: scratch(files) });
  await server.import(server.options.areaDir);
  const editRoom = (vnum: number, edit: (room: Room) => Partial<Room>) => {
    const room = server.room(vnum);
    const changes = [update(room, { ...room, ...edit(room) })];
    return server.workshop.commit({ author: SYSTEM, command: 'edit', changes });
  };
  return { server, ann: await server.builder(), merge: importing(server), editRoom };
}

export function replaced(text: string, ...pairs: [old: string, text: string][]) {
  return pairs.reduce((all, [old, now]) => edited({ all }, 'all', old, now).all!, text);
}

export const mill = (...pairs: [string, string][]) => ({ 'mill.are': replaced(MILL, ...pairs) });
export const ROM = { ...mill(), 'area.lst': 'mill.are\n$\n' };
export const BARN: [string, string] = ['The Granary', 'The Barn'];
