// Runs a program line by line. `conditions.ts` evaluates its `if` lines, `program-commands.ts` has the
// commands that begin with `mob`, `obj` or `room`, and `player-actions.ts` has all other commands.
import { PLAY_BUDGET } from '../limits.js';
import { fillProgramLine } from '../programs/dollar-codes.js';
import { languageOf } from '../programs/languages.js';
import {
  parseProgram,
  parseProgramAction,
  type ProgramAction,
  type Statement,
} from '../programs/parse.js';
import { keyOf, refTo } from '../world/entity.js';
import { TRIGGER_OWNERS, type Program } from '../world/program.js';
import { Refusal, refuse } from '../world/refusal.js';
import { capitalise } from '../world/wording.js';
import { evaluateCondition } from './conditions.js';
import { macroNamesOf } from './instance-queries.js';
import { isActor, type Actor, type ProgramOwner } from './instances.js';
import { runPlayerAction } from './player-actions.js';
import { PROGRAM_COMMANDS } from './program-commands.js';
import { resolveVisibleRole, type ProgramRun } from './program-run.js';
import type { EventRoles, Turn } from './turn.js';

/** The state of an `if` whose `endif` has not been reached yet. */
interface IfBlock {
  /** Whether the code that contains the `if` is running, and not being skipped. */
  readonly reached: boolean;
  /** Whether the condition of the current branch is true. */
  holds: boolean;
  /** Whether an earlier branch ran. */
  taken: boolean;
}

const parseCache = new WeakMap<Program, Statement[]>();

/** Runs a program. Like the game, it continues after a line that fails, and tolerates a missing `endif`. */
export function runProgram(
  turn: Turn,
  program: Program,
  self: ProgramOwner,
  roles: EventRoles,
): void {
  const { whyNotRun } = languageOf(program);
  if (whyNotRun) {
    turn.trace(`${keyOf(refTo(program))} ${whyNotRun}`);
    return;
  }
  const statements = parseCache.get(program) ?? parseProgram(program.code);
  parseCache.set(program, statements);
  turn.callStack.push(keyOf(refTo(program)));
  try {
    if (turn.callStack.length > PLAY_BUDGET.depth)
      turn.abortPrograms(`programs set each other off more than ${PLAY_BUDGET.depth} deep`);
    if (turn.callStack.length > 1) turn.trace(`runs ${keyOf(refTo(program))}:`);
    const run = { ...roles, turn, self };
    const blocks: IfBlock[] = [];
    for (const statement of statements) {
      turn.spendBudget('steps');
      if (!turn.loaded.isLoaded(self) || !runStatement(run, statement, blocks)) break;
    }
  } finally {
    turn.callStack.pop();
  }
}

/** Runs one statement. Returns false if the program ends here. */
function runStatement(run: ProgramRun, statement: Statement, blocks: IfBlock[]): boolean {
  const { turn, self, actor } = run;
  const block = blocks.at(-1);
  const isActive = !block || (block.reached && block.holds);
  const traceLine = (result = '') =>
    turn.options.traceLine?.(statement, turn.callStack.length, result);
  const testCondition = (isNeeded: boolean) => {
    if (!isNeeded || !('condition' in statement)) {
      traceLine('skipped');
      return false;
    }
    // In the game, evaluating a condition also makes the actor the target, if there is no target yet.
    self.target ??= actor;
    const { holds, found } = evaluateCondition(run, statement.condition);
    traceLine(`${String(holds)}${found === undefined ? '' : ` (it is ${found})`}`);
    return holds;
  };

  if (statement.type === 'if')
    blocks.push({ reached: isActive, holds: testCondition(isActive), taken: false });
  else if (statement.type === 'do' || statement.type === 'break') {
    traceLine(isActive ? '' : 'skipped');
    if (isActive && statement.type === 'break') return false;
    if (isActive) runCommandLine(run, statement.text);
  } else if (!block) {
    traceLine(`"${statement.type}" has no "if", so the program ends`);
    return false;
  } else if (statement.type === 'or')
    block.holds = testCondition(block.reached && !block.taken) || block.holds;
  else if (statement.type === 'and')
    block.holds = testCondition(block.reached && !block.taken) && block.holds;
  else if (statement.type === 'endif') {
    blocks.pop();
    traceLine();
  } else {
    block.taken ||= block.holds;
    block.holds =
      statement.type === 'else' ? !block.taken : testCondition(block.reached && !block.taken);
    if (statement.type === 'else') traceLine(block.reached && block.holds ? '' : 'skipped');
  }
  return true;
}

/** As in the game, the `$` codes are filled in first, and the result is parsed as a command. */
function runCommandLine(run: ProgramRun, line: string): void {
  const text = fillProgramLine(line, (role) => {
    const who = resolveVisibleRole(run, role);
    const name = who && macroNamesOf(run.turn, who);
    return name && isActor(who) && role !== 'self'
      ? { ...name, keyword: capitalise(name.keyword) }
      : name;
  });
  tryAction(run.turn, run, parseProgramAction(text));
}

/** Runs an action, and traces it if it is refused. `executor` is an actor if `force` chose one. */
function tryAction(turn: Turn, executor: ProgramRun | Actor, action: ProgramAction): void {
  try {
    turn.spendBudget('steps');
    runAction(turn, executor, action);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    turn.trace(`fails: ${error.message}`);
  }
}

function runAction(turn: Turn, executor: ProgramRun | Actor, action: ProgramAction): void {
  const who = 'turn' in executor ? executor.self : executor;
  if (!turn.loaded.isLoaded(who)) return;
  if (action.type === 'plain') {
    runPlayerAction(
      turn,
      isActor(who) ? who : refuse(`Only a mob can "${action.word}".`),
      action.word,
      action.rest,
    );
    return;
  }
  if (who.kind === 'player') refuse('A builder cannot be made to use the commands of a program.');
  const run = 'turn' in executor ? executor : { turn, self: who };
  const command =
    action.command ?? refuse(`There is no command "${action.runner} ${action.word}".`);
  if (action.args.some(({ parameter, token }) => !token && !parameter.optional))
    refuse('Something is missing from the command.');
  const args = action.args.flatMap(({ token }) => token?.text ?? []);
  PROGRAM_COMMANDS[command](run, args, {
    runInner(innerExecutor) {
      if (action.inner) tryAction(turn, innerExecutor, action.inner);
    },
    call(vnum, roles) {
      const { program: kind } = TRIGGER_OWNERS[who.kind];
      runProgram(
        turn,
        turn.world.get(kind, vnum) ?? refuse(`There is no ${kind} ${vnum}.`),
        who,
        roles,
      );
    },
  });
}
