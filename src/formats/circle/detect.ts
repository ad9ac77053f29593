// Tells the members of the family apart by their files.
import { decodeText } from '../io/encoding.js';
import type { WorldFile } from '../format.js';
import { kindOf } from './files.js';

/** The line of a record that holds its flags, in tbaMUD's form and in the older one. */
const FLAG_LINES = {
  wld: [/~[ \t]*\n-?\d+( +-?\w+){4} +-?\d+.*\n[DES]/, /~[ \t]*\n-?\d+ +-?\w+ +-?\d+/],
  mob: [/~[ \t]*\n(-?\w+ +){8}[-+]?\d+ +[A-Z]/, /~[ \t]*\n(-?\w+ +){2}[-+]?\d+ +[A-Z]/],
  obj: [/~[ \t]*\n\d+( +-?\w+){8}/, /~[ \t]*\n\d+( +-?\w+){2}/],
} as const;
const BUILDERS_LINE = /^#\d+\s*\n.*~\s*\n.*~/;
const VOTES = 5;

/** Whether the files are in tbaMUD's form, by the first few that show it, or else as `assumed`. */
export function looksWide(files: Iterable<WorldFile>, assumed?: boolean): boolean {
  const votes: boolean[] = [];
  let hint = false;
  for (const { name, bytes } of files) {
    const [kind, text] = [kindOf(name), decodeText(bytes)];
    if (kind === 'wld' || kind === 'mob' || kind === 'obj') {
      const [wide, narrow] = FLAG_LINES[kind];
      if (wide.test(text) || narrow.test(text)) votes.push(wide.test(text));
    } else
      hint ||= kind === 'trg' || kind === 'qst' || (kind === 'zon' && BUILDERS_LINE.test(text));
    if (votes.length === VOTES) break;
  }
  return votes.length > 0 ? votes.filter(Boolean).length * 2 >= votes.length : (assumed ?? hint);
}

const DUMMY_ENDING = /(^|\n)#\d+[ \t]*\n\$~\s*$/;
/** Letters for flags, a zone's bottom and a mob's keys all came later. */
const LATER_FORM =
  /~[ \t]*\n(\d+ +[a-zA-Z]+ +\w+|[a-zA-Z]+ +\w+ +-?\d+ +S|\w+ +\w+ +-?\d+ +E)[ \t]*\n|^#\d+\s*\n.*~\s*\n\d+( +\d+){3}/;

/** Diku and Circle 2 end a file with a record that has a number and nothing else. */
export function looksDiku(files: readonly WorldFile[]): boolean {
  const telling = files.filter(({ name }) =>
    ['zon', 'wld', 'mob', 'obj'].includes(kindOf(name) ?? ''),
  );
  let ended = 0;
  for (const { bytes } of telling) {
    const text = decodeText(bytes);
    if (LATER_FORM.test(text)) return false;
    if (DUMMY_ENDING.test(text)) ended++;
  }
  return ended * 2 > telling.length;
}
