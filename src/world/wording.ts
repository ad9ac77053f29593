// Text functions for building messages, and for splitting and matching what builders type.

/** `1 room`, `2 rooms`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `a`, `a and b`, `a, b and c`. */
export function listInWords(
  items: readonly (string | number)[],
  conjunction: 'and' | 'or' = 'and',
): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.slice(-1).join('')}`;
}

/** Formats a time to the minute, in UTC. */
export function formatTime(date: Date): string {
  return date.toISOString().slice(0, 16).replace('T', ' ');
}

/** Lists the first few items and counts the rest: `a, b, c, d and 3 more`. */
export function listFirstFew(items: readonly string[], few = 4): string {
  return listInWords(
    items.length > few + 1 ? [...items.slice(0, few), `${items.length - few} more`] : items,
  );
}

export function sameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Splits a text into lines. A final line break is optional. */
export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** ROM's name matching: each typed word must be a prefix of one of the keywords. */
export function matchesKeywords(keywords: string, typed: string): boolean {
  const names = wordsOf(keywords.toLowerCase().replace(/['"]/g, ' '));
  const wanted = wordsOf(typed.toLowerCase().replace(/['"]/g, ' '));
  return wanted.length > 0 && wanted.every((word) => names.some((name) => name.startsWith(word)));
}
