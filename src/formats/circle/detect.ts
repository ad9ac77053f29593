// Tells Diku, CircleMUD and tbaMUD apart by the contents of their files.
import type { WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';
import { kindOf } from './files.js';

/** Patterns for the line that holds a record's flags: first in tbaMUD's form, then in the older one. */
const FLAG_LINES = {
  wld: [/~[ \t]*\n-?\d+( +-?\w+){4} +-?\d+.*\n[DES]/, /~[ \t]*\n-?\d+ +-?\w+ +-?\d+/],
  mob: [/~[ \t]*\n(-?\w+ +){8}[-+]?\d+ +[A-Z]/, /~[ \t]*\n(-?\w+ +){2}[-+]?\d+ +[A-Z]/],
  obj: [/~[ \t]*\n\d+( +-?\w+){8}/, /~[ \t]*\n\d+( +-?\w+){2}/],
} as const;
const BUILDERS_LINE = /^#\d+\s*\n.*~\s*\n.*~/;
const MAX_VOTES = 5;

/**
 * Whether the files are in tbaMUD's form, by a vote of the first few that have a line of flags. If
 * none has one, the answer is `assumed`, or else whether there are triggers, quests or a builders
 * line.
 */
export function looksLikeTbamud(files: Iterable<WorldFile>, assumed?: boolean): boolean {
  const votes: boolean[] = [];
  let hasTbamudSigns = false;
  for (const { name, bytes } of files) {
    const [kind, text] = [kindOf(name), decodeText(bytes)];
    if (kind === 'wld' || kind === 'mob' || kind === 'obj') {
      const [tbamudForm, olderForm] = FLAG_LINES[kind];
      if (tbamudForm.test(text) || olderForm.test(text)) votes.push(tbamudForm.test(text));
    } else
      hasTbamudSigns ||=
        kind === 'trg' || kind === 'qst' || (kind === 'zon' && BUILDERS_LINE.test(text));
    if (votes.length === MAX_VOTES) break;
  }
  return votes.length > 0
    ? votes.filter(Boolean).length * 2 >= votes.length
    : (assumed ?? hasTbamudSigns);
}

const DUMMY_ENDING = /(^|\n)#\d+[ \t]*\n\$~\s*$/;
/** Matches what Diku does not have: letters for flags, a zone's bottom vnum, and a mob of type `E`. */
const LATER_FORM =
  /~[ \t]*\n(\d+ +[a-zA-Z]+ +\w+|[a-zA-Z]+ +\w+ +-?\d+ +S|\w+ +\w+ +-?\d+ +E)[ \t]*\n|^#\d+\s*\n.*~\s*\n\d+( +\d+){3}/;

/** Diku and Circle 2 end a file with a record that has a number and nothing else. */
export function looksLikeDiku(files: readonly WorldFile[]): boolean {
  const recordFiles = files.filter(({ name }) =>
    ['zon', 'wld', 'mob', 'obj'].includes(kindOf(name) ?? ''),
  );
  let dummyEndings = 0;
  for (const { bytes } of recordFiles) {
    const text = decodeText(bytes);
    if (LATER_FORM.test(text)) return false;
    if (DUMMY_ENDING.test(text)) dummyEndings++;
  }
  return dummyEndings * 2 > recordFiles.length;
}
