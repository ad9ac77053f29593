// find and replace. Both take plain text and never a pattern, so neither can be made to run long.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { MAX_TEXT, REPLY_LIMITS } from '../../src/limits.js';
import type { Editor, EditorContext, Outcome } from '../../src/session/editor.js';
import {
  popEditor,
  pushEditor,
  topEditor,
  type EditorStack,
} from '../../src/session/state/editor-stack.js';
import { truncate } from '../../src/session/terminal/table.js';
import { mayEdit } from '../../src/world/account.js';
import type { Area } from '../../src/world/area.js';
import { changeBetween } from '../../src/world/change.js';
import { entitiesOf } from '../../src/world/contents.js';
import { keyOf, label, refTo } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { mapTexts, textsOf } from '../../src/world/texts.js';
import { capitalise, linesOf, plural } from '../../src/world/wording.js';
import { Args, unquoted, usageError } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { currentArea } from '../toolkit/current.js';

export const REPLACE_QUESTION = 'replace';

/** A first word of `world` or `area` says where to look, unless it is all that there is. */
function readScope(context: EditorContext, args: Args): { area: number | null; rest: string } {
  const [, scope, rest = ''] = /^(?:(world|area)\s+)?(.*)$/is.exec(args.text('text')) ?? [];
  return { area: scope?.toLowerCase() === 'world' ? null : currentArea(context).id, rest };
}

function areasIn({ world }: EditorContext, area: number | null): Area[] {
  return world.areas().filter(({ id }) => area === null || id === area);
}

function matchingLines(
  { world }: EditorContext,
  areas: readonly Area[],
  matches: (line: string) => boolean,
) {
  return areas
    .flatMap((area) => entitiesOf(world.contents(area)))
    .flatMap((entity) =>
      textsOf(entity).flatMap(({ text, place }) =>
        (matches(text) ? linesOf(text).filter(matches) : []).map((line) => ({
          where: `${capitalise(keyOf(refTo(entity)))} ${place}`,
          line,
        })),
      ),
    );
}

export const find: Command = {
  name: 'find',
  usage: ['find [world] <text>'],
  help: 'Lists the lines that hold a text, in any case: in this area, or in the whole world. The text is taken just as typed.',
  run(context, args) {
    const { area, rest } = readScope(context, args);
    const wanted = unquoted(rest).toLowerCase() || usageError('The text is missing.');
    const areas = areasIn(context, area);
    const found = matchingLines(context, areas, (line) => line.toLowerCase().includes(wanted));
    const where = area === null ? 'the world' : areas.map(label).join();
    return reply(
      ...truncate(
        found.map((it) => `${it.where}: ${it.line.trim()}`),
        REPLY_LIMITS.matchingLines,
      ),
      `${plural(found.length, 'line')} in ${where}.`,
    );
  },
};

const questionSchema = z.object({
  area: z.int().nullable(),
  old: z.string(),
  replacement: z.string(),
  shown: z.string(),
});
type Question = z.infer<typeof questionSchema>;

function plan(context: EditorContext, { area, old, replacement }: Omit<Question, 'shown'>) {
  const all = areasIn(context, area);
  const areas = all.filter((it) => mayEdit(context.me, it));
  const swap = (text: string) => {
    const pieces = text.split(old);
    if (
      text.length + (pieces.length - 1) * (replacement.length - old.length) >
      Math.max(MAX_TEXT, text.length)
    )
      refuse('That would make a text too long.');
    return pieces.join(replacement);
  };
  const found = matchingLines(context, areas, (line) => line.includes(old));
  const preview = found.map(({ where, line }) => `${where}:\n  - ${line}\n  + ${swap(line)}`);
  return {
    preview,
    digest: createHash('sha256').update(preview.join('\n')).digest('hex'),
    skipped: matchingLines(
      context,
      all.filter((it) => !areas.includes(it)),
      (line) => line.includes(old),
    ).length,
    changes: () =>
      areas
        .flatMap((it) => entitiesOf(context.world.contents(it)))
        .flatMap((it) => changeBetween(it, mapTexts(it, swap)) ?? []),
  };
}

/** Shows what would change, and opens the question on top of the editors `beneath`. */
function ask(
  context: EditorContext,
  beneath: EditorStack,
  question: Omit<Question, 'shown'>,
  ...intro: string[]
): Outcome {
  const { preview, digest, skipped } = plan(context, question);
  const others =
    skipped > 0 ? [`${plural(skipped, 'line')} in areas that you may not edit will stay.`] : [];
  if (preview.length === 0) {
    const text = [
      `"${question.old}" is not in any text there that you may edit. Capitals count.`,
      ...others,
    ].join('\n');
    return { reply: text, refused: true, builderState: beneath };
  }
  return {
    reply: [
      ...intro,
      ...truncate(preview),
      ...others,
      `That would change ${plural(preview.length, 'line')}. Type "yes" to do it, or "no".`,
    ].join('\n'),
    builderState: pushEditor(beneath, REPLACE_QUESTION, { ...question, shown: digest }),
  };
}

export const replace: Command = {
  name: 'replace',
  inFull: true,
  usage: ["replace [world] 'old' 'new'"],
  help: 'Replaces a text, capitals and all, in this area or wherever you may edit. It shows what would change, and asks first.',
  run(context, args) {
    const { area, rest } = readScope(context, args);
    const words = new Args(rest);
    const [old, replacement] = [
      words.word('text to replace') || usageError('The text to replace is empty.'),
      words.word('new text'),
    ];
    if (!words.done) usageError('Put quotes around a text of several words.');
    return ask(context, { modes: context.builderState.modes }, { area, old, replacement });
  },
};

export const replaceQuestion: Editor = {
  handle(context, line) {
    const question = questionSchema.parse(topEditor(context.builderState)?.state);
    const beneath = popEditor(context.builderState);
    if (!/^\s*y(es)?\s*$/i.test(line))
      return {
        reply: 'Nothing was replaced.',
        refused: !/^\s*no?\s*$/i.test(line),
        builderState: beneath,
      };
    const { preview, digest, changes } = plan(context, question);
    if (digest !== question.shown)
      return ask(context, beneath, question, 'The texts have changed since you were shown them.');
    const command = `replace '${question.old}' '${question.replacement}'`;
    return {
      reply: `Changed ${plural(preview.length, 'line')}. "undo" takes that back.`,
      changes: changes(),
      command,
      builderState: beneath,
    };
  },
  prompt: () => 'Replace? (yes or no) > ',
  resume: () => 'You were being asked whether to go ahead with a "replace".',
  unfinished: () => 'The "replace" was not done, as no "yes" line follows it.',
};
