import { codeLines } from './lines.js';

/** Indents each line by the depth of its `if`s. Nothing but the blanks before a line changes. */
export function indentProgram(lines: readonly string[], width: number): string[] {
  const heads = new Map(codeLines(lines.join('\n')).map(({ number, head }) => [number - 1, head]));
  let depth = 0;
  return lines.map((line, at) => {
    const head = heads.get(at) ?? '';
    if (head === 'endif') depth = Math.max(0, depth - 1);
    const level = ['else', 'or', 'and'].includes(head) ? Math.max(0, depth - 1) : depth;
    if (head === 'if') depth++;
    return line.trim() === '' ? line : ' '.repeat(level * width) + line.trimStart();
  });
}
