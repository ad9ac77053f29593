import { parseProgram } from './parse.js';

/** Indents each line by the depth of its `if`s. Nothing but the blanks before a line changes. */
export function indentProgram(lines: readonly string[], width: number): string[] {
  const types = new Map(parseProgram(lines.join('\n')).map(({ line, type }) => [line - 1, type]));
  let depth = 0;
  return lines.map((line, at) => {
    const type = types.get(at) ?? 'comment';
    if (type === 'endif') depth = Math.max(0, depth - 1);
    const level = ['else', 'else if', 'or', 'and'].includes(type) ? Math.max(0, depth - 1) : depth;
    if (type === 'if') depth++;
    return line.trim() === '' ? line : ' '.repeat(level * width) + line.trimStart();
  });
}
