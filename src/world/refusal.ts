/** Thrown when a request cannot be carried out. It is not a bug, and its message is shown to the user. */
export class Refusal extends Error {
  override name = 'Refusal';
}

export function refuse(why: string): never {
  throw new Refusal(why);
}

/** A refusal because the user lacks permission. */
export class Forbidden extends Refusal {}

export function forbid(why: string): never {
  throw new Forbidden(why);
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message.trim() : String(error);
}
