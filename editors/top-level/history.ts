// The commands history, diff and revert.
import { REPLY_LIMITS } from '../../src/limits.js';
import { summariseChange } from '../../src/session/change-summary.js';
import type {
  EditorContext,
  EditorServices,
  Outcome,
  ServiceRequest,
} from '../../src/session/editor.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { table, truncate } from '../../src/session/terminal/table.js';
import type { Journal } from '../../src/store/tables/journal.js';
import { describeChangeInDetail } from '../../src/world/change-detail.js';
import { changeBetween, changedRef, type Change } from '../../src/world/change.js';
import { keyOf, type Ref } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { RevisionHead } from '../../src/world/revision.js';
import { capitalise, formatTime, listInWords, plural } from '../../src/world/wording.js';
import { Args, usageError } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { readRef, readRefOrCurrent, REF_SYNTAX } from '../toolkit/entity-args.js';

const DEFAULT_COUNT = 20;

function row({ id, at, author, command }: RevisionHead, what: string): string[] {
  const typed = command.length > 40 ? `${command.slice(0, 37)}...` : command;
  return [`#${id}`, formatTime(at), author, typed, what];
}

export const history: Command = {
  name: 'history',
  usage: [`history ${REF_SYNTAX} [<count>] [before #<revision>]`],
  help: `Lists who changed what, and when, newest first: the last ${DEFAULT_COUNT} unless told. It is of what you have open, or else of the whole area. "before" goes on from a revision in the list.`,
  run(context, args) {
    const ref = readRefOrCurrent(context, args);
    if (Number(args.peek()) > REPLY_LIMITS.longList)
      usageError(
        `The count is at most ${REPLY_LIMITS.longList}. For a vnum, say which kind: "history room ${args.peek() ?? ''}".`,
      );
    const count =
      args.peek() === 'before'
        ? DEFAULT_COUNT
        : (args.optionalInteger('count', 1, REPLY_LIMITS.longList) ?? DEFAULT_COUNT);
    const before = args.accept('before') && readRevision(args);
    return async ({ journal }) => {
      const rows = [];
      if (ref.kind === 'area') {
        for (const { head, first, changes } of await journal.inArea(ref.id, count, before))
          rows.push(row(head, keyOf(first) + (changes > 1 ? ` and ${changes - 1} more` : '')));
      } else {
        for await (const { head, change } of journal.history(ref, { count, before }))
          rows.push(row(head, summariseChange(change)));
      }
      if (rows.length > 0) return reply(`History of ${keyOf(ref)}, in UTC:`, ...table(rows));
      return refuse(
        before === undefined
          ? `There has never been a ${keyOf(ref)}.`
          : `The history of ${keyOf(ref)} has nothing before #${before}.`,
      );
    };
  },
};

function unsavedIn({ unsaved }: EditorContext, ref: Ref): Change[] {
  const changes =
    ref.kind === 'area'
      ? unsaved.changes(ref.id)
      : unsaved.changes().filter((it) => keyOf(changedRef(it)) === keyOf(ref));
  return changes.sort((a, b) =>
    keyOf(changedRef(a)).localeCompare(keyOf(changedRef(b)), 'en', { numeric: true }),
  );
}

const readRevision = (args: Args) =>
  new Args(args.word('revision').replace(/^#/, '')).vnum("revision's number");
const noRevision = (id: number) =>
  refuse(`There is no revision #${id}. Type "history" to see them.`);

function diffOfRevision(id: number): ServiceRequest {
  return async ({ journal }) => {
    const { author, command } = (await journal.head(id)) ?? noRevision(id);
    const lines: string[] = [];
    let total = 0;
    for await (const { change } of journal.entriesOf(id)) {
      const details = describeChangeInDetail(change);
      lines.push(...details.slice(0, REPLY_LIMITS.longList - lines.length));
      total += details.length;
    }
    return reply(
      `#${id}, by ${author}: ${command}`,
      ...truncate(lines, REPLY_LIMITS.longList, total),
    );
  };
}

export const diff: Command = {
  name: 'diff',
  usage: [`diff ${REF_SYNTAX}`, 'diff #<revision>'],
  help: 'Shows, field by field, what has changed since the last asave: in what you have open, or else in the whole area. With a revision from "history", it shows what that one changed.',
  run(context, args) {
    if (args.peek()?.startsWith('#')) return diffOfRevision(readRevision(args));
    const ref = readRefOrCurrent(context, args);
    const changes = unsavedIn(context, ref);
    if (changes.length > 0)
      return reply(...truncate(changes.flatMap(describeChangeInDetail), REPLY_LIMITS.longList));
    return context.world.has(ref.kind, ref.id)
      ? reply(`${capitalise(keyOf(ref))} is as it was last saved.`)
      : refuse(`There is no ${keyOf(ref)}.`);
  },
};

/** `later` holds each entity's first change since the target time, so its `before` is the state to restore. */
async function revertOutcome(
  { world, me }: EditorContext,
  { journal }: EditorServices,
  ref: Ref,
  later: readonly Change[],
  when: string,
): Promise<Outcome> {
  const changes = later.flatMap((change) => {
    const { kind, id } = changedRef(change);
    return changeBetween(world.get(kind, id) ?? null, change.before) ?? [];
  });
  if (changes.length === 0)
    return reply(`${capitalise(keyOf(ref))} is as it was at ${when} already.`);
  if (changes.some((change) => !change.after && keyOf(changedRef(change)) === keyOf(ref))) {
    refuse(
      `${capitalise(keyOf(ref))} did not exist at ${when}. To be rid of it, type "delete" in its editor.`,
    );
  }
  const others = (await authorsUndone(journal, changes)).filter((name) => name !== me.name);
  const whose = others.length > 0 ? `, with the work of ${listInWords(others)}` : '';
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

/** The builders whose work these changes take back. */
async function authorsUndone(journal: Journal, changes: readonly Change[]): Promise<string[]> {
  const authors = new Set<string>();
  for (const change of changes.slice(0, REPLY_LIMITS.longList)) {
    const entries = journal.history(changedRef(change), { count: DEFAULT_COUNT });
    for await (const { head, change: past } of entries) {
      authors.add(head.author);
      if (!changeBetween(past.before, change.after)) break;
    }
  }
  return [...authors].sort();
}

export const revert: Command = {
  name: 'revert',
  inFull: true,
  usage: [`revert ${REF_SYNTAX} [saved]`, `revert ${REF_SYNTAX} #<revision>`],
  help: 'Puts something back as it was at the last asave, or just after a revision in "history". For an area, that is all in it. It is of what you have open unless told.',
  run(context, args) {
    const ref =
      readRef(context, args) ??
      openRef(context.builderState) ??
      usageError('Nothing is open, so say what to revert.');
    args.accept('to');
    const revision = args.accept('saved', 'save') || args.done ? undefined : readRevision(args);
    return async (services) => {
      if (revision === undefined)
        return revertOutcome(context, services, ref, unsavedIn(context, ref), 'the last save');
      if (!(await services.journal.head(revision))) noRevision(revision);
      const later = [];
      for await (const { change } of services.journal.firstChangesAfter(revision, ref))
        later.push(change);
      return revertOutcome(context, services, ref, later, `revision #${revision}`);
    };
  },
};
