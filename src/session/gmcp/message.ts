/** A GMCP message. Its body is JSON, or empty. */
export interface GmcpMessage {
  readonly name: string;
  readonly body: string;
}

/** The body is ASCII, so it reads the same in whatever character set a client uses. */
export function gmcpMessage(name: string, value: object): GmcpMessage {
  return { name, body: escapeAsJson(JSON.stringify(value), /[^ -~]/g) };
}

export function parseGmcpMessage(text: string): GmcpMessage {
  const [name = ''] = text.trimStart().split(/\s/, 1);
  return { name, body: text.trim().slice(name.length).trimStart() };
}

export function formatGmcpMessage({ name, body }: GmcpMessage): string {
  return body === '' ? name : `${name} ${body}`;
}

/** Undefined if it is not JSON. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Writes each of these characters as a JSON escape. */
export function escapeAsJson(text: string, characters: RegExp): string {
  return text.replace(characters, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
