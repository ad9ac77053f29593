// nadvsh has one text for a mob or an object, where olc has several descriptions. This joins them for
// export, and separates them again on import.
import { isPlaceholder } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import { capitalise, textOf, wordsOf } from '../../world/wording.js';
import { amountInText, classesOf, valueInSilver } from './classes.js';
import type { ManifestEntry } from './manifest.js';
import { writeObjectText } from './object-text.js';
import { printableText, shellSafeLines } from './text.js';

const defaultLong = (short: string) => `${capitalise(short)} is here.`;
const SCENERY_OPENING = 'You see:';

/**
 * Joins the long description, the description and any extra descriptions. The long description is
 * left out if it only says "... is here." and there is a description.
 */
export function descriptionLinesOf(entity: Mob | Obj): string[] {
  const { long, short, description } = entity;
  const isDefault = isPlaceholder(long) || long.trim() === defaultLong(short);
  const extras = entity.kind === 'object' ? entity.extras.map(({ text }) => text) : [];
  return [isDefault && description ? '' : long, description, ...extras].flatMap((text) =>
    isPlaceholder(text) ? [] : shellSafeLines(text),
  );
}

export function objectTextOf(object: Obj): ReturnType<typeof writeObjectText> {
  const [classes, lines] = [classesOf(object), descriptionLinesOf(object)];
  const lacksAmount =
    classes.includes('mo') && amountInText(lines[0] ?? '') !== valueInSilver(object);
  if (!lacksAmount) return writeObjectText({ classes, lines });
  const rest = lines.filter((line) => !/^\d+ \{pcurrency\}\.$/.test(line));
  return writeObjectText({ classes, lines: [`${valueInSilver(object)} {pcurrency}.`, ...rest] });
}

/** Scenery is exported as an object that is fixed in place (class `nf`). */
export function writeSceneryText(text: string): ReturnType<typeof writeObjectText> {
  return writeObjectText({ classes: ['nf'], lines: [SCENERY_OPENING, ...shellSafeLines(text)] });
}

export function readSceneryText(lines: readonly string[]): string {
  return textOf(lines.slice(lines[0] === SCENERY_OPENING ? 1 : 0));
}

type TextFields = Pick<Mob | Obj, 'keywords' | 'short' | 'long' | 'description'>;

/**
 * The manifest's entry, if there is one, says which lines are the long description. That works as
 * long as the text still has them.
 */
export function readTextFields(
  name: string,
  lines: readonly string[],
  manifestEntry?: ManifestEntry,
): TextFields {
  const { short, keywords } = manifestEntry ?? { short: name, keywords: name.toLowerCase() };
  const rest = manifestEntry && withoutLong(lines, manifestEntry.long);
  const long = rest ? manifestEntry.long : defaultLong(short);
  return { keywords, short, long, description: textOf(rest ?? lines) };
}

/**
 * Removes the long description from the start of the lines, or returns undefined if it is not there.
 * It compares words, because lines may have been split for markers. A line with an amount of money
 * may come first.
 */
function withoutLong(lines: readonly string[], long: string): string[] | undefined {
  const wanted = wordsOf(printableText(long)).join('');
  for (const start of [0, 1]) {
    let [seen, end] = ['', start];
    while (seen.length < wanted.length && end < lines.length)
      seen += wordsOf(lines[end++] ?? '').join('');
    if (seen === wanted) return [...lines.slice(0, start), ...lines.slice(end)];
  }
  return undefined;
}
