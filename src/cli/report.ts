import { forTerminal } from '../session/text.js';
import { countAll, type Contents } from '../world/contents.js';
import { formatFinding, isError, type Finding } from '../world/finding.js';
import { plural } from '../world/wording.js';

export function say(text: string): void {
  console.log(forTerminal(text, false));
}

export function warn(text: string): void {
  console.error(forTerminal(text, false));
}

export interface Report {
  readonly areas: readonly Contents[];
  readonly findings: readonly Finding[];
  /** The closing line, given the counts in words. */
  readonly summary: (counts: string) => string;
}

/** Prints what a subcommand did. False if it found errors. They are its result if it is `checking`. */
export function report(
  { areas, findings, summary }: Report,
  json = false,
  checking = false,
): boolean {
  const counts = countAll(areas);
  const succeeded = !findings.some(isError);
  if (json) {
    console.log(JSON.stringify({ counts, findings }, null, 2));
    return succeeded;
  }
  if (findings.length > 0) (checking ? say : warn)(findings.map(formatFinding).join('\n'));
  const inWords = Object.entries(counts).flatMap(([nouns, count]) =>
    count > 0 ? plural(count, nouns.slice(0, -1)) : [],
  );
  (succeeded || checking ? say : warn)(summary(inWords.join(', ') || 'nothing'));
  return succeeded;
}

/** Prints why nothing was done. */
export function reportRefusal(findings: readonly Finding[], what: string, json = false): boolean {
  const errors = findings.filter(isError);
  const summary = () => `Nothing was ${what}, because of ${plural(errors.length, 'error')}.`;
  return report({ areas: [], findings: errors, summary }, json);
}
