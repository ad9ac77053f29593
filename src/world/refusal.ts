/** Something that was asked cannot be done. The message is for the person who asked. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export function refuse(why: string): never {
  throw new Refusal(why);
}

/** A refusal for want of permission. */
export class Forbidden extends Refusal {}

export function forbid(why: string): never {
  throw new Forbidden(why);
}

export function reasonFor(error: unknown): string {
  return error instanceof Error ? error.message.trim() : String(error);
}
