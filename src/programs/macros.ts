/** Whoever a message speaks of. */
export interface Persona {
  readonly name: string;
  readonly pronouns: 'he' | 'she' | 'it' | 'they';
}

/** As subject, as object, and possessive. */
export const PRONOUNS = {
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
