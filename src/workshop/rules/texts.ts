// The rules for every text, wherever in an entity it stands.
import { withoutMarks } from '../../dialects/colour.js';
import { MAX_TEXT } from '../../limits.js';
import { fieldName, isRecord } from '../../world/difference.js';
import { CONTROL_CHARACTERS } from '../../world/texts.js';
import { violation, type Violation } from './value-rules.js';

/** Includes the keys of records, since builders type those of exits and symbols too. */
function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(stringsIn);
  return isRecord(value) ? Object.entries(value).flatMap(stringsIn) : [];
}

function forbiddenIn(text: string): string[] {
  const hasMarks = withoutMarks(text) !== text;
  const marks = hasMarks ? Array.from(text).filter((it) => withoutMarks(it) === '') : [];
  return [...(text.match(CONTROL_CHARACTERS) ?? []), ...marks];
}

export function textViolations(key: string, value: unknown): Violation[] {
  const [texts, what] = [stringsIn(value), fieldName([key])];
  const counts = new Map<string, number>();
  for (const it of texts.flatMap(forbiddenIn)) counts.set(it, (counts.get(it) ?? 0) + 1);
  const controls = [...counts].flatMap(([character, count]) => {
    const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    const remedy = character === '\r' ? ' End lines with a line feed alone.' : '';
    const message = `A text cannot hold control characters, and the ${what} has ${code}.${remedy}`;
    return violation(`${key} ${code}`, message, count);
  });
  // Texts are compared by their rank in length, so that one long extra description does not excuse a
  // second.
  const lengths = texts.map(({ length }) => length).filter((length) => length > MAX_TEXT);
  const tooLong = lengths
    .sort((a, b) => b - a)
    .flatMap((length, rank) =>
      violation(
        `${key} length ${rank}`,
        `A text holds at most ${MAX_TEXT} characters, and the ${what} has ${length}.`,
        length,
      ),
    );
  return [...controls, ...tooLong];
}
