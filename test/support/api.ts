import type { TestServer } from './server.js';

/** Calls the API with a builder's token, or with none. */
export async function apiOf(server: TestServer, name?: string) {
  const { accounts, tokens } = server.workshop;
  const token = name && (await tokens.issue((await accounts.find(name))!)).token;
  return async (method: string, path: string, body?: unknown, headers = {}) => {
    const response = await fetch(`http://127.0.0.1:${server.listening.httpPort}/api${path}`, {
      method,
      body: body === undefined ? undefined : JSON.stringify(body),
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('content-type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(bytes.toString()) : undefined,
    };
  };
}
