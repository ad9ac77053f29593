// Actions name an object by a word, where they name a location by its number.
import type { Runner } from '../language.js';
import { parseAction, type Action, type Step } from './actions.js';
import { actionsOfProgram, readRoomProgram } from './entries.js';
import { linesUnder, parseWord, readMisc, type Misc } from './misc.js';
import type { Story } from './story.js';

export interface Naming {
  readonly word: string;
  readonly line: number;
  readonly step: Step;
}

export const actionsOfMisc = (misc: Misc) =>
  [...linesUnder(misc, 'pre'), ...linesUnder(misc, 'post')].map(parseAction);

function namingsBy(actions: readonly Action[]): Naming[] {
  return actions.flatMap(({ line, steps }) =>
    steps.flatMap((step) => {
      const { value: word, isIndirect } = step.first;
      const isNamed = /^[ot]/.test(step.operator) && !isIndirect && typeof word === 'string';
      return isNamed ? { word, line: line.number, step } : [];
    }),
  );
}

export function namingsIn(code: string, runner: Runner): Naming[] {
  return namingsBy(
    runner === 'room' ? actionsOfProgram(readRoomProgram(code)) : actionsOfMisc(readMisc(code)),
  );
}

/** The words that start somewhere or that an action puts somewhere, with their synonyms. */
export function wordsOfObjects({ misc, pre, post, entries }: Story): Set<string> {
  const actions = [...pre, ...post, ...entries.flatMap((it) => it.actions)];
  const placed = new Set(
    namingsBy(actions).flatMap(({ word, step }) => (step.operator.endsWith('+') ? word : [])),
  );
  const families: string[][] = [];
  for (const { word, isSynonym, location } of linesUnder(misc, 'words').map(parseWord)) {
    if (!isSynonym || !families.at(-1)?.push(word)) families.push([word]);
    if (location !== 0) placed.add(word);
  }
  return new Set([...placed, ...families.filter((all) => all.some((it) => placed.has(it))).flat()]);
}
