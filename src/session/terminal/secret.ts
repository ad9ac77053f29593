/** The prompts whose answers are not shown. The page knows them by their text. */
export const SECRET_PROMPTS = {
  old: 'Old password: ',
  chosen: 'New password: ',
  again: 'New password again: ',
} as const;

export function asksForSecret(text: string): boolean {
  return Object.values(SECRET_PROMPTS).some((prompt) => text.endsWith(prompt));
}
