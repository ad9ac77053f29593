// Every limit on what a client or a file may ask of olc. docs/admin/operations.md states them, and
// docs/admin/accounts.md those on mail.
const [KB, MB] = [2 ** 10, 2 ** 20];
const MINUTE = 60_000;

export const MAX_LINE_BYTES = 16 * KB;
/** In characters. */
export const MAX_TEXT = 64 * KB;
/** A room, mob or other entity, as JSON. Each edit stores the whole of it in the journal. */
export const MAX_RECORD_BYTES = 256 * KB;
/** How much of the journal is read at once, and is sent in one page of the API's history. */
export const HISTORY_PAGE_BYTES = 4 * MB;
/** Room for the longest text from a client's editor. What is cut to this is still too long to use. */
export const MAX_SUBNEGOTIATION_BYTES = 512 * KB;
/** WILL, WONT, DO and DONT on one link. Some cost far more to answer than to send. */
export const MAX_NEGOTIATIONS = 1000;
/** A WebSocket message, or the body of a request that is not an upload. */
export const MAX_MESSAGE_BYTES = MB;
/** Far more than any record has, and far less than would overflow the stack of what walks a body. */
export const MAX_JSON_DEPTH = 64;
export const MAX_UPLOAD_BYTES = 64 * MB;
export const MAX_FILE_BYTES = 256 * MB;
/** A set of flags as a file spells it. Each bit of it gets a name. */
export const MAX_FLAG_CHARACTERS = 200;
/** In characters. */
export const MAX_LETTER = 8 * KB;
/** Letters in a mailbox. Counted by sender, so that nobody can fill it against everyone else. */
export const MOST_FROM_ONE_SENDER = 200;
/** Review notes. */
export const MOST_ON_ONE_THING = 20;
export const FAILED_LOGINS_A_LINK = 3;
/** Right or wrong, from one address. Each right one stores a token. */
export const PAGE_LOGINS_A_MINUTE = 20;

/** Those that a server is given when it starts. */
export const LIMITS = {
  connections: 2000,
  connectionsAnAddress: 64,
  /** From connecting to being logged in, however much is typed meanwhile. */
  loginMs: 2 * MINUTE,
  failedLoginsAnAddress: 10,
  failedLoginsAName: 50,
  /** How long failed logins are counted, from the first. */
  failedLoginMs: 10 * MINUTE,
  /** For one HTTP request to arrive whole, and for its client to go without reading the reply. */
  requestMs: 10 * MINUTE,
  /** What a client has yet to read. */
  outputBytes: 8 * MB,
  /** What a client has sent that has yet to be dealt with. */
  inputBytes: 64 * KB,
};
export type Limits = Readonly<typeof LIMITS>;

export function sizeInWords(bytes: number): string {
  return bytes >= MB ? `${bytes / MB} MB` : `${bytes / KB} KB`;
}
