import { fillProgramLine } from '../programs/macros.js';
import { parseAction, parseProgram, type Action, type Statement } from '../programs/parse.js';
import { keyOf, refTo } from '../world/entity.js';
import { SCRIPTING, type Program } from '../world/program.js';
import { Refusal, refuse } from '../world/refusal.js';
import { capitalise } from '../world/wording.js';
import { evaluate } from './conditions.js';
import { doDeed } from './player-actions.js';
import { whoIsSeen, type Frame } from './frame.js';
import { SPECIALS } from './specials.js';
import { isActor, type Actor, type Performer } from './things.js';
import { named } from './traits.js';
import type { Cast, Turn } from './turn.js';
import { languageOf } from '../programs/languages.js';
import { PLAY_BUDGET } from '../limits.js';

/** An `if` that is open. */
interface Block {
  /** Whether the lines around it run. */
  readonly reached: boolean;
  holds: boolean;
  /** Whether an earlier branch ran. */
  taken: boolean;
}

const parsed = new WeakMap<Program, Statement[]>();

/** Runs a program. Like the game, it goes on past a line that fails, and forgives a missing `endif`. */
export function runProgram(turn: Turn, program: Program, self: Performer, cast: Cast): void {
  const { whyNotRun } = languageOf(program);
  if (whyNotRun) {
    turn.note(`${keyOf(refTo(program))} ${whyNotRun}`);
    return;
  }
  const statements = parsed.get(program) ?? parseProgram(program.code);
  parsed.set(program, statements);
  turn.running.push(keyOf(refTo(program)));
  try {
    if (turn.running.length > PLAY_BUDGET.depth)
      turn.stop(`programs set each other off more than ${PLAY_BUDGET.depth} deep`);
    if (turn.running.length > 1) turn.note(`runs ${keyOf(refTo(program))}:`);
    const frame = { ...cast, turn, self };
    const blocks: Block[] = [];
    for (const statement of statements) {
      turn.spend('steps');
      if (!turn.loaded.holds(self) || !step(frame, statement, blocks)) break;
    }
  } finally {
    turn.running.pop();
  }
}

/** False if the program ends here. */
function step(frame: Frame, statement: Statement, blocks: Block[]): boolean {
  const { turn, self, actor } = frame;
  const block = blocks.at(-1);
  const runs = !block || (block.reached && block.holds);
  const show = (result = '') => turn.options.traceLine?.(statement, turn.running.length, result);
  const test = (wanted: boolean) => {
    if (!wanted || !('condition' in statement)) {
      show('skipped');
      return false;
    }
    // The game's first check also makes the actor the target, if there is none yet.
    self.target ??= actor;
    const { holds, found } = evaluate(frame, statement.condition);
    show(`${String(holds)}${found === undefined ? '' : ` (it is ${found})`}`);
    return holds;
  };

  if (statement.type === 'if') blocks.push({ reached: runs, holds: test(runs), taken: false });
  else if (statement.type === 'do' || statement.type === 'break') {
    show(runs ? '' : 'skipped');
    if (runs && statement.type === 'break') return false;
    if (runs) perform(frame, statement.text);
  } else if (!block) {
    show(`"${statement.type}" has no "if", so the program ends`);
    return false;
  } else if (statement.type === 'or')
    block.holds = test(block.reached && !block.taken) || block.holds;
  else if (statement.type === 'and')
    block.holds = test(block.reached && !block.taken) && block.holds;
  else if (statement.type === 'endif') {
    blocks.pop();
    show();
  } else {
    block.taken ||= block.holds;
    block.holds = statement.type === 'else' ? !block.taken : test(block.reached && !block.taken);
    if (statement.type === 'else') show(block.reached && block.holds ? '' : 'skipped');
  }
  return true;
}

/** As in the game, the codes are filled in first, and the result is read as a command. */
function perform(frame: Frame, line: string): void {
  const text = fillProgramLine(line, (role) => {
    const who = whoIsSeen(frame, role);
    const name = who && named(frame.turn, who);
    return name && isActor(who) && role !== 'self'
      ? { ...name, keyword: capitalise(name.keyword) }
      : name;
  });
  attempt(frame.turn, frame, parseAction(text));
}

function attempt(turn: Turn, doer: Frame | Actor, action: Action): void {
  try {
    turn.spend('steps');
    act(turn, doer, action);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    turn.note(`fails: ${error.message}`);
  }
}

function act(turn: Turn, doer: Frame | Actor, action: Action): void {
  const who = 'turn' in doer ? doer.self : doer;
  if (!turn.loaded.holds(who)) return;
  if (action.type === 'plain') {
    doDeed(
      turn,
      isActor(who) ? who : refuse(`Only a mob can "${action.word}".`),
      action.word,
      action.rest,
    );
    return;
  }
  if (who.kind === 'player') refuse('A builder cannot be made to use the commands of a program.');
  const frame = 'turn' in doer ? doer : { turn, self: who };
  const command =
    action.command ?? refuse(`There is no command "${action.runner} ${action.word}".`);
  if (action.args.some(({ parameter, token }) => !token && !parameter.optional))
    refuse('Something is missing from the command.');
  const args = action.args.flatMap(({ token }) => token?.text ?? []);
  SPECIALS[command](frame, args, {
    inner(as) {
      if (action.inner) attempt(turn, as, action.inner);
    },
    call(vnum, cast) {
      const { program: kind } = SCRIPTING[who.kind];
      runProgram(
        turn,
        turn.world.get(kind, vnum) ?? refuse(`There is no ${kind} ${vnum}.`),
        who,
        cast,
      );
    },
  });
}
