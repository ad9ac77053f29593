/** The server answered with an error status. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    detail: string,
  ) {
    super(detail);
  }
}

/** Returns the JSON body, if there is one. Throws an `ApiError` for an error status. */
async function readBody<T>(response: Response): Promise<T> {
  const isJson = response.headers.get('content-type')?.includes('json');
  const body: unknown = isJson ? await response.json() : undefined;
  if (response.ok) return body as T;
  const { detail } = (body ?? {}) as { detail?: string };
  throw new ApiError(response.status, detail ?? `The server answered ${response.status}.`);
}

export async function getJson<T>(path: string): Promise<T> {
  return readBody(await fetch(`api/${path}`, { cache: 'no-store' }));
}

export async function getFile(path: string): Promise<Blob> {
  const response = await fetch(`api/${path}`);
  return response.ok ? response.blob() : readBody<never>(response);
}

export async function send<T>(method: 'POST' | 'PUT', path: string, body: object): Promise<T> {
  const headers = { 'content-type': 'application/json' };
  return readBody(await fetch(`api/${path}`, { method, headers, body: JSON.stringify(body) }));
}

/** Fetches all the items of a paged list. */
export async function getAllPages<T>(list: string, area?: number): Promise<T[]> {
  const all: T[] = [];
  for (;;) {
    const query = `limit=1000&offset=${all.length}${area ? `&area=${area}` : ''}`;
    const { total, items } = await getJson<{ total: number; items: T[] }>(`${list}?${query}`);
    all.push(...items);
    if (items.length === 0 || all.length >= total) return all;
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof TypeError) return 'The server cannot be reached.';
  return error instanceof Error ? error.message : String(error);
}
