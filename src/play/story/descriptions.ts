// Describes locations and objects to the player.
import { VAR, WORD_FLAGS } from '../../programs/wander/vocabulary.js';
import type { VocabularyWord } from './state.js';
import { toSignedByte, type StoryGame } from './story-game.js';

const displayText = ({ text }: VocabularyWord) => text.replaceAll('%%', '%');

function isPlural({ text, flags }: VocabularyWord): boolean {
  return flags & WORD_FLAGS.plural ? true : !(flags & WORD_FLAGS.singular) && text.endsWith('s');
}

function withArticle(word: VocabularyWord): string {
  if (word.flags & (WORD_FLAGS.noArticle | WORD_FLAGS.verbatim)) return displayText(word);
  return `${isPlural(word) ? 'some' : /^[aeiou]/.test(word.text) ? 'an' : 'a'} ${displayText(word)}`;
}

/**
 * The word that names an object while it is carried. If a word is flagged `lyingOnly`, that is the
 * next one.
 */
export function carriedForm(game: StoryGame, number: number): VocabularyWord | undefined {
  const word = game.word(number);
  return word && word.flags & WORD_FLAGS.lyingOnly ? (game.word(number + 1) ?? word) : word;
}

export function carriedNameOf(game: StoryGame, number: number): string {
  const word = carriedForm(game, number);
  return word ? withArticle(word) : '';
}

function descriptionsOf(game: StoryGame, location: number): { short: string; long: string } {
  game.loadLocation(location);
  const entries = game.entriesAt(game.state.loaded);
  const first = (key: 'short' | 'long') => entries.find((it) => it[key] !== '')?.[key] ?? '';
  return { short: first('short'), long: first('long') };
}

/**
 * Shows the player's location and the objects in it. The variable BREVITY decides how often the long
 * description is shown.
 */
export function describeLocation(game: StoryGame): void {
  const { here, state } = game;
  game.loadLocation(here);
  const { short, long } = descriptionsOf(game, game.get(VAR.LOC_VIEW) || here);
  game.loadLocation(here);
  if (game.timesSeen(here) === 0) game.add(VAR.NUM_PLACES, 1);
  const [times, brevity] = [toSignedByte(game.timesSeen(here) + 1), game.get(VAR.BREVITY)];
  const showsLong = brevity !== 0 && (times === 1 || (brevity > 0 && times > brevity));
  state.seen[here] = showsLong ? 1 : times;
  game.print(showsLong && long ? long : short);
  if (game.get(VAR.OBJ_VIEW) !== 0) return;
  for (const [, word] of game.words()) {
    if (word.root !== 0 || word.location !== here) continue;
    const sentence = `There ${isPlural(word) ? 'are' : 'is'} ${withArticle(word)} here`;
    game.output.push(`${word.flags & WORD_FLAGS.verbatim ? displayText(word) : sentence}.`);
  }
}
