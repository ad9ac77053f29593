// Going back: undo, redo, history, diff and revert.
import type { Errands, Outcome, Request, Scene } from '../../src/session/editor.js';
import { between, targetOf, type Change } from '../../src/world/change.js';
import { keyOf, type Ref } from '../../src/world/entity.js';
import { Refusal, refuse } from '../../src/world/refusal.js';
import { moved, type RevisionHead } from '../../src/world/revision.js';
import { capitalise, plural, series, timeOf } from '../../src/world/wording.js';
import { Args, misuse } from '../kit/args.js';
import { detail, subjectsOf, summarise } from '../kit/changes.js';
import { reply, type Command } from '../kit/command.js';
import { atMost, table } from '../kit/layout.js';
import { openRef } from '../kit/place.js';
import { readThing, THING_SYNTAX, thingAtHand } from '../kit/things.js';
import type { Journal } from '../../src/store/journal.js';

const [SHOWN, MOST] = [20, 500];

function reversing(action: 'undo' | 'redo', help: string): Command {
  const done = action === 'undo' ? 'Undid' : 'Redid';
  return {
    name: action,
    inFull: true,
    usage: [`${action} [<count>]`, `${action} skip`],
    help: `${help} If someone has since changed the same field it is refused, and "skip" passes over that command.`,
    run({ world, desk }, args) {
      const skip = args.accept('skip') !== undefined;
      const count = skip ? 1 : (args.optionalInteger('count', 1, MOST) ?? 1);
      return async (errands): Promise<Outcome> => {
        const lines: string[] = [];
        let [refused, open] = [false, openRef(desk)];
        for (let step = 0; step < count && !refused; step++) {
          try {
            const { command, changes, moves, notes } = await errands.reverse(action, skip);
            lines.push(
              skip
                ? `Skipped "${command}".`
                : changes.length > 0
                  ? `${done} "${command}", in ${subjectsOf(changes)}.`
                  : `Passed over "${command}", which was skipped. Nothing has changed.`,
              ...notes,
            );
            open &&= moved(open, moves);
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
            refused = lines.push(error.message) > 0;
          }
        }
        const isGone = open && !world.has(open.kind, open.id);
        return { reply: lines.join('\n'), refused, ...(isGone && { desk: { modes: [] } }) };
      };
    },
  };
}

export const undo = reversing(
  'undo',
  'Takes back your own last command that changed something, even one from before a restart.',
);
export const redo = reversing(
  'redo',
  'Does again what you last undid, if you have made no edit since.',
);

function row({ id, at, author, command }: RevisionHead, what: string): string[] {
  const typed = command.length > 40 ? `${command.slice(0, 37)}...` : command;
  return [`#${id}`, timeOf(at), author, typed, what];
}

export const history: Command = {
  name: 'history',
  usage: [`history ${THING_SYNTAX} [<count>]`],
  help: `Lists who changed what, and when, newest first: the last ${SHOWN} unless told. It is of what you have open, or else of the whole area.`,
  run(context, args) {
    const ref = thingAtHand(context, args);
    if (Number(args.peek()) > MOST)
      misuse(
        `The count is at most ${MOST}. For a vnum, say which kind: "history room ${args.peek() ?? ''}".`,
      );
    const count = args.optionalInteger('count', 1, MOST) ?? SHOWN;
    return async ({ journal }) => {
      const rows =
        ref.kind === 'area'
          ? (await journal.inArea(ref.id, count)).map(({ head, first, changes }) =>
              row(head, changes > 1 ? `${keyOf(first)} and ${changes - 1} more` : keyOf(first)),
            )
          : (await journal.entries(ref, count)).map(({ head, change }) =>
              row(head, summarise(change)),
            );
      return rows.length > 0
        ? reply(`History of ${keyOf(ref)}, in UTC:`, ...table(rows))
        : refuse(`There has never been a ${keyOf(ref)}.`);
    };
  },
};

function unsavedIn({ unsaved }: Scene, ref: Ref): Change[] {
  const changes =
    ref.kind === 'area'
      ? unsaved.changes(ref.id)
      : unsaved.changes().filter((it) => keyOf(targetOf(it)) === keyOf(ref));
  return changes.sort((a, b) =>
    keyOf(targetOf(a)).localeCompare(keyOf(targetOf(b)), 'en', { numeric: true }),
  );
}

const readRevision = (args: Args) =>
  new Args(args.word('revision').replace(/^#/, '')).vnum("revision's number");
const noRevision = (id: number) =>
  refuse(`There is no revision #${id}. Type "history" to see them.`);

function diffOfRevision(id: number): Request {
  return async ({ journal }) => {
    const { author, command, changes } = (await journal.revision(id)) ?? noRevision(id);
    return reply(`#${id}, by ${author}: ${command}`, ...atMost(changes.flatMap(detail), MOST));
  };
}

export const diff: Command = {
  name: 'diff',
  usage: [`diff ${THING_SYNTAX}`, 'diff #<revision>'],
  help: 'Shows, field by field, what has changed since the last asave: in what you have open, or else in the whole area. With a revision from "history", it shows what that one changed.',
  run(context, args) {
    if (args.peek()?.startsWith('#')) return diffOfRevision(readRevision(args));
    const ref = thingAtHand(context, args);
    const changes = unsavedIn(context, ref);
    if (changes.length > 0) return reply(...atMost(changes.flatMap(detail), MOST));
    return context.world.has(ref.kind, ref.id)
      ? reply(`${capitalise(keyOf(ref))} is as it was last saved.`)
      : refuse(`There is no ${keyOf(ref)}.`);
  },
};

/** `later` are changes whose `before` is the state to go back to. */
async function reverted(
  { world, me }: Scene,
  { journal }: Errands,
  ref: Ref,
  later: readonly Change[],
  when: string,
): Promise<Outcome> {
  const changes = later.flatMap((change) => {
    const { kind, id } = targetOf(change);
    return between(world.get(kind, id) ?? null, change.before) ?? [];
  });
  if (changes.length === 0)
    return reply(`${capitalise(keyOf(ref))} is as it was at ${when} already.`);
  if (changes.some((change) => !change.after && keyOf(targetOf(change)) === keyOf(ref))) {
    refuse(
      `${capitalise(keyOf(ref))} did not exist at ${when}. To be rid of it, type "delete" in its editor.`,
    );
  }
  const others = (await authorsUndone(journal, changes)).filter((name) => name !== me.name);
  const whose = others.length > 0 ? `, with the work of ${series(others)}` : '';
  return {
    reply: `Reverted ${keyOf(ref)} to ${when}: ${plural(changes.length, 'thing')} changed${whose}. "undo" takes that back.`,
    changes,
    restores: true,
    command: `revert ${keyOf(ref)} to ${when}`,
    notices: others.map((to) => ({
      to,
      text: `${me.name} has reverted ${keyOf(ref)} to ${when}, and some of your work with it. "history ${keyOf(ref)}" lists it.`,
    })),
  };
}

/** Who changed the entities since they were last in the states that they now go back to. */
async function authorsUndone(journal: Journal, changes: readonly Change[]): Promise<string[]> {
  const authors = new Set<string>();
  for (const change of changes.slice(0, MOST)) {
    for (const { head, change: past } of await journal.entries(targetOf(change), SHOWN)) {
      authors.add(head.author);
      if (!between(past.before, change.after)) break;
    }
  }
  return [...authors].sort();
}

export const revert: Command = {
  name: 'revert',
  inFull: true,
  usage: [`revert ${THING_SYNTAX} [saved]`, `revert ${THING_SYNTAX} #<revision>`],
  help: 'Puts something back as it was at the last asave, or just after a revision in "history". For an area, that is all in it. It is of what you have open unless told.',
  run(context, args) {
    const ref =
      readThing(context, args) ??
      openRef(context.desk) ??
      misuse('Nothing is open, so say what to revert.');
    args.accept('to');
    const revision = args.accept('saved', 'save') || args.done ? undefined : readRevision(args);
    return async (errands) => {
      if (revision === undefined)
        return reverted(context, errands, ref, unsavedIn(context, ref), 'the last save');
      const later =
        (await errands.journal.firstChangesAfter(revision, ref)) ?? noRevision(revision);
      return reverted(context, errands, ref, later, `revision #${revision}`);
    };
  },
};
