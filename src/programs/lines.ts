/** One line of a program that does something. */
export interface CodeLine {
  /** From 1. */
  readonly number: number;
  /** Its first word, in lower case. */
  readonly head: string;
  /** All of it, as written. */
  readonly text: string;
}

/** Leaves out blank lines, and comments, which begin with `*`. */
export function codeLines(code: string): CodeLine[] {
  return code.split('\n').flatMap((text, index) => {
    const head = /\S+/.exec(text)?.[0].toLowerCase();
    return head === undefined || head.startsWith('*') ? [] : { number: index + 1, head, text };
  });
}
