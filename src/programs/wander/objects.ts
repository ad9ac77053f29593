// Finds the words that name objects. An action names an object by a word, and not by a number as it
// does a location.
import type { Runner } from '../checks-and-commands.js';
import { parseStoryAction, type ActionStep, type StoryAction } from './actions.js';
import { actionsOfProgram, readRoomProgram } from './entries.js';
import { linesUnder, parseWord, readMisc, type Misc } from './misc.js';
import type { Story } from './story.js';

/** A step that names an object by a word. */
interface ObjectWordUse {
  readonly word: string;
  readonly line: number;
  readonly step: ActionStep;
}

export const actionsOfMisc = (misc: Misc) =>
  [...linesUnder(misc, 'pre'), ...linesUnder(misc, 'post')].map(parseStoryAction);

function objectWordUses(actions: readonly StoryAction[]): ObjectWordUse[] {
  return actions.flatMap(({ line, steps }) =>
    steps.flatMap((step) => {
      const { value: word, isIndirect } = step.first;
      const isNamed = /^[ot]/.test(step.operator) && !isIndirect && typeof word === 'string';
      return isNamed ? { word, line: line.number, step } : [];
    }),
  );
}

export function objectWordsIn(code: string, runner: Runner): ObjectWordUse[] {
  return objectWordUses(
    runner === 'room' ? actionsOfProgram(readRoomProgram(code)) : actionsOfMisc(readMisc(code)),
  );
}

/** The words that are objects, with their synonyms: those that start somewhere or that an action places. */
export function wordsOfObjects({ misc, pre, post, entries }: Story): Set<string> {
  const actions = [...pre, ...post, ...entries.flatMap((it) => it.actions)];
  const placed = new Set(
    objectWordUses(actions).flatMap(({ word, step }) => (step.operator.endsWith('+') ? word : [])),
  );
  const families: string[][] = [];
  for (const { word, isSynonym, location } of linesUnder(misc, 'words').map(parseWord)) {
    if (!isSynonym || !families.at(-1)?.push(word)) families.push([word]);
    if (location !== 0) placed.add(word);
  }
  return new Set([...placed, ...families.filter((all) => all.some((it) => placed.has(it))).flat()]);
}
