// Finds the faults in a story's files or programs. Wander itself ignores nearly all of them and plays on.
import type { Runner } from '../checks-and-commands.js';
import { parseStoryAction, type ActionStep, type StoryAction } from './actions.js';
import { readRoomProgram, type LocationEntry } from './entries.js';
import type { LogicalLine, StoryFault } from './lines.js';
import { linesUnder, parseSetting, parseWord, readMisc, type Misc } from './misc.js';
import { VAR, WANDER_MAX } from './vocabulary.js';

const MAX_FIELDS_SHOWN = 6;
const SECTION_HEADER = /^(words( \(.*\))?|(pre|post)[ -]?actions?|var(iable)?s|notes) ?$/;

function lineFaults({ number: line, hasOpenQuote, fields }: LogicalLine): StoryFault[] {
  if (hasOpenQuote) return [{ line, what: 'a quote is never closed' }];
  if (fields.some(({ text }) => /^(v.)?CUR_LOC\b|%CUR_LOC%/.test(text)))
    return [
      {
        line,
        what: `the original program does not find CUR_LOC by its name, though olc does. ${VAR.CUR_LOC} works in both`,
      },
    ];
  if (fields.some(({ text }) => text.startsWith('m=') && text.includes('%INP_WC%')))
    return [
      {
        line,
        what: `the original program does not print %INP_WC%, though olc does. %${VAR.INP_WC}% works in both`,
      },
    ];
  if (fields.some(({ text }) => text.includes('\u00a0')))
    return [{ line, what: 'a no-break space is not a space to Wander, and does not part fields' }];
  const [header] = fields.flatMap(({ text }) => /(?<=\n)#\d[\d.]*/.exec(text) ?? []);
  return header
    ? [{ line, what: `a quote is still open at the header ${header}, and takes it in` }]
    : [];
}

function stepFaults({ operator, first, second, field }: ActionStep): string[] {
  const isOutOfRange = (value: unknown, max: number) =>
    typeof value === 'number' && (value > max || value < 0);
  const variables = [first, second].filter(
    (it) => it.isIndirect || (it === first && operator.startsWith('v')),
  );
  if (variables.some(({ value }) => isOutOfRange(value, WANDER_MAX.variable)))
    return [`"${field.text}" names no variable: they run from 0 to ${WANDER_MAX.variable}`];
  if (second.isIndirect) return [];
  if (operator === 'v/' && second.value === 0) return [`"${field.text}" divides by 0`];
  const isBadState = operator === 's=' && isOutOfRange(second.value, WANDER_MAX.state);
  return isBadState
    ? [`"${field.text}" names no state: they run from 0 to ${WANDER_MAX.state}`]
    : [];
}

function actionFaults({ line, unknownFields, excessSteps, steps }: StoryAction): StoryFault[] {
  const named = unknownFields
    .slice(0, MAX_FIELDS_SHOWN)
    .map(({ text }) => `"${text.slice(0, 20).replaceAll('\n', ' ')}"`);
  const listed = named.join(', ') + (unknownFields.length > MAX_FIELDS_SHOWN ? '...' : '');
  const descriptions = [
    ...(unknownFields.length > 0
      ? [
          `Wander skips what is no field: ${listed}. Look for a stray quote, or a space that needs a backslash`,
        ]
      : []),
    ...(excessSteps.length > 0
      ? [`only the first ${WANDER_MAX.fields} tests and results count`]
      : []),
    ...steps.flatMap(stepFaults),
  ];
  return [...lineFaults(line), ...descriptions.map((what) => ({ line: line.number, what }))];
}

export function faultsOfEntries(entries: readonly LocationEntry[]): StoryFault[] {
  const seen = new Set<string>();
  return entries.flatMap(({ header, location, state, longLines, actions, ignoredLines }) => {
    const [key, name] = [`${location}.${state ?? ''}`, header.fields[0]?.text ?? ''];
    const descriptions = [
      seen.has(key) && `${name} has an entry already, and only the first counts`,
      /[#.]0\d/.test(name) &&
        `Wander reads the number in ${name} as octal, because of its leading 0`,
      (state ?? 0) > WANDER_MAX.state && `states run from 0 to ${WANDER_MAX.state}`,
    ];
    seen.add(key);
    const firstIgnored = ignoredLines.find(({ fields }) => fields.length > 0);
    return [
      ...descriptions.flatMap((what) => (what ? { line: header.number, what } : [])),
      ...[header, ...longLines].flatMap(lineFaults),
      ...actions.flatMap(actionFaults),
      ...(firstIgnored
        ? [
            {
              line: firstIgnored.number,
              what: 'the actions ended at a line that is not indented, so from here to the next header nothing is played',
            },
          ]
        : []),
    ];
  });
}

const describeFound = (text = '') =>
  text ? `"${text.slice(0, 40)}"` : 'a line of spaces, which Wander does not take for a blank one';

/** The faults that stop Wander from starting. */
export function fatalFaultsOfMisc(misc: Misc): StoryFault[] {
  const headers = misc.sections.filter(({ kind }) => !kind).map(({ header }) => header);
  const settings = linesUnder(misc, 'variables').filter(
    (it) => (parseSetting(it).variable ?? Infinity) > WANDER_MAX.variable,
  );
  return [
    ...headers.map(({ number, text }) => ({
      line: number,
      what: `expected an indented header of words, pre actions, post actions, variables or notes, but found ${describeFound(text)}`,
    })),
    ...settings.map(({ number, fields }) => ({
      line: number,
      what: `expected a variable's name, or a number up to ${WANDER_MAX.variable}, but found ${describeFound(fields[0]?.text)}`,
    })),
  ];
}

export function faultsOfMisc(misc: Misc): StoryFault[] {
  const actions = new Set([...linesUnder(misc, 'pre'), ...linesUnder(misc, 'post')]);
  const numericWords = linesUnder(misc, 'words')
    .map(parseWord)
    .filter(({ word }) => /^\d+$/.test(word));
  const replaced = (['pre', 'post'] as const).flatMap((kind) =>
    misc.sections.filter((it) => it.kind === kind).slice(0, -1),
  );
  const headersInsideSections = misc.sections
    .flatMap(({ lines }) => lines)
    .filter(({ isIndented, text }) => isIndented && SECTION_HEADER.test(text));
  return [
    ...headersInsideSections.map(({ number, text }) => ({
      line: number,
      what: `"${text.trim()}" begins no section, as there is no blank line before it`,
    })),
    ...misc.lines.flatMap((line) =>
      actions.has(line) ? actionFaults(parseStoryAction(line)) : lineFaults(line),
    ),
    ...numericWords.slice(0, 1).map(({ line, word }) => ({
      line: line.number,
      what: `"${word}" is defined as a word, so it is not a number to N1 and N2${numericWords.length > 1 ? `, and nor are ${numericWords.length - 1} more` : ''}`,
    })),
    ...replaced.map(({ header }) => ({
      line: header.number,
      what: 'a later section of the same actions takes the place of this one',
    })),
  ];
}

export function faultsOfStory(code: string, runner: Runner): StoryFault[] {
  if (runner !== 'room') {
    const misc = readMisc(code);
    return [...fatalFaultsOfMisc(misc), ...faultsOfMisc(misc)];
  }
  const { shared, entries } = readRoomProgram(code);
  return [...shared.flatMap(actionFaults), ...faultsOfEntries(entries)];
}
