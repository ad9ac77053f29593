// Small pieces of English that messages share.

/** `1 room`, `2 rooms`. */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `a`, `a and b`, `a, b and c`. */
export function series(items: readonly (string | number)[], last: 'and' | 'or' = 'and'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${last} ${items.slice(-1).join('')}`;
}

/** To the minute, in UTC. */
export function timeOf(date: Date): string {
  return date.toISOString().slice(0, 16).replace('T', ' ');
}

/** The first few, and how many more there are. */
export function firstFew(items: readonly string[], few = 4): string {
  return series(
    items.length > few + 1 ? [...items.slice(0, few), `${items.length - few} more`] : items,
  );
}

export function sameWord(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The lines of a text, whether or not its last line is ended. */
export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** ROM's way of naming a thing: each word typed must begin one of its keywords. */
export function answersTo(keywords: string, typed: string): boolean {
  const names = wordsOf(keywords.toLowerCase().replace(/['"]/g, ' '));
  const wanted = wordsOf(typed.toLowerCase().replace(/['"]/g, ' '));
  return wanted.length > 0 && wanted.every((word) => names.some((name) => name.startsWith(word)));
}
