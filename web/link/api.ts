/** The server answered, and said no. */
export class Problem extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

async function answerOf<T>(response: Response): Promise<T> {
  const isJson = response.headers.get('content-type')?.includes('json');
  const body: unknown = isJson ? await response.json() : undefined;
  if (response.ok) return body as T;
  const { detail } = (body ?? {}) as { detail?: string };
  throw new Problem(response.status, detail ?? `The server answered ${response.status}.`);
}

export async function get<T>(path: string): Promise<T> {
  return answerOf(await fetch(`api/${path}`, { cache: 'no-store' }));
}

export async function send<T>(method: 'POST' | 'PUT', path: string, body: object): Promise<T> {
  const headers = { 'content-type': 'application/json' };
  return answerOf(await fetch(`api/${path}`, { method, headers, body: JSON.stringify(body) }));
}

/** Every page of a list. */
export async function getAll<T>(list: string, area?: number): Promise<T[]> {
  const all: T[] = [];
  for (;;) {
    const query = `limit=1000&offset=${all.length}${area ? `&area=${area}` : ''}`;
    const { total, items } = await get<{ total: number; items: T[] }>(`${list}?${query}`);
    all.push(...items);
    if (items.length === 0 || all.length >= total) return all;
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof TypeError) return 'The server cannot be reached.';
  return error instanceof Error ? error.message : String(error);
}
