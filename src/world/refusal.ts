/** Something that was asked cannot be done. The message is for the person who asked. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export function refuse(why: string): never {
  throw new Refusal(why);
}

export function reasonFor(error: unknown): string {
  return error instanceof Error ? error.message.trim() : String(error);
}
