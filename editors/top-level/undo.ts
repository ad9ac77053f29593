// undo and redo, and their lists.
import { MAX_UNDOS_AT_ONCE, REPLY_LIMITS } from '../../src/limits.js';
import { describeSubjects, summariseChange } from '../../src/session/change-summary.js';
import type { EditorServices, Outcome } from '../../src/session/editor.js';
import { truncate } from '../../src/session/terminal/table.js';
import { changedEntity } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import { errorMessage, Refusal } from '../../src/world/refusal.js';
import { capitalise } from '../../src/world/wording.js';
import { reply, type Command } from '../toolkit/command.js';

type UndoOrRedo = 'undo' | 'redo';

const DEFAULT_LIST_COUNT = 10;

async function reverseCommands(
  services: EditorServices,
  action: UndoOrRedo,
  count: number,
  skip: boolean,
): Promise<Outcome> {
  const lines: string[] = [];
  try {
    for (let step = 0; step < count; step++) {
      const { command, changes, notes } = await services.reverse(action, skip);
      lines.push(
        skip
          ? `Skipped "${command}".`
          : changes.length > 0
            ? `${action === 'undo' ? 'Undid' : 'Redid'} "${command}", in ${describeSubjects(changes)}.`
            : `Passed over "${command}", which was skipped. Nothing has changed.`,
        ...notes,
      );
    }
    return { reply: lines.join('\n') };
  } catch (error) {
    if (!(error instanceof Refusal)) services.report(error);
    const why =
      error instanceof Refusal
        ? error.message
        : `The ${lines.length > 0 ? 'next ' : ''}${action} failed through a fault in olc, and changed nothing: ${errorMessage(error)}`;
    return { reply: [...lines, why].join('\n'), refused: true };
  }
}

async function previewCommands(
  services: EditorServices,
  action: UndoOrRedo,
  count: number,
): Promise<Outcome> {
  const lines: string[] = [];
  let number = 0;
  for await (const step of services.preview(action, count)) {
    const effects =
      'refusal' in step
        ? [`Would be refused. ${step.refusal}`]
        : truncate(
            step.changes
              .slice(0, REPLY_LIMITS.changesOfUndo)
              .map(
                (change) =>
                  `${capitalise(label(changedEntity(change)))}: ${summariseChange(change)}`,
              ),
            REPLY_LIMITS.changesOfUndo,
            step.changes.length,
          );
    lines.push(
      `${++number}. "${step.command}" (#${step.revision})`,
      ...(effects.length > 0 ? effects : ['Would change nothing.']).map((it) => `     ${it}`),
    );
  }
  return lines.length > 0
    ? reply(`What each "${action}" would do, in turn. Nothing has been changed.`, ...lines)
    : reply(`You have nothing to ${action}.`);
}

function undoOrRedoCommand(action: UndoOrRedo, help: string): Command {
  return {
    name: action,
    inFull: true,
    usage: [`${action} [<count>]`, `${action} list [<count>]`, `${action} skip`],
    help:
      `${help} If someone has since changed the same field, flag or list entry it is refused, and "skip" passes over that command. ` +
      `"list" shows what the next ${DEFAULT_LIST_COUNT} would change, and which would be refused.`,
    run(_, args) {
      if (args.accept('list')) {
        const count = args.optionalInteger('count', 1, REPLY_LIMITS.undoList) ?? DEFAULT_LIST_COUNT;
        return (services) => previewCommands(services, action, count);
      }
      const skip = args.accept('skip') !== undefined;
      const count = skip ? 1 : (args.optionalInteger('count', 1, MAX_UNDOS_AT_ONCE) ?? 1);
      return (services) => reverseCommands(services, action, count, skip);
    },
  };
}

export const undo = undoOrRedoCommand(
  'undo',
  'Takes back your own last command that changed something, even one from before a restart.',
);
export const redo = undoOrRedoCommand(
  'redo',
  'Does again what you last undid, if you have made no edit since.',
);
