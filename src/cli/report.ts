import { AsyncLocalStorage } from 'node:async_hooks';
import type { Reading } from '../formats/format.js';
import { withoutSecrets } from '../secrets.js';
import { forTerminal } from '../session/terminal/text.js';
import { detail, listedChange } from '../world/change-detail.js';
import type { Change } from '../world/change.js';
import { countAll, type Contents } from '../world/contents.js';
import { formatFinding, isError, type Finding } from '../world/finding.js';
import { reasonFor, Refusal } from '../world/refusal.js';
import { plural, series } from '../world/wording.js';

interface Printed {
  readonly text: string;
  readonly isWarning: boolean;
}

const listener = new AsyncLocalStorage<Printed[]>();

function print(line: Printed): void {
  const lines = listener.getStore();
  if (lines) lines.push(line);
  else console[line.isWarning ? 'error' : 'log'](forTerminal(line.text, false));
}

export function say(text: string): void {
  print({ text, isWarning: false });
}

export function warn(text: string): void {
  print({ text, isWarning: true });
}

/** Gives what the work would have printed. */
export async function overheard(work: () => Promise<boolean>) {
  const lines: Printed[] = [];
  return { succeeded: await listener.run(lines, work), lines };
}

/** So many files or areas take long enough for a user to wonder. */
const LONG_WORK = 100;

export function progress(text: string, size: number): void {
  if (process.stderr.isTTY || size >= LONG_WORK) warn(text);
}

/** What was recognised, with the files that had it. */
function byStyle(detected: Reading['detected'] = []): Record<string, string[]> {
  const styles = new Set(detected.map(({ what }) => what));
  return Object.fromEntries(
    [...styles].map((style) => [
      style,
      detected.flatMap(({ what, file }) => (what === style ? file : [])),
    ]),
  );
}

export interface Report {
  readonly areas: readonly Contents[];
  readonly findings: readonly Finding[];
  readonly detected?: Reading['detected'];
  /** What an import changed, or would. */
  readonly changes?: readonly Change[];
  /** The closing line, given the counts in words. */
  readonly summary: (counts: string) => string;
}

/** Prints what a subcommand did. False if it found errors. They are its result if it is `checking`. */
export function report(
  { areas, findings, detected, changes, summary }: Report,
  json = false,
  checking = false,
): boolean {
  const counts = countAll(areas);
  const succeeded = !findings.some(isError);
  if (json) {
    const listed = changes?.map(listedChange);
    say(
      JSON.stringify({ counts, detected: byStyle(detected), findings, changes: listed }, null, 2),
    );
    return succeeded;
  }
  if (findings.length > 0) (checking ? say : warn)(findings.map(formatFinding).join('\n'));
  for (const [style, files] of Object.entries(byStyle(detected)))
    say(`Detected ${style} in ${files.length > 3 ? plural(files.length, 'file') : series(files)}.`);
  if (changes?.length) say(changes.flatMap(detail).join('\n'));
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

export function sayingOf(error: unknown): string {
  return error instanceof Refusal ? error.message : withoutSecrets(reasonFor(error));
}
