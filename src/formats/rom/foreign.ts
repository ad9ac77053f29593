/**
 * Relatives of ROM whose files look like ROM's at first, each with a pattern for sections that only it
 * has.
 */
const RELATIVES: readonly [name: string, sign: RegExp][] = [
  ['SMAUG', /^#(?:FUSSAREA|ECONOMY|RANGES|REPAIRS)\b/m],
  [
    'Envy, or another codebase with keyed records',
    /^#(?:(?:MOB|OBJ|ROOM)DATA|(?:MOBILES|OBJECTS|ROOMS)NEW)\s*$/m,
  ],
];

/** The format that a file is in, if it is one that olc does not read. */
export function foreignFormatOf(text: string): string | undefined {
  return RELATIVES.find(([, sign]) => sign.test(text))?.[0];
}
