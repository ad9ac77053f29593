import type { Trigger } from '../world/parts.js';
import { SCRIPTING } from '../world/program.js';
import { wordStarting } from '../dialects/vocabulary.js';
import { answersTo, wordsOf } from '../world/wording.js';
import { runProgram } from './interpreter.js';
import type { Performer } from './things.js';
import { canSee, keywordsOf, mobOf, prototypeOf } from './traits.js';
import type { Happening, Reaction, Turn } from './turn.js';

/** These need a mob to be in its default position. The first two need it to see who it is, too. */
const NEED_ATTENTION = ['greet', 'exit', 'speech', 'random', 'delay'];

/** Whether a trigger's argument fits what has happened. With `certain`, a percentage always does. */
export function fits(
  turn: Turn,
  performer: Performer,
  { event, argument }: Trigger,
  happening: Happening,
  certain = false,
): boolean {
  const { text = '', amount = 0, object } = happening;
  if (event === 'hpcnt')
    return (
      (happening.amount ?? ('hitPercent' in performer ? performer.hitPercent : 100)) <
      Number(argument)
    );
  switch (wordStarting(turn.dialect, SCRIPTING[performer.kind].table, event)?.takes ?? 'percent') {
    case 'nothing':
      return true;
    case 'percent':
      return certain || turn.roll(1, 100) <= parseInt(argument);
    case 'amount':
      return amount >= parseInt(argument);
    case 'direction':
      return amount === parseInt(argument);
    case 'text':
      if (event === 'act' || event === 'speech') return text.includes(argument);
      if (/^\d+$/.test(argument)) return object?.vnum === Number(argument);
      return wordsOf(argument).some(
        (word) =>
          word.toLowerCase() === 'all' || (object && answersTo(keywordsOf(turn, object), word)),
      );
  }
}

/** Those for an event, in the order in which the game tries them. */
export function triggersFor(turn: Turn, performer: Performer, event: string): Trigger[] {
  return prototypeOf(turn, performer)
    .triggers.filter((trigger) => trigger.event === event)
    .reverse();
}

export function fire(
  turn: Turn,
  performer: Performer,
  trigger: Trigger,
  happening: Happening,
): boolean {
  const program = turn.world.get(SCRIPTING[performer.kind].program, trigger.program);
  if (program) runProgram(turn, program, performer, happening);
  return program !== undefined;
}

/** Runs the first trigger that fits. */
export const react: Reaction = (turn, performer, happening) => {
  const { event, actor } = happening;
  const triggers = triggersFor(turn, performer, event);
  if (triggers.length === 0 || !turn.loaded.holds(performer)) return false;
  if (performer.kind === 'mob' && NEED_ATTENTION.includes(event)) {
    if (performer.position !== mobOf(turn, performer).defaultPosition) return false;
    if (NEED_ATTENTION.indexOf(event) < 2 && actor && !canSee(turn, performer, actor)) return false;
  }
  const trigger = triggers.find((it) => fits(turn, performer, it, happening));
  return trigger !== undefined && fire(turn, performer, trigger, happening);
};
