import type { EditorContext, ServiceRequest } from '../../src/session/editor.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { table } from '../../src/session/terminal/table.js';
import { keyOf, refTo, type Ref } from '../../src/world/entity.js';
import { letterLines, letterPreview, type Letter } from '../../src/world/letter.js';
import { refuse } from '../../src/world/refusal.js';
import { MAX_VNUM } from '../../src/world/schema-parts.js';
import { formatTime, textOf } from '../../src/world/wording.js';
import { openLetter } from '../string/open-draft.js';
import { Args, usageError } from '../toolkit/args.js';
import { isNamed, reply, runCommand, type Command } from '../toolkit/command.js';
import { currentRoom, existingEntity } from '../toolkit/current.js';
import { readRef, REF_SYNTAX } from '../toolkit/entity-args.js';
import { sendLetter } from '../toolkit/send-letter.js';

const numberIn = (args: Args) => args.integer("letter's number", 1, MAX_VNUM);

function letterTable(letters: readonly Letter[], mark: (letter: Letter) => string): string[] {
  return table(
    letters.map((it) => [
      it.id,
      mark(it),
      it.sender,
      formatTime(it.sent),
      `${it.pin ? `[${keyOf(it.pin)}] ` : ''}${letterPreview(it)}`,
    ]),
  );
}

/** Sends the text, or with none, opens the string editor for it. */
function writeLetter(
  context: EditorContext,
  name: string,
  text: string,
  pin?: Ref,
): ServiceRequest {
  return async (services) => {
    const to = await services.mail.resolveRecipient(name, pin);
    return text === ''
      ? openLetter(context, to, pin)
      : sendLetter(context, to, textOf([text]), pin)(services);
  };
}

const to: Command = {
  name: 'to',
  aliases: ['send'],
  usage: ['mail [to] <builder> [<text>]'],
  help: 'Sends a letter. With no text, it opens the string editor.',
  run: (context, args) => writeLetter(context, args.word("builder's name"), args.verbatim().trim()),
};

const pin: Command = {
  name: 'pin',
  usage: [`mail pin <builder>|all ${REF_SYNTAX} [<text>]`],
  help: 'Sends a letter, and pins it as a review note to what is named, or else to what you have open, or else to this room. Everyone who looks at that or opens it sees the note. With "all" it goes into no mailbox.',
  run(context, args) {
    const [name, rest] = [args.word("builder's name"), args.verbatim().trim()];
    if (/^\d+(\s|$)/.test(rest))
      usageError(`Say which kind that number is, as in "room ${parseInt(rest)}".`);
    // Without a number, "room is too dark" is all text.
    const naming = new Args(rest);
    const named = /^\S+\s+\d+(\s|$)/.test(rest) ? readRef(context, naming) : undefined;
    const ref = named ?? openRef(context.builderState) ?? refTo(currentRoom(context));
    existingEntity(context, ref.kind, ref.id);
    return writeLetter(context, name, named ? naming.verbatim().trim() : rest, ref);
  },
};

const list: Command = {
  name: 'list',
  usage: ['mail [list]'],
  help: 'Lists your letters.',
  run:
    ({ me }) =>
    async ({ mail }) => {
      const letters = await mail.mailbox(me);
      if (letters.length === 0) return reply('You have no mail.');
      return reply(...letterTable(letters, ({ unread }) => (unread ? 'new' : '')));
    },
};

const read: Command = {
  name: 'read',
  usage: ['mail read [<number>]', 'mail <number>'],
  help: 'Shows one of your letters, or any note. Alone, it shows the oldest that you have not read.',
  run({ me }, args) {
    const wanted = args.done ? undefined : numberIn(args);
    return async ({ mail }) => {
      const id =
        wanted ??
        (await mail.mailbox(me)).find(({ unread }) => unread)?.id ??
        refuse('You have no unread mail. "mail" lists your letters.');
      return reply(...letterLines(await mail.read(me, id)));
    };
  },
};

const remove: Command = {
  name: 'delete',
  usage: ['mail delete <number>'],
  help: 'Takes a letter out of your mailbox, for good. A note stays pinned.',
  run({ me }, args) {
    const id = numberIn(args);
    return async ({ mail }) => {
      const { pin: on } = await mail.delete(me, id);
      const rest = on ? ` It stays on ${keyOf(on)} until "mail unpin ${id}".` : '';
      return reply(`Deleted letter ${id} from your mailbox.${rest}`);
    };
  },
};

const notes: Command = {
  name: 'notes',
  usage: [`mail notes ${REF_SYNTAX}`],
  help: 'Lists the review notes on one thing, in an area, or in the whole world.',
  run(context, args) {
    const wanted = readRef(context, args);
    const entityOf = ({ pin: on }: Letter) => on && context.world.get(on.kind, on.id);
    const isWanted = (note: Letter) => {
      const entity = entityOf(note);
      if (wanted?.kind === 'area' && entity) return context.world.areaOf(entity).id === wanted.id;
      return !wanted || (note.pin !== null && keyOf(note.pin) === keyOf(wanted));
    };
    return ({ mail }) => {
      const lines = letterTable(mail.notes().filter(isWanted), (it) =>
        entityOf(it) ? '' : 'deleted',
      );
      return Promise.resolve(reply(lines.join('\n') || 'No notes are pinned there.'));
    };
  },
};

const unpin: Command = {
  name: 'unpin',
  usage: ['mail unpin <number>'],
  help: 'Takes a note down, if it is from you, to you, or on something that you may edit.',
  run({ me }, args) {
    const id = numberIn(args);
    return async ({ mail }) => reply(`Took note ${id} off ${keyOf(await mail.unpin(me, id))}.`);
  },
};

const parts = [list, read, to, remove, pin, notes, unpin];

export const mail: Command = {
  name: 'mail',
  parts,
  usage: parts.flatMap(({ usage }) => usage),
  help: 'Letters between builders, which can be pinned to a room or anything else as review notes.',
  // Any other word is a builder's name, so these cannot be shortened.
  run(context, args) {
    const part = parts.find((it) => isNamed(it, args.peek() ?? 'list'));
    if (part) args.optionalWord();
    return runCommand(part ?? (args.atNumber ? read : to), context, args);
  },
};
