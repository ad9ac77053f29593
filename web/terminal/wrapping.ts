const widthOf = (text: string) => text.replace(/\p{Cc}\[[\d;]*m/gu, '').length;

/** Breaks long lines between words. The terminal would otherwise break them at its last column. */
export function wrapLines(text: string, columns: number): string {
  return text.replace(/[^\r\n]+/g, (line) => {
    let used = 0;
    return line.replace(/( *)(\S+)/g, (whole, gap: string, word: string) => {
      const fits = used === 0 || used + widthOf(whole) <= columns;
      used = widthOf(word) + (fits ? used + gap.length : 0);
      return fits ? whole : `\r\n${word}`;
    });
  });
}
