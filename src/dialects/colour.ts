// Builders' text holds the game's colour codes, such as ROM's `{r`. A reply shows them as typed unless
// it calls `paint`, which replaces them with marks. The marks are Unicode noncharacters, and become ANSI
// sequences only in the last step before the terminal. So every control byte can be removed from a reply.

/** The dim colours and then the bright ones, each in ANSI order. */
const COLOURS = 'drgybmcwDRGYBMCW';
const FIRST_MARK = 0xfdd0;
const RESET = String.fromCharCode(FIRST_MARK + COLOURS.length);
const MARKS = /[\ufdd0-\ufdef]/g;

interface ColourSyntax {
  /** The character that begins a code. */
  readonly prefix: string;
  /** Matches one code, with its prefix. */
  readonly pattern: RegExp;
  /** The code that ends a colour. */
  readonly reset: string;
  /** Whether a code that is not listed here ends the colour. If not, it has no effect. */
  readonly resetsAtUnknown: boolean;
  /** Codes that stand for text. */
  readonly literals: Readonly<Record<string, string>>;
  /** Codes for colours that 16-colour terminals lack, each with the nearest one that they have. */
  readonly nearest: Readonly<Record<string, string>>;
  /** The help text about the codes that are not colours. */
  readonly help: string;
}

const SYNTAXES = {
  braces: {
    prefix: '{',
    pattern: /\{[^\n]/gu,
    reset: 'x',
    resetsAtUnknown: true,
    literals: { '{': '{', '-': '~', '/': '\n', '*': '' },
    nearest: {},
    help: '{x ends a colour. {{ is a brace, {- a tilde and {/ a line break.',
  },
  'at-signs': {
    prefix: '@',
    pattern: /@(?:\[[^\]\n]{0,20}\]|[^\n])/gu,
    reset: 'n',
    resetsAtUnknown: false,
    literals: { '*': '@', '@': '@@' },
    nearest: { a: 'c', A: 'C', o: 'y', O: 'Y', p: 'm', P: 'M' },
    help: '@n ends a colour, and @* is an at sign.',
  },
  none: undefined,
} as const satisfies Record<string, ColourSyntax | undefined>;

/** How a game writes colour in its text. ROM has `braces`, tbaMUD `at-signs`, and CircleMUD `none`. */
export type ColourCodes = keyof typeof SYNTAXES;
export const COLOUR_CODES = Object.keys(SYNTAXES) as ColourCodes[];

/** A dialect, or whatever else says which codes a text is written in. */
export interface HasColourCodes {
  readonly colourCodes: ColourCodes;
}

/** Text that never reaches the game, such as a prompt or `immtalk`, has ROM's codes in every world. */
export const OWN_CODES: HasColourCodes = { colourCodes: 'braces' };

function markFor(code: string, syntax: ColourSyntax): string {
  const colour = code.length === 1 ? COLOURS.indexOf(syntax.nearest[code] ?? code) : -1;
  if (colour >= 0) return String.fromCharCode(FIRST_MARK + colour);
  return code === syntax.reset || syntax.resetsAtUnknown ? RESET : '';
}

/** Text as a player would see it. Its last colour is ended, so that it cannot affect what follows. */
export function paint(text: string, { colourCodes }: HasColourCodes): string {
  const syntax: ColourSyntax | undefined = SYNTAXES[colourCodes];
  if (!syntax) return text;
  const painted = text.replace(
    syntax.pattern,
    (code) => syntax.literals[code.slice(1)] ?? markFor(code.slice(1), syntax),
  );
  return withoutMarks(painted) === painted ? painted : painted.replace(/(?<!\n)\n*$/, `${RESET}$&`);
}

export function withoutMarks(text: string): string {
  return text.replace(MARKS, '');
}

export function withoutColour(text: string, dialect: HasColourCodes): string {
  return withoutMarks(paint(text, dialect));
}

export function marksToAnsi(text: string): string {
  return text.replace(MARKS, (mark) => {
    const colour = mark.charCodeAt(0) - FIRST_MARK;
    return colour < COLOURS.length ? `\x1b[${colour < 8 ? 0 : 1};3${colour % 8}m` : '\x1b[0m';
  });
}

/** The code that a text needs at its end, if its last colour code turns a colour on. */
export function missingReset(text: string, { colourCodes }: HasColourCodes): string | undefined {
  const syntax: ColourSyntax | undefined = SYNTAXES[colourCodes];
  if (!syntax) return undefined;
  const last = [...text.matchAll(syntax.pattern)]
    .map(([code]) => code.slice(1))
    .map((code) => (code in syntax.literals ? '' : markFor(code, syntax)))
    .findLast((mark) => mark !== '');
  return last && last !== RESET ? syntax.prefix + syntax.reset : undefined;
}

/** The character that begins a code. Empty for a game that has no codes. */
export function colourPrefix({ colourCodes }: HasColourCodes): string {
  return SYNTAXES[colourCodes]?.prefix ?? '';
}

/** The source of a regular expression that matches one code. It captures nothing. */
export function colourCodePattern({ colourCodes }: HasColourCodes): string {
  return SYNTAXES[colourCodes]?.pattern.source ?? '(?!)';
}

/** Each colour's code in its own colour, and then what the other codes do. */
export function describeColourCodes({ colourCodes }: HasColourCodes): string[] {
  const syntax: ColourSyntax | undefined = SYNTAXES[colourCodes];
  if (!syntax) return ["This game's texts have no colour codes."];
  const samples = Array.from('rgybmcwRGYBMCWD').map(
    (code) => markFor(code, syntax) + syntax.prefix + code + RESET,
  );
  return [samples.join(' '), syntax.help];
}
