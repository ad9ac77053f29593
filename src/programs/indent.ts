import { MAX_INDENT_LEVELS } from '../limits.js';
import { parseProgram } from './parse.js';

function indentLine(line: string, level: number, width: number): string {
  if (line.trim() === '') return line;
  return ' '.repeat(Math.min(level, MAX_INDENT_LEVELS) * width) + line.trimStart();
}

/** Indents each line of a MOBprogram by the depth of its `if`s. Only leading whitespace changes. */
export function indentProgram(lines: readonly string[], width: number): string[] {
  const types = new Map(parseProgram(lines.join('\n')).map(({ line, type }) => [line - 1, type]));
  let depth = 0;
  return lines.map((line, at) => {
    const type = types.get(at) ?? 'comment';
    if (type === 'endif') depth = Math.max(0, depth - 1);
    const level = ['else', 'else if', 'or', 'and'].includes(type) ? Math.max(0, depth - 1) : depth;
    if (type === 'if') depth++;
    return indentLine(line, level, width);
  });
}

/** Indents a DG script (tbaMUD's language), whose blocks close with `end` or `done`. */
export function indentScript(lines: readonly string[], width: number): string[] {
  let depth = 0;
  return lines.map((line) => {
    const word = /^\s*([a-z]+)\b/i.exec(line)?.[1]?.toLowerCase() ?? '';
    if (word === 'end' || word === 'done') depth = Math.max(0, depth - 1);
    const level = ['else', 'elseif', 'case', 'default'].includes(word)
      ? Math.max(0, depth - 1)
      : depth;
    if (['if', 'while', 'switch'].includes(word)) depth++;
    return indentLine(line, level, width);
  });
}
