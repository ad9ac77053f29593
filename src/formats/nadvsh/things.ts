// The one text that nadvsh has for a mob or an object, from the several that olc has, and back.
import { isPlaceholder } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import { capitalise, textOf, wordsOf } from '../../world/wording.js';
import { amountIn, amountOf, classesOf } from './classes.js';
import type { Label } from './manifest.js';
import { writeObjectText } from './object-text.js';
import { printable, safeLines } from './text.js';

const usualLong = (short: string) => `${capitalise(short)} is here.`;
const SIGHT_OPENING = 'You see:';

export function linesAbout(thing: Mob | Obj): string[] {
  const { long, short, description } = thing;
  const isUsual = isPlaceholder(long) || long.trim() === usualLong(short);
  const extras = thing.kind === 'object' ? thing.extras.map(({ text }) => text) : [];
  return [isUsual && description ? '' : long, description, ...extras].flatMap((text) =>
    isPlaceholder(text) ? [] : safeLines(text),
  );
}

export function objectText(object: Obj): ReturnType<typeof writeObjectText> {
  const [classes, lines] = [classesOf(object), linesAbout(object)];
  const lacksAmount = classes.includes('mo') && amountIn(lines[0] ?? '') !== amountOf(object);
  if (!lacksAmount) return writeObjectText({ classes, lines });
  const rest = lines.filter((line) => !/^\d+ \{pcurrency\}\.$/.test(line));
  return writeObjectText({ classes, lines: [`${amountOf(object)} {pcurrency}.`, ...rest] });
}

/** What can only be looked at is an object that is fixed in its place. */
export function sightText(text: string): ReturnType<typeof writeObjectText> {
  return writeObjectText({ classes: ['nf'], lines: [SIGHT_OPENING, ...safeLines(text)] });
}

export function sightIn(lines: readonly string[]): string {
  return textOf(lines.slice(lines[0] === SIGHT_OPENING ? 1 : 0));
}

type Texts = Pick<Mob | Obj, 'keywords' | 'short' | 'long' | 'description'>;

/** With a label, the long description is told from the rest, if the text still has it. */
export function textsOf(name: string, lines: readonly string[], label?: Label): Texts {
  const { short, keywords } = label ?? { short: name, keywords: name.toLowerCase() };
  const rest = label && without(lines, label.long);
  const long = rest ? label.long : usualLong(short);
  return { keywords, short, long, description: textOf(rest ?? lines) };
}

/** Goes by words, as lines are broken for markers. The amount of money may stand first. */
function without(lines: readonly string[], long: string): string[] | undefined {
  const wanted = wordsOf(printable(long)).join('');
  for (const start of [0, 1]) {
    let [seen, end] = ['', start];
    while (seen.length < wanted.length && end < lines.length)
      seen += wordsOf(lines[end++] ?? '').join('');
    if (seen === wanted) return [...lines.slice(0, start), ...lines.slice(end)];
  }
  return undefined;
}
