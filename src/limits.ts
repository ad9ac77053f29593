// Every limit that olc itself sets and that a user can meet: the point at which something is refused,
// cut short or timed out. Two other kinds of limit are declared elsewhere. What a game or its files can
// hold is in its dialect or format, and what one field accepts is in its schema or its rule.
const [KB, MB] = [2 ** 10, 2 ** 20];
const [SECOND, MINUTE] = [1000, 60_000];

// Connections

/** The defaults of the limits that a server can be given when it starts. */
export const LIMITS = {
  connections: 2000,
  connectionsPerAddress: 64,
  /** From connecting to being logged in, however much is typed meanwhile. */
  loginMs: 2 * MINUTE,
  failedLoginsPerAddress: 10,
  failedLoginsPerName: 50,
  /** How long failed logins are counted, from the first. */
  failedLoginMs: 10 * MINUTE,
  /** How long an HTTP request may take to arrive, and how long its client may leave the reply unread. */
  requestMs: 10 * MINUTE,
  /** Output that a client has not read yet. */
  outputBytes: 8 * MB,
  /** Input that the server has not handled yet. */
  inputBytes: 64 * KB,
};
export type Limits = Readonly<typeof LIMITS>;

/** The highest value of `--max-connections` and `--max-per-address`. */
export const MAX_CONNECTIONS_SETTING = 1_000_000;
/** While this many connections are being told why they are refused, further ones are closed silently. */
export const MAX_REFUSALS_IN_PROGRESS = 200;
/** How long a refused client has to read the reason. */
export const REFUSAL_LINGER_MS = 2 * SECOND;
/** How long a telnet client has to read its remaining output after the server closes the connection. */
export const CLOSE_LINGER_MS = 30 * SECOND;
export const MAX_REFUSALS_LOGGED_PER_MINUTE = 1000;
export const MAX_LINE_BYTES = 16 * KB;
/** Enough for the longest text from a client's editor. A text that is cut to this size is still refused as too long. */
export const MAX_SUBNEGOTIATION_BYTES = 512 * KB;
/** WILL, WONT, DO and DONT on one connection. Some cost far more to answer than to send. */
export const MAX_NEGOTIATIONS = 1000;
/** The server behind `olc sign`, and the size of the notice that it shows. */
export const SIGN_SERVER = { connections: 1000, lingerMs: 5 * SECOND } as const;
export const MAX_SIGN_BYTES = 64 * KB;

// Accounts and mail

/** The same as ROM's. */
export const MIN_PASSWORD_LENGTH = 5;
export const MAX_FAILED_LOGINS_PER_CONNECTION = 3;
/** Attempts from one address, whether right or wrong, because each right one stores a token. */
export const MAX_PAGE_LOGINS_PER_MINUTE = 20;
/** How long a login to the browser page lasts. */
export const PAGE_LOGIN_SECONDS = 30 * 24 * 60 * 60;
/** The longest time that a search for idle accounts can ask about. */
export const MAX_IDLE_DAYS = 36_500;
/** In characters. */
export const MAX_LETTER = 8 * KB;
/** How much of a letter a list of letters shows. */
export const LETTER_PREVIEW_LENGTH = 60;
/** Letters in one mailbox. They are counted by sender, so that one sender cannot lock out the others. */
export const MAX_LETTERS_FROM_ONE_SENDER = 200;
/** Review notes pinned to one room, mob or other entity. */
export const MAX_NOTES_PER_ENTITY = 20;

// The HTTP API

/** A WebSocket message, or the body of a request that is not an upload. */
export const MAX_MESSAGE_BYTES = MB;
/** Far deeper than any record, and shallow enough that a recursive walk cannot overflow the stack. */
export const MAX_JSON_DEPTH = 64;
export const MAX_UPLOAD_BYTES = 64 * MB;
export const MAX_UPLOAD_NAME_LENGTH = 255;
export const MAX_COMMANDS_PER_REQUEST = 1000;
export const MAX_NOTES_HEADER_LENGTH = 1500;
export const ENTITIES_PER_PAGE = { default: 100, max: 1000 } as const;
export const REVISIONS_PER_PAGE = { default: 20, max: 200 } as const;
/** How much of the journal is read at once, and so the size of one page of history. */
export const HISTORY_PAGE_BYTES = 4 * MB;

// Editing

/** In characters. */
export const MAX_TEXT = 64 * KB;
/** A room, mob or other entity, as JSON. Each edit stores the whole of it in the journal. */
export const MAX_RECORD_BYTES = 256 * KB;
/** How many steps the string editor can take back. */
export const MAX_DRAFT_UNDOS = 30;
/** The largest count that `undo` and `redo` accept. */
export const MAX_UNDOS_AT_ONCE = 500;
/** How many revisions a refused undo searches to name the builder who changed the field since. */
export const MAX_BLAME_REVISIONS = 200;
/** Diffing takes quadratic time. A text with more changed lines than this is shown as wholly replaced. */
export const MAX_DIFF_LINE_EDITS = 500;
/** For the same reason, an undo matches no entries of a list that has had more edits than this since. */
export const MAX_UNDO_LIST_EDITS = 1000;
export const MAX_MAP_RADIUS = 12;
export const MAX_LIST_COLUMNS = 8;

/** How many lines or entries a reply shows before it says how many more there are. */
export const REPLY_LIMITS = {
  list: 40,
  /** A list that the builder asked for in full, such as a diff or one rule's findings. */
  longList: 500,
  /** The trace of a program or of a reset. */
  trace: 1000,
  /** The trace, and the output, of a program that was stopped for using up `PLAY_BUDGET`. */
  traceOfRunaway: 60,
  outputOfRunaway: 20,
  loadedCopies: 200,
  matchingLines: 200,
  /** In a summary of `check`, so that a rule that is broken everywhere does not hide the rest. */
  findingsPerRule: 10,
  saveWarnings: 20,
  errorsOfUpload: 10,
  /** Places in one file at which there is a byte that the game cannot read. */
  forbiddenBytes: 100,
  /** Kinds of data that a conversion lost. */
  kindsOfLoss: 24,
  undoList: 100,
  changesOfUndo: 5,
  /** In a one-line summary of a revision. */
  changesNamed: 5,
  helpTopics: 3,
} as const;

// Programs

/** What programs may do in answer to one typed line, or to one clock pulse for one mob, object or room. */
export const PLAY_BUDGET = {
  steps: 2000,
  /** Programs that trigger other programs. */
  depth: 5,
  loads: 100,
  /** Loaded things in one room, inventory or container, and in the whole world. */
  inOnePlace: 300,
  inWorld: 200_000,
} as const;
/** A chest's contents may name another chest. */
export const MAX_CHEST_DEPTH = 3;
/** Commands such as `at`, which contain another command, in one line of a program. */
export const MAX_NESTED_COMMANDS = 8;
/** Far deeper than any game nests. Without it, the indentation could grow as the square of the line count. */
export const MAX_INDENT_LEVELS = 32;
/** Commands that one typed line may set off in a Wander story, and earlier lines that the story remembers. */
export const MAX_STORY_COMMANDS_PER_LINE = 100;
export const MAX_STORY_HISTORY = 127;

// Files, saves and the database

export const MAX_FILE_BYTES = 256 * MB;
/** The length of one set of flags in a file. Each bit in it is given a name. */
export const MAX_FLAG_CHARACTERS = 200;
/** In a nadvsh tree, a larger file counts as a theme only if its name ends in `.theme`. */
export const MAX_DETECTED_THEME_BYTES = MB;
/** A name in a nadvsh tree. Even at four bytes a character, it leaves room for a number within 255 bytes. */
export const MAX_NADVSH_NAME_LENGTH = 56;
/** Both are what Linux allows. */
export const MAX_SYMLINKS = 40;
export const MAX_SYMLINK_TARGET_BYTES = 4096;
export const MAX_AUTOSAVE_MINUTES = 7 * 24 * 60;
export const BOOT_CHECK_SECONDS = { default: 60, max: 3600 } as const;
/** How much of the end of a failed boot check's output is kept, and how much is shown. */
export const BOOT_CHECK_OUTPUT = { bytes: 16 * KB, lines: 15, columns: 300 } as const;
/** A larger file that no list names is not copied for a boot check. It is likely a core dump or a backup. */
export const MAX_UNLISTED_FILE_BYTES = 32 * MB;
/** How long PostgreSQL may stay silent before the connection counts as lost. */
export const DATABASE_TIMEOUT_SECONDS = { default: 10, max: 3600 } as const;

export function sizeInWords(bytes: number): string {
  return bytes >= MB ? `${bytes / MB} MB` : `${bytes / KB} KB`;
}
