import type { BuilderView } from '../../src/session/views.js';

/** Completes the line's last word as far as it is unambiguous, and lists the words that it could become. */
export function complete(line: string, completions: BuilderView['completions']) {
  const words = line.trimStart().toLowerCase().split(/\s+/);
  const [first = '', last = ''] = [words[0], words.at(-1)];
  const commands = Object.keys(completions);
  const command =
    commands.find((it) => it === first) ?? commands.find((it) => it.startsWith(first));
  const offered = words.length === 1 ? commands : (completions[command ?? ''] ?? []);
  const choices = offered.filter((word) => word.startsWith(last)).sort();
  const [lowest, highest = ''] = [choices[0], choices.at(-1)];
  if (lowest === undefined) return { line, choices };
  let shared = lowest;
  while (!highest.startsWith(shared)) shared = shared.slice(0, -1);
  const ending = choices.length === 1 ? ' ' : '';
  return { line: line.slice(0, line.length - last.length) + shared + ending, choices };
}
