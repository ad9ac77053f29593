import { existsSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { createInterface } from 'node:readline';
import { z } from 'zod';
import { rom } from '../../dialects/rom/index.js';
import { FORMATS } from '../../formats/formats.js';
import { decodeText } from '../../formats/io/encoding.js';
import { readPaths } from '../../formats/io/read-paths.js';
import { readWholeFile } from '../../formats/io/whole-file.js';
import { convertToStory } from '../../formats/wander/writer.js';
import { playLine, startGame, type StoryHost } from '../../play/story/interpreter.js';
import { storyStateSchema } from '../../play/story/state.js';
import { readStory, type Story } from '../../programs/wander/story.js';
import { tryParseJson } from '../../session/gmcp/message.js';
import { cleanInput } from '../../session/terminal/text.js';
import { plainFilename } from '../../world/area.js';
import { formatFinding, isError } from '../../world/finding.js';
import { errorMessage, refuse } from '../../world/refusal.js';
import { printLine, warn } from '../report.js';

export interface PlayFlags {
  readonly trace?: boolean;
}

const saveSchema = z.object({ olc: z.literal(1), game: storyStateSchema });

/** A story's own files are played as they are, and any other area as it would be exported. */
function storyAt(given: string): Story {
  const path = existsSync(`${given}.wrld`) ? `${given}.wrld` : given;
  const { areas, findings } = readPaths([path], rom);
  if (findings.some(isError)) refuse(findings.filter(isError).map(formatFinding).join('\n'));
  const [area, ...others] = areas.filter(({ contents }) => contents.room.length > 0);
  if (!area || others.length > 0)
    refuse(
      `${path} holds ${area ? 'several areas. Name the file of one' : 'no rooms to play in'}.`,
    );
  if (area.format !== FORMATS.wander) return convertToStory(area.contents).story;
  const [misc = '', wrld = ''] = area.sources.map(({ bytes }) => decodeText(bytes));
  return readStory({ misc, wrld });
}

/** Other stories are looked for beside the first, and saved games in the working folder. */
function surroundingsFor(path: string): StoryHost {
  const stories = new Map([[basename(path), storyAt(path)]]);
  // The extension is not .save, because the original Wander uses that for its own saved games.
  const fileFor = (name: string, story: string) =>
    `${plainFilename(name.replace(/\.olcsave$/, '') || parse(story).name)}.olcsave`;
  return {
    now: () => new Date(),
    open(name) {
      const story = stories.get(name) ?? storyAt(join(dirname(path), plainFilename(name)));
      stories.set(name, story);
      return story;
    },
    save(name, game) {
      const file = fileFor(name, game.story);
      try {
        writeFileSync(file, JSON.stringify({ olc: 1, game }));
      } catch (error) {
        refuse(`Cannot save to ${file}: ${errorMessage(error)}.`);
      }
      return `in ${file}`;
    },
    restore(name, story) {
      const file = fileFor(name, story);
      if (!existsSync(file)) refuse(`There is no saved game ${file}.`);
      const saved = saveSchema.safeParse(tryParseJson(readWholeFile(file).toString())).data;
      return saved?.game ?? refuse(`${file} is not a game that this olc saved.`);
    },
  };
}

export async function play(path: string, flags: PlayFlags): Promise<void> {
  const surroundings = surroundingsFor(path);
  let { lines, state } = startGame(basename(path), surroundings);
  let isTraced = flags.trace ?? false;
  printLine(lines.join('\n'));
  if (!state) return;
  const { stdin: input, stdout } = process;
  const terminal = createInterface({ input, output: input.isTTY ? stdout : undefined });
  terminal.prompt();
  for await (const line of terminal) {
    if (line.trim() === '~trace') {
      isTraced = !isTraced;
      warn(`The trace is ${isTraced ? 'on' : 'off'}.`);
    } else {
      ({ lines, state } = playLine(state, cleanInput(line), surroundings, isTraced));
      if (lines.length > 0) printLine(lines.join('\n'));
    }
    if (!state) break;
    terminal.prompt();
  }
  terminal.close();
}
