// CircleMUD and tbaMUD read a text with `fgets(tmp, 512)`, which takes 511 bytes: 510 and the line
// feed. They break a longer line wherever it fills the buffer, and CircleMUD drops a byte there.

/**
 * The text with no line of more than `maxBytes` in UTF-8. `text` does not include the closing
 * tilde, for which its last line leaves one byte. A line is broken in place of a space if it has
 * one, and otherwise between two characters.
 */
export function wrapLongLines(text: string, maxBytes: number): string {
  if (Buffer.byteLength(text) < maxBytes) return text;
  const lines = text.split('\n');
  return lines
    .flatMap((line, at) =>
      wrapLine(line, maxBytes, at < lines.length - 1 ? maxBytes : maxBytes - 1),
    )
    .join('\n');
}

function wrapLine(line: string, maxBytes: number, maxBytesOfLast: number): string[] {
  const lines: string[] = [];
  let rest = line;
  while (rest !== '' && fittingStart(rest, maxBytesOfLast) !== rest) {
    const { head, taken } = firstLineOf(rest, maxBytes);
    lines.push(head);
    rest = rest.slice(taken);
  }
  return [...lines, rest];
}

/** The longest prefix of a text that fits in `maxBytes`, in whole characters. */
function fittingStart(text: string, maxBytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(Math.max(0, maxBytes)));
  return text.slice(0, read);
}

/** In tbaMUD a tilde at the end of a line ends the text, so no break comes after one. */
function firstLineOf(text: string, maxBytes: number): { head: string; taken: number } {
  const [firstCharacter = ''] = text;
  const fitting = fittingStart(text, maxBytes) || firstCharacter;
  for (let at = text.lastIndexOf(' ', fitting.length); at > 0; at = text.lastIndexOf(' ', at - 1)) {
    const head = text.slice(0, at);
    if (/[^\s~]$/.test(head.trimEnd())) return { head, taken: at + 1 };
  }
  // If the line is nothing but tildes, its last one becomes `-`, like any tilde that would end a text.
  const head = fitting.replace(/~[\s~]*$/, '') || fitting.replace(/~(?=\s*$)/, '-');
  return { head, taken: head.length };
}
