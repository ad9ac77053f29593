// Plays a story by Wander's rules.
import { createHash } from 'node:crypto';
import { isTest, type Action } from '../../programs/wander/actions.js';
import { LineReader, numberIn } from '../../programs/wander/lines.js';
import { MOST, VAR, wordsIn } from '../../programs/wander/vocabulary.js';
import { Refusal } from '../../world/refusal.js';
import { plural } from '../../world/wording.js';
import { carriedForm, describe } from './sights.js';
import { freshState, type State } from './state.js';
import { carryOut, passes } from './steps.js';
import { Ending, Table } from './table.js';
import { VERBS, wordsFrom, type Shelf } from './verbs.js';

const [MOST_HISTORY, MOST_COMMANDS, WITH_TALLY] = [127, 100, -1];

export interface Surroundings extends Shelf {
  now(): Date;
  /** The outcome of the game's nth chance, from 0 to 99. By default, every game has the same ones. */
  readonly chance?: (nth: number) => number;
}

export interface Moment {
  readonly lines: readonly string[];
  /** Undefined once the game is over. */
  readonly state?: State;
}

/** How far a command has got. */
interface Progress {
  /** An action had all of its words, whatever its tests said. */
  isRecognised?: boolean;
  /** An action had its first word, and not another. */
  lacksWord?: boolean;
  isDone?: boolean;
  /** It counts as a move, and the location is described again. */
  isMove?: boolean;
}

const sameChances = (nth: number) =>
  createHash('sha256').update(String(nth)).digest().readUInt32BE() % 100;

export function startGame(name: string, around: Surroundings): Moment {
  const story = around.open(name);
  const table = new Table(story, freshState(name, around.now()));
  return played(table, () => {
    table.begin(story, name);
    if (story.misc.introduction) table.say(story.misc.introduction.replace(/\n$/, ''));
    describe(table);
  });
}

/** A line holds commands, parted by semicolons. With `isTraced`, the reply says how each was dealt with. */
export function playLine(
  state: State,
  line: string,
  around: Surroundings,
  isTraced = false,
): Moment {
  const table = new Table(around.open(state.story), structuredClone(state));
  const text = new LineReader(line).next()?.text ?? '';
  const commands = text
    .replace(/[A-Z]/g, (it) => it.toLowerCase())
    .split(';')
    .map((it) => it.trim())
    .filter(Boolean);
  return played(table, () => {
    for (const command of commands.slice(0, MOST_COMMANDS))
      new Command(table, around, isTraced).run(command);
    if (commands.length > MOST_COMMANDS)
      table.said.push(`Only the first ${MOST_COMMANDS} commands of a line are played.`);
  });
}

function played(table: Table, play: () => void): Moment {
  try {
    play();
    return { lines: table.said, state: table.state };
  } catch (error) {
    if (!(error instanceof Ending || error instanceof Refusal)) throw error;
    const lines = error.message ? [...table.said, error.message] : table.said;
    return { lines, state: error instanceof Ending ? undefined : table.state };
  }
}

class Command {
  constructor(
    private readonly table: Table,
    private readonly around: Surroundings,
    private readonly isTraced: boolean,
  ) {}

  run(text: string): void {
    const { table } = this;
    const { here } = table;
    table.state.history = [...table.state.history, text.slice(0, MOST.matchBytes)].slice(
      -MOST_HISTORY,
    );
    this.#readClock();
    this.#hear(text);
    const isMove =
      table.get(VAR.INP_W2) === table.numberOf('all') ? this.#forAll() : this.#obey(text);
    if (table.here !== here) table.set(VAR.PREV_LOC, here);
    if (!isMove) return;
    table.add(VAR.NUM_MOVES, 1);
    describe(table);
  }

  #readClock(): void {
    const [{ table }, now] = [this, this.around.now()];
    const readings = [
      now.getFullYear() - 1900,
      now.getMonth() + 1,
      now.getDate(),
      now.getDay(),
      now.getHours(),
      now.getMinutes(),
      now.getSeconds(),
    ];
    readings.forEach((value, at) => table.set(VAR.NOW_YEAR + at, value));
    const seconds = Math.floor(now.getTime() / 1000);
    table.add(VAR.NOW_ET, seconds - table.state.clock);
    table.state.clock = seconds;
  }

  /** Words that the story has not met are dropped. */
  #hear(text: string): void {
    const { table } = this;
    const [typed, words, numbers]: [string[], number[], number[]] = [[], [], []];
    for (const word of wordsIn(text.slice(0, MOST.matchBytes - 1))) {
      if (words.length === MOST.wordsInCommand) break;
      const isNumber = !table.numberOf(word) && /^[-\d]/.test(word) && numbers.length < 2;
      if (isNumber) numbers.push(numberIn(word));
      const number = table.numberOf(isNumber ? `N${numbers.length}` : word);
      if (number === 0) continue;
      words.push(number);
      typed.push(word);
    }
    for (let at = 0; at < MOST.wordsInCommand; at++) table.set(VAR.INP_W1 + at, words[at] ?? 0);
    table.set(VAR.INP_WC, words.length);
    table.set(VAR.INP_N1, numbers[0] ?? 0);
    table.set(VAR.INP_N2, numbers[1] ?? 0);
    table.typed = typed;
    this.#trace(`heard: ${words.map((it) => table.word(it)?.text).join(', ') || 'no known word'}`);
  }

  #forAll(): boolean {
    const { table } = this;
    const verb = () => table.word(table.get(VAR.INP_W1))?.text ?? '';
    const saidBefore = table.said.length;
    let isMove = false;
    for (const [number, word] of table.words()) {
      const now = word.location;
      if (!(now === table.here && verb() !== 'drop') && !(now < 0 && verb() !== 'take')) continue;
      const text = `${verb()} ${carriedForm(table, number)?.text ?? ''}`;
      table.said.push(`(${text})`);
      this.#hear(text);
      isMove = this.#obey(text) || isMove;
    }
    if (table.said.length === saidBefore) table.said.push(`There is nothing to ${verb()}.`);
    return isMove;
  }

  /** True if it counts as a move. */
  #obey(text: string): boolean {
    const { table } = this;
    if (table.get(VAR.INP_WC) === 0) {
      table.said.push(`The story knows none of the words in "${text}".`);
      return false;
    }
    const progress: Progress = {};
    const lists = [
      { where: 'pre', actions: table.story.pre },
      ...table
        .entriesAt(table.state.ruling)
        .map(({ header, actions }) => ({ where: header.fields[0]?.text ?? '', actions })),
      { where: 'post', actions: table.story.post },
    ];
    for (const { where, actions } of lists) {
      for (const action of actions)
        for (const words of action.alternatives)
          if (this.#try(where, action, words, progress)) return true;
    }
    const name = table.word(table.get(VAR.INP_W1))?.text ?? '';
    if (Object.hasOwn(VERBS, name)) {
      this.#trace(`the built-in verb ${name}`);
      return VERBS[name]?.(table, text.replace(/^\S*\s*/, ''), this.around) ?? false;
    }
    if (progress.isDone) return progress.isMove ?? false;
    this.#trace('no action dealt with it');
    table.said.push(
      progress.lacksWord
        ? `What do you want to ${name}?`
        : progress.isRecognised
          ? 'That does not work just now.'
          : 'That does not work here.',
    );
    return false;
  }

  /** True if the action ran, and ends the search. */
  #try(where: string, action: Action, words: readonly string[], progress: Progress): boolean {
    const { table, around } = this;
    const heard = wordsFrom(table, VAR.INP_W1);
    const lacking = words.findIndex(
      (word) => word !== '*' && !heard.includes(table.numberOf(word)),
    );
    if (lacking === 0) return false;
    const trace = (what: string) => this.#trace(`${where} "${words.join(' ')}": ${what}`);
    if (lacking > 0) {
      progress.lacksWord = true;
      trace(`the command lacks "${words[lacking] ?? ''}"`);
      return false;
    }
    progress.isRecognised = true;
    const roll = () => (around.chance ?? sameChances)(table.state.rolls++);
    const failed = action.steps.find(
      (it) => isTest(it.operator) && !passes(table, it.operator, it, roll),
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
    const { story } = table.state;
    this.#perform(action, where.startsWith('#') ? 'place' : 'story');
    if (action.continuation !== ',,,') progress.isDone = progress.isMove = true;
    return !action.continuation || table.state.story !== story;
  }

  #perform({ steps, message, destination }: Action, scope: keyof State['fixed']): void {
    const { table } = this;
    const { text = '' } = destination ?? {};
    const to = text.startsWith('%')
      ? (table.state.fixed[scope][numberIn(text.slice(1))] ?? 0)
      : numberIn(text);
    let world: string | undefined;
    for (const step of steps) {
      const { operator, field } = step;
      if (operator === 'w=') world = field.text.slice(2);
      else if (!isTest(operator)) carryOut(table, operator, step);
    }
    if (message !== undefined) table.say(message);
    if (world !== undefined) table.begin(this.around.open(world), world);
    if (to > 0) table.set(VAR.CUR_LOC, to);
    if (to >= 0) return;
    const tally = `${plural(table.get(VAR.NUM_PLACES), 'place')} in ${plural(table.get(VAR.NUM_MOVES), 'move')}`;
    throw new Ending(to === WITH_TALLY ? `You saw ${tally}.` : '');
  }

  #trace(text: string): void {
    if (this.isTraced) this.table.said.push(`  [${text}]`);
  }
}
