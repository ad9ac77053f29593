import { join } from 'node:path';
import { scratch } from './folders.js';
import { TestServer } from './server.js';
import { smallGame } from './small-game.js';

export const inGame = async (dialect: string) => (await smallGame(dialect)).builder();
export const mendIn = (reply: string) =>
  /Mend with: "(.*)"\. \[/.exec(reply)![1].split('", then "');

/** A server whose area folder is the game's own, with these files, of which some are imported. */
export async function inFolder(files: Record<string, string>, dialect = 'rom', imported = ['.']) {
  const areaDir = scratch(files);
  const server = await TestServer.start([], { areaDir, dialect });
  await server.import(...imported.map((name) => join(areaDir, name)));
  return server.builder();
}
