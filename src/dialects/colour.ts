// Builders' text holds colour codes such as `{r`. A reply shows them raw unless it asks for `paint`,
// which turns them into marks that only the last step before the terminal acts on. The marks are
// Unicode noncharacters, so everything else in a reply can be stripped of control bytes.

const COLOURS = 'drgybmcwDRGYBMCW';
const FIRST_MARK = 0xfdd0;
const RESET = String.fromCharCode(FIRST_MARK + COLOURS.length);
const MARKS = /[\ufdd0-\ufdef]/g;
const CODE = /\{([^\n])/gu;
const LITERALS: Readonly<Record<string, string>> = { '{': '{', '-': '~', '/': '\n', '*': '' };

/** Text as a player would see it. Colour never runs on past its end. */
export function paint(text: string): string {
  const painted = text.replace(CODE, (_, code: string) => {
    const colour = COLOURS.indexOf(code);
    return LITERALS[code] ?? (colour < 0 ? RESET : String.fromCharCode(FIRST_MARK + colour));
  });
  return withoutMarks(painted) === painted ? painted : painted.replace(/(?<!\n)\n*$/, `${RESET}$&`);
}

export function withoutMarks(text: string): string {
  return text.replace(MARKS, '');
}

export function withoutColour(text: string): string {
  return withoutMarks(paint(text));
}

export function marksToAnsi(text: string): string {
  return text.replace(MARKS, (mark) => {
    const colour = mark.charCodeAt(0) - FIRST_MARK;
    return colour < COLOURS.length ? `\x1b[${colour < 8 ? 0 : 1};3${colour % 8}m` : '\x1b[0m';
  });
}

/** Whether the last colour code in a text turns a colour on. */
export function endsInColour(text: string): boolean {
  const codes = [...text.matchAll(CODE)]
    .map(([, code = '']) => code)
    .filter((code) => !(code in LITERALS));
  return COLOURS.includes(codes.at(-1) ?? 'x');
}
