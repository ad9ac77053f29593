// Everything that a subcommand prints goes through here, so that a server can send it to its client instead.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { ReadResult } from '../formats/format.js';
import { withoutSecrets } from '../secrets.js';
import { forTerminal } from '../session/terminal/text.js';
import { changeToJson, describeChangeInDetail } from '../world/change-detail.js';
import type { Change } from '../world/change.js';
import { countContents, type Contents } from '../world/contents.js';
import { formatFinding, isError, type Finding } from '../world/finding.js';
import { errorMessage, Refusal } from '../world/refusal.js';
import { listInWords, plural } from '../world/wording.js';

interface PrintedLine {
  readonly text: string;
  readonly isWarning: boolean;
}

const capturedLines = new AsyncLocalStorage<PrintedLine[]>();

/** Called before each line is printed. A progress bar uses this to erase itself. */
export const beforePrinting = new Set<() => void>();

function emit(line: PrintedLine): void {
  const captured = capturedLines.getStore();
  if (captured) {
    captured.push(line);
    return;
  }
  for (const callback of beforePrinting) callback();
  console[line.isWarning ? 'error' : 'log'](forTerminal(line.text, false));
}

export function printLine(text: string): void {
  emit({ text, isWarning: false });
}

export function warn(text: string): void {
  emit({ text, isWarning: true });
}

/** Runs the work, and returns its lines instead of printing them. */
export async function captureOutput(work: () => Promise<boolean>) {
  const lines: PrintedLine[] = [];
  return { succeeded: await capturedLines.run(lines, work), lines };
}

/** Groups the files by the format or encoding that was detected in them. */
function filesByDetected(detected: ReadResult['detected'] = []): Record<string, string[]> {
  const styles = new Set(detected.map(({ what }) => what));
  return Object.fromEntries(
    [...styles].map((style) => [
      style,
      detected.flatMap(({ what, file }) => (what === style ? file : [])),
    ]),
  );
}

export interface CommandReport {
  readonly areas: readonly Contents[];
  readonly findings: readonly Finding[];
  readonly detected?: ReadResult['detected'];
  /** What an import changed, or what a dry run would change. */
  readonly changes?: readonly Change[];
  /** Returns the closing line. `counts` is a phrase such as "2 areas, 50 rooms". */
  readonly summary: (counts: string) => string;
}

/**
 * Prints what a subcommand did, and returns false if it found errors. Findings go to stderr, unless
 * `isCheck` says that they are the subcommand's result.
 */
export function report(
  { areas, findings, detected, changes, summary }: CommandReport,
  json = false,
  isCheck = false,
): boolean {
  const counts = countContents(areas);
  const succeeded = !findings.some(isError);
  if (json) {
    const listed = changes?.map(changeToJson);
    printLine(
      JSON.stringify(
        { counts, detected: filesByDetected(detected), findings, changes: listed },
        null,
        2,
      ),
    );
    return succeeded;
  }
  if (findings.length > 0) (isCheck ? printLine : warn)(findings.map(formatFinding).join('\n'));
  for (const [style, files] of Object.entries(filesByDetected(detected)))
    printLine(
      `Detected ${style} in ${files.length > 3 ? plural(files.length, 'file') : listInWords(files)}.`,
    );
  if (changes?.length) printLine(changes.flatMap(describeChangeInDetail).join('\n'));
  const inWords = Object.entries(counts).flatMap(([nouns, count]) =>
    count > 0 ? plural(count, nouns.slice(0, -1)) : [],
  );
  (succeeded || isCheck ? printLine : warn)(summary(inWords.join(', ') || 'nothing'));
  return succeeded;
}

/** Prints why nothing was done. */
export function reportRefusal(findings: readonly Finding[], what: string, json = false): boolean {
  const errors = findings.filter(isError);
  const summary = () => `Nothing was ${what}, because of ${plural(errors.length, 'error')}.`;
  return report({ areas: [], findings: errors, summary }, json);
}

export function errorMessageOf(error: unknown): string {
  return error instanceof Refusal ? error.message : withoutSecrets(errorMessage(error));
}
