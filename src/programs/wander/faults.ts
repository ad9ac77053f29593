// What is wrong with a story's files or programs. Wander plays on past nearly all of it.
import type { Runner } from '../language.js';
import { parseAction, type Action, type Step } from './actions.js';
import { readRoomProgram, type Entry } from './entries.js';
import type { Fault, Line } from './lines.js';
import { linesUnder, parseSetting, parseWord, readMisc, type Misc } from './misc.js';
import { MOST, VAR } from './vocabulary.js';

const SHOWN = 6;
const HEADER = /^(words( \(.*\))?|(pre|post)[ -]?actions?|var(iable)?s|notes) ?$/;

function ofLine({ number: line, isOpen, fields }: Line): Fault[] {
  if (isOpen) return [{ line, what: 'a quote is never closed' }];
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

function ofStep({ operator, first, second, field }: Step): string[] {
  const isOver = (value: unknown, most: number) =>
    typeof value === 'number' && (value > most || value < 0);
  const variables = [first, second].filter(
    (it) => it.isIndirect || (it === first && operator.startsWith('v')),
  );
  if (variables.some(({ value }) => isOver(value, MOST.variable)))
    return [`"${field.text}" names no variable: they run from 0 to ${MOST.variable}`];
  if (second.isIndirect) return [];
  if (operator === 'v/' && second.value === 0) return [`"${field.text}" divides by 0`];
  const isState = operator === 's=' && isOver(second.value, MOST.state);
  return isState ? [`"${field.text}" names no state: they run from 0 to ${MOST.state}`] : [];
}

function ofAction({ line, strays, surplus, steps }: Action): Fault[] {
  const named = strays
    .slice(0, SHOWN)
    .map(({ text }) => `"${text.slice(0, 20).replaceAll('\n', ' ')}"`);
  const listed = named.join(', ') + (strays.length > SHOWN ? '...' : '');
  const whats = [
    ...(strays.length > 0
      ? [
          `Wander skips what is no field: ${listed}. Look for a stray quote, or a space that needs a backslash`,
        ]
      : []),
    ...(surplus.length > 0 ? [`only the first ${MOST.fields} tests and results count`] : []),
    ...steps.flatMap(ofStep),
  ];
  return [...ofLine(line), ...whats.map((what) => ({ line: line.number, what }))];
}

export function faultsOfEntries(entries: readonly Entry[]): Fault[] {
  const seen = new Set<string>();
  return entries.flatMap(({ header, location, state, longLines, actions, leftovers }) => {
    const [key, name] = [`${location}.${state ?? ''}`, header.fields[0]?.text ?? ''];
    const whats = [
      seen.has(key) && `${name} has an entry already, and only the first counts`,
      /[#.]0\d/.test(name) &&
        `Wander reads the number in ${name} as octal, because of its leading 0`,
      (state ?? 0) > MOST.state && `states run from 0 to ${MOST.state}`,
    ];
    seen.add(key);
    const lost = leftovers.find(({ fields }) => fields.length > 0);
    return [
      ...whats.flatMap((what) => (what ? { line: header.number, what } : [])),
      ...[header, ...longLines].flatMap(ofLine),
      ...actions.flatMap(ofAction),
      ...(lost
        ? [
            {
              line: lost.number,
              what: 'the actions ended at a line that is not indented, so from here to the next header nothing is played',
            },
          ]
        : []),
    ];
  });
}

const foundIn = (text = '') =>
  text ? `"${text.slice(0, 40)}"` : 'a line of spaces, which Wander does not take for a blank one';

/** Wander does not start with any of these. */
export function fatalFaultsOfMisc(misc: Misc): Fault[] {
  const headers = misc.sections.filter(({ kind }) => !kind).map(({ header }) => header);
  const settings = linesUnder(misc, 'variables').filter(
    (it) => (parseSetting(it).variable ?? Infinity) > MOST.variable,
  );
  return [
    ...headers.map(({ number, text }) => ({
      line: number,
      what: `expected an indented header of words, pre actions, post actions, variables or notes, but found ${foundIn(text)}`,
    })),
    ...settings.map(({ number, fields }) => ({
      line: number,
      what: `expected a variable's name, or a number up to ${MOST.variable}, but found ${foundIn(fields[0]?.text)}`,
    })),
  ];
}

export function faultsOfMisc(misc: Misc): Fault[] {
  const actions = new Set([...linesUnder(misc, 'pre'), ...linesUnder(misc, 'post')]);
  const digits = linesUnder(misc, 'words')
    .map(parseWord)
    .filter(({ word }) => /^\d+$/.test(word));
  const replaced = (['pre', 'post'] as const).flatMap((kind) =>
    misc.sections.filter((it) => it.kind === kind).slice(0, -1),
  );
  const swallowed = misc.sections
    .flatMap(({ lines }) => lines)
    .filter(({ isIndented, text }) => isIndented && HEADER.test(text));
  return [
    ...swallowed.map(({ number, text }) => ({
      line: number,
      what: `"${text.trim()}" begins no section, as there is no blank line before it`,
    })),
    ...misc.lines.flatMap((line) =>
      actions.has(line) ? ofAction(parseAction(line)) : ofLine(line),
    ),
    ...digits.slice(0, 1).map(({ line, word }) => ({
      line: line.number,
      what: `"${word}" is defined as a word, so it is not a number to N1 and N2${digits.length > 1 ? `, and nor are ${digits.length - 1} more` : ''}`,
    })),
    ...replaced.map(({ header }) => ({
      line: header.number,
      what: 'a later section of the same actions takes the place of this one',
    })),
  ];
}

export function faultsOfStory(code: string, runner: Runner): Fault[] {
  if (runner !== 'room') {
    const misc = readMisc(code);
    return [...fatalFaultsOfMisc(misc), ...faultsOfMisc(misc)];
  }
  const { shared, entries } = readRoomProgram(code);
  return [...shared.flatMap(ofAction), ...faultsOfEntries(entries)];
}
