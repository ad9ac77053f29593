// Fills in the `$` codes of programs and socials, such as `$n` for the actor's name.

/** Someone whom a message refers to. */
export interface Persona {
  readonly name: string;
  readonly pronouns: 'he' | 'she' | 'it' | 'they';
}

/** Each pronoun as subject, as object and as possessive. */
const PRONOUNS = {
  he: ['he', 'him', 'his'],
  she: ['she', 'her', 'her'],
  it: ['it', 'it', 'its'],
  they: ['they', 'them', 'their'],
} as const;

/** Fills in a social's `$n`, `$e`, `$m` and `$s` for the actor, and their capitals for the target. */
export function fillSocial(message: string, actor: Persona, target?: Persona): string {
  return message.replace(/\$([nems])/gi, (whole, code: string) => {
    const who = code === code.toLowerCase() ? actor : target;
    const index = 'ems'.indexOf(code.toLowerCase());
    return who ? (PRONOUNS[who.pronouns][index] ?? who.name) : whole;
  });
}

/** For each role in a program: the codes for its keyword, its short name, and its three pronouns. */
const CODES_BY_ROLE = {
  self: 'iIjkl',
  actor: 'nNems',
  victim: 'tTEMS',
  random: 'rRJKL',
  target: 'qQXYZ',
  object: 'oO',
  other: 'pP',
} as const;
export type ProgramRole = keyof typeof CODES_BY_ROLE;

/** The role that a code's letter refers to. Undefined if it is not a code. */
export function roleOf(code: string): ProgramRole | undefined {
  return (Object.keys(CODES_BY_ROLE) as ProgramRole[]).find(
    (role) => code.length === 1 && CODES_BY_ROLE[role].includes(code),
  );
}

/** Someone or something that a program's code refers to. `name` is the short description. */
export type ProgramPersona = Persona & { readonly keyword: string };

export function fillProgramLine(
  text: string,
  whoIs: (role: ProgramRole) => ProgramPersona | undefined,
): string {
  return text.replace(/\$(.)/g, (whole, code: string) => {
    const role = roleOf(code);
    if (!role) return whole;
    const [who, form] = [whoIs(role), CODES_BY_ROLE[role].indexOf(code)];
    if (who) return form === 0 ? who.keyword : (PRONOUNS[who.pronouns][form - 2] ?? who.name);
    return role === 'object' || role === 'other'
      ? 'something'
      : form === 4
        ? "someone's"
        : 'someone';
  });
}
