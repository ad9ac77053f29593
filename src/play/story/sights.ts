// What the player is shown of a location and of things.
import { VAR, WORD_FLAGS } from '../../programs/wander/vocabulary.js';
import type { Word } from './state.js';
import { asByte, type Table } from './table.js';

const plain = ({ text }: Word) => text.replaceAll('%%', '%');

function isPlural({ text, flags }: Word): boolean {
  return flags & WORD_FLAGS.plural ? true : !(flags & WORD_FLAGS.singular) && text.endsWith('s');
}

function withArticle(word: Word): string {
  if (word.flags & (WORD_FLAGS.noArticle | WORD_FLAGS.verbatim)) return plain(word);
  return `${isPlural(word) ? 'some' : /^[aeiou]/.test(word.text) ? 'an' : 'a'} ${plain(word)}`;
}

/** A word that is only for lying somewhere is followed by the one for being carried. */
export function carriedForm(table: Table, number: number): Word | undefined {
  const word = table.word(number);
  return word && word.flags & WORD_FLAGS.lyingOnly ? (table.word(number + 1) ?? word) : word;
}

export function nameOf(table: Table, number: number): string {
  const word = carriedForm(table, number);
  return word ? withArticle(word) : '';
}

function descriptionsOf(table: Table, location: number): { short: string; long: string } {
  table.load(location);
  const entries = table.entriesAt(table.state.loaded);
  const first = (key: 'short' | 'long') => entries.find((it) => it[key] !== '')?.[key] ?? '';
  return { short: first('short'), long: first('long') };
}

export function describe(table: Table): void {
  const { here, state } = table;
  table.load(here);
  const { short, long } = descriptionsOf(table, table.get(VAR.LOC_VIEW) || here);
  table.load(here);
  if (table.timesSeen(here) === 0) table.add(VAR.NUM_PLACES, 1);
  const [times, brevity] = [asByte(table.timesSeen(here) + 1), table.get(VAR.BREVITY)];
  const isInFull = brevity !== 0 && (times === 1 || (brevity > 0 && times > brevity));
  state.seen[here] = isInFull ? 1 : times;
  table.say(isInFull && long ? long : short);
  if (table.get(VAR.OBJ_VIEW) !== 0) return;
  for (const [, word] of table.words()) {
    if (word.root !== 0 || word.location !== here) continue;
    const sentence = `There ${isPlural(word) ? 'are' : 'is'} ${withArticle(word)} here`;
    table.said.push(`${word.flags & WORD_FLAGS.verbatim ? plain(word) : sentence}.`);
  }
}
