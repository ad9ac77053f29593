// Plays a story by Wander's rules. `startGame` and `playLine` each return the output and the next
// state, and leave the given state unchanged.
import { createHash } from 'node:crypto';
import { MAX_STORY_COMMANDS_PER_LINE, MAX_STORY_HISTORY } from '../../limits.js';
import { isTest, type StoryAction } from '../../programs/wander/actions.js';
import { atoi, LineReader } from '../../programs/wander/lines.js';
import { splitCommand, VAR, WANDER_MAX } from '../../programs/wander/vocabulary.js';
import { Refusal } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { carriedForm, describeLocation } from './descriptions.js';
import { initialState, type StoryState } from './state.js';
import { applyResult, passesTest } from './steps.js';
import { GameOver, StoryGame } from './story-game.js';
import { BUILT_IN_VERBS, commandWordsFrom, type StoryStorage } from './verbs.js';

/** This destination ends the game with a tally of places and moves. Lower ones end it silently. */
const END_WITH_TALLY = -1;

/** What a game needs from outside: stories, saved games, the time and random numbers. */
export interface StoryHost extends StoryStorage {
  now(): Date;
  /**
   * The game's nth random number, from 0 to 99. By default every game gets the same sequence, as in
   * Wander.
   */
  readonly chance?: (nth: number) => number;
}

/** The output of starting a game or playing a line, and the state afterwards. */
export interface StoryTurn {
  readonly lines: readonly string[];
  /** Undefined once the game is over. */
  readonly state?: StoryState;
}

/** What the search through the actions has found so far for one command. */
interface SearchProgress {
  /** Some action's words were all in the command, whether or not its tests passed. */
  isRecognised?: boolean;
  /** Some action's first word was in the command, but another of its words was not. */
  lacksWord?: boolean;
  /** An action has handled the command, though the search went on. */
  isHandled?: boolean;
  /** The command counts as a move, so the location is described again. */
  isMove?: boolean;
}

const repeatableChance = (nth: number) =>
  createHash('sha256').update(String(nth)).digest().readUInt32BE() % 100;

export function startGame(name: string, host: StoryHost): StoryTurn {
  const story = host.open(name);
  const game = new StoryGame(story, initialState(name, host.now()));
  return collectOutput(game, () => {
    game.startStory(story, name);
    if (story.misc.introduction) game.print(story.misc.introduction.replace(/\n$/, ''));
    describeLocation(game);
  });
}

/**
 * Plays a line of commands separated by semicolons. With `isTraced`, the output also says how each
 * command was handled.
 */
export function playLine(
  state: StoryState,
  line: string,
  host: StoryHost,
  isTraced = false,
): StoryTurn {
  const game = new StoryGame(host.open(state.story), structuredClone(state));
  const text = new LineReader(line).next()?.text ?? '';
  const commands = text
    .replace(/[A-Z]/g, (it) => it.toLowerCase())
    .split(';')
    .map((it) => it.trim())
    .filter(Boolean);
  return collectOutput(game, () => {
    for (const command of commands.slice(0, MAX_STORY_COMMANDS_PER_LINE))
      new CommandRunner(game, host, isTraced).run(command);
    if (commands.length > MAX_STORY_COMMANDS_PER_LINE)
      game.output.push(
        `Only the first ${MAX_STORY_COMMANDS_PER_LINE} commands of a line are played.`,
      );
  });
}

/** Runs `play` and collects its output. The end of the game and a refusal both arrive as exceptions. */
function collectOutput(game: StoryGame, play: () => void): StoryTurn {
  try {
    play();
    return { lines: game.output, state: game.state };
  } catch (error) {
    if (!(error instanceof GameOver || error instanceof Refusal)) throw error;
    const lines = error.message ? [...game.output, error.message] : game.output;
    return { lines, state: error instanceof GameOver ? undefined : game.state };
  }
}

class CommandRunner {
  constructor(
    private readonly game: StoryGame,
    private readonly host: StoryHost,
    private readonly isTraced: boolean,
  ) {}

  run(text: string): void {
    const { game } = this;
    const { here } = game;
    game.state.history = [...game.state.history, text.slice(0, WANDER_MAX.matchBytes)].slice(
      -MAX_STORY_HISTORY,
    );
    this.#readClock();
    this.#parse(text);
    const isMove =
      game.get(VAR.INP_W2) === game.numberOf('all') ? this.#executeForAll() : this.#execute(text);
    if (game.here !== here) game.set(VAR.PREV_LOC, here);
    if (!isMove) return;
    game.add(VAR.NUM_MOVES, 1);
    describeLocation(game);
  }

  #readClock(): void {
    const [{ game }, now] = [this, this.host.now()];
    const clockValues = [
      now.getFullYear() - 1900,
      now.getMonth() + 1,
      now.getDate(),
      now.getDay(),
      now.getHours(),
      now.getMinutes(),
      now.getSeconds(),
    ];
    clockValues.forEach((value, at) => game.set(VAR.NOW_YEAR + at, value));
    const seconds = Math.floor(now.getTime() / 1000);
    game.add(VAR.NOW_ET, seconds - game.state.clock);
    game.state.clock = seconds;
  }

  /** Parses a command into the `INP_` variables. Words that are not yet in the vocabulary are dropped. */
  #parse(text: string): void {
    const { game } = this;
    const [typed, words, numbers]: [string[], number[], number[]] = [[], [], []];
    for (const word of splitCommand(text.slice(0, WANDER_MAX.matchBytes - 1))) {
      if (words.length === WANDER_MAX.wordsInCommand) break;
      const isNumber = !game.numberOf(word) && /^[-\d]/.test(word) && numbers.length < 2;
      if (isNumber) numbers.push(atoi(word));
      const number = game.numberOf(isNumber ? `N${numbers.length}` : word);
      if (number === 0) continue;
      words.push(number);
      typed.push(word);
    }
    for (let at = 0; at < WANDER_MAX.wordsInCommand; at++)
      game.set(VAR.INP_W1 + at, words[at] ?? 0);
    game.set(VAR.INP_WC, words.length);
    game.set(VAR.INP_N1, numbers[0] ?? 0);
    game.set(VAR.INP_N2, numbers[1] ?? 0);
    game.typedWords = typed;
    this.#trace(`heard: ${words.map((it) => game.word(it)?.text).join(', ') || 'no known word'}`);
  }

  /** Repeats a command such as "take all" for each object. Returns true if any counts as a move. */
  #executeForAll(): boolean {
    const { game } = this;
    const verb = () => game.word(game.get(VAR.INP_W1))?.text ?? '';
    const outputBefore = game.output.length;
    let isMove = false;
    for (const [number, word] of game.words()) {
      const appliesHere = word.location === game.here && verb() !== 'drop';
      const appliesCarried = word.location < 0 && verb() !== 'take';
      if (!appliesHere && !appliesCarried) continue;
      const text = `${verb()} ${carriedForm(game, number)?.text ?? ''}`;
      game.output.push(`(${text})`);
      this.#parse(text);
      isMove = this.#execute(text) || isMove;
    }
    if (game.output.length === outputBefore) game.output.push(`There is nothing to ${verb()}.`);
    return isMove;
  }

  /** Tries the actions in Wander's order, then the built-in verbs. Returns true if it counts as a move. */
  #execute(text: string): boolean {
    const { game } = this;
    if (game.get(VAR.INP_WC) === 0) {
      game.output.push(`The story knows none of the words in "${text}".`);
      return false;
    }
    const progress: SearchProgress = {};
    const lists = [
      { where: 'pre', actions: game.story.pre },
      ...game
        .entriesAt(game.state.ruling)
        .map(({ header, actions }) => ({ where: header.fields[0]?.text ?? '', actions })),
      { where: 'post', actions: game.story.post },
    ];
    for (const { where, actions } of lists) {
      for (const action of actions)
        for (const words of action.alternatives)
          if (this.#tryAction(where, action, words, progress)) return true;
    }
    const name = game.word(game.get(VAR.INP_W1))?.text ?? '';
    if (Object.hasOwn(BUILT_IN_VERBS, name)) {
      this.#trace(`the built-in verb ${name}`);
      return BUILT_IN_VERBS[name]?.(game, text.replace(/^\S*\s*/, ''), this.host) ?? false;
    }
    if (progress.isHandled) return progress.isMove ?? false;
    this.#trace('no action dealt with it');
    game.output.push(
      progress.lacksWord
        ? `What do you want to ${name}?`
        : progress.isRecognised
          ? 'That does not work just now.'
          : 'That does not work here.',
    );
    return false;
  }

  /** Runs the action if its words and tests match. Returns true if that ends the search. */
  #tryAction(
    where: string,
    action: StoryAction,
    words: readonly string[],
    progress: SearchProgress,
  ): boolean {
    const { game, host } = this;
    const commandWords = commandWordsFrom(game, VAR.INP_W1);
    const missingAt = words.findIndex(
      (word) => word !== '*' && !commandWords.includes(game.numberOf(word)),
    );
    if (missingAt === 0) return false;
    const trace = (what: string) => this.#trace(`${where} "${words.join(' ')}": ${what}`);
    if (missingAt > 0) {
      progress.lacksWord = true;
      trace(`the command lacks "${words[missingAt] ?? ''}"`);
      return false;
    }
    progress.isRecognised = true;
    const roll = () => (host.chance ?? repeatableChance)(game.state.rolls++);
    const failed = action.steps.find(
      (it) => isTest(it.operator) && !passesTest(game, it.operator, it, roll),
    );
    if (failed) {
      trace(`${failed.field.text} is false`);
      return false;
    }
    const tests = action.steps.flatMap(({ operator, field }) =>
      isTest(operator) ? field.text : [],
    );
    trace(
      `runs${tests.length > 0 ? `, as ${tests.join(' ')} held` : ''}${action.continuation ? ', and the search goes on' : ''}`,
    );
    const { story } = game.state;
    this.#perform(action, where.startsWith('#') ? 'place' : 'story');
    if (action.continuation !== ',,,') progress.isHandled = progress.isMove = true;
    return !action.continuation || game.state.story !== story;
  }

  #perform({ steps, message, destination }: StoryAction, scope: keyof StoryState['fixed']): void {
    const { game } = this;
    const { text = '' } = destination ?? {};
    const to = text.startsWith('%')
      ? (game.state.fixed[scope][atoi(text.slice(1))] ?? 0)
      : atoi(text);
    let world: string | undefined;
    for (const step of steps) {
      const { operator, field } = step;
      if (operator === 'w=') world = field.text.slice(2);
      else if (!isTest(operator)) applyResult(game, operator, step);
    }
    if (message !== undefined) game.print(message);
    if (world !== undefined) game.startStory(this.host.open(world), world);
    if (to > 0) game.set(VAR.CUR_LOC, to);
    if (to >= 0) return;
    const tally = `${plural(game.get(VAR.NUM_PLACES), 'place')} in ${plural(game.get(VAR.NUM_MOVES), 'move')}`;
    throw new GameOver(to === END_WITH_TALLY ? `You saw ${tally}.` : '');
  }

  #trace(text: string): void {
    if (this.isTraced) this.game.output.push(`  [${text}]`);
  }
}
