// Decides which trigger of a mob, object or room matches an event, and runs its program.
import { wordStarting } from '../dialects/vocabulary.js';
import { TRIGGER_OWNERS } from '../world/program.js';
import type { Trigger } from '../world/schema-parts.js';
import { matchesKeywords, wordsOf } from '../world/wording.js';
import { canSee, instanceKeywords, mobOf, prototypeOf } from './instance-queries.js';
import type { ProgramOwner } from './instances.js';
import { runProgram } from './interpreter.js';
import type { GameEvent, TriggerRunner, Turn } from './turn.js';

/** A mob's triggers for these events fire only while it is in its default position. */
const NEED_DEFAULT_POSITION = ['greet', 'exit', 'speech', 'random', 'delay'];
/** For these, the mob must also be able to see the actor. */
const NEED_SIGHT = ['greet', 'exit'];

/** Whether a trigger's argument matches the event. With `ignoreChance`, a percentage always matches. */
export function triggerMatches(
  turn: Turn,
  owner: ProgramOwner,
  { event, argument }: Trigger,
  gameEvent: GameEvent,
  ignoreChance = false,
): boolean {
  const { text = '', amount = 0, object } = gameEvent;
  if (event === 'hpcnt')
    return (
      (gameEvent.amount ?? ('hitPercent' in owner ? owner.hitPercent : 100)) < Number(argument)
    );
  switch (wordStarting(turn.dialect, TRIGGER_OWNERS[owner.kind].table, event)?.takes ?? 'percent') {
    case 'nothing':
      return true;
    case 'percent':
      return ignoreChance || turn.roll(1, 100) <= parseInt(argument);
    case 'amount':
      return amount >= parseInt(argument);
    case 'direction':
      return amount === parseInt(argument);
    case 'text':
      if (event === 'act' || event === 'speech') return text.includes(argument);
      if (/^\d+$/.test(argument)) return object?.vnum === Number(argument);
      return wordsOf(argument).some(
        (word) =>
          word.toLowerCase() === 'all' ||
          (object && matchesKeywords(instanceKeywords(turn, object), word)),
      );
  }
}

/** The owner's triggers for an event, in the order in which the game tries them. */
export function triggersFor(turn: Turn, owner: ProgramOwner, event: string): Trigger[] {
  return prototypeOf(turn, owner)
    .triggers.filter((trigger) => trigger.event === event)
    .reverse();
}

/** Runs a trigger's program. Returns false if the program does not exist. */
export function fireTrigger(
  turn: Turn,
  owner: ProgramOwner,
  trigger: Trigger,
  gameEvent: GameEvent,
): boolean {
  const program = turn.world.get(TRIGGER_OWNERS[owner.kind].program, trigger.program);
  if (program) runProgram(turn, program, owner, gameEvent);
  return program !== undefined;
}

/** Runs the first trigger that matches the event. */
export const runTriggers: TriggerRunner = (turn, owner, gameEvent) => {
  const { event, actor } = gameEvent;
  const triggers = triggersFor(turn, owner, event);
  if (triggers.length === 0 || !turn.loaded.isLoaded(owner)) return false;
  if (owner.kind === 'mob' && NEED_DEFAULT_POSITION.includes(event)) {
    if (owner.position !== mobOf(turn, owner).defaultPosition) return false;
    if (NEED_SIGHT.includes(event) && actor && !canSee(turn, owner, actor)) return false;
  }
  const trigger = triggers.find((it) => triggerMatches(turn, owner, it, gameEvent));
  return trigger !== undefined && fireTrigger(turn, owner, trigger, gameEvent);
};
