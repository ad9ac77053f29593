import { REPLY_LIMITS } from '../../src/limits.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { truncate } from '../../src/session/terminal/table.js';
import type { SaveResult } from '../../src/workshop/save/saver.js';
import { mayEdit } from '../../src/world/account.js';
import type { Area } from '../../src/world/area.js';
import { changedRef } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import { formatFinding } from '../../src/world/finding.js';
import { groupBy } from '../../src/world/group-by.js';
import { refuse } from '../../src/world/refusal.js';
import { listFirstFew, listInWords, plural } from '../../src/world/wording.js';
import { usageError, type Args } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { currentArea, existingEntity } from '../toolkit/current.js';

/** Returns the areas to save, and as `others` those that were asked for and that the builder may not save. */
function areasToSave(context: EditorContext, args: Args): { areas: Area[]; others?: Area[] } {
  const { world, unsaved, me } = context;
  const split = (areas: readonly Area[]) => ({
    areas: areas.filter((area) => mayEdit(me, area)),
    others: areas.filter((area) => !mayEdit(me, area)),
  });
  if (args.atNumber)
    return { areas: [existingEntity(context, 'area', args.vnum("area's number"))] };
  switch (args.accept('changed', 'area', 'world', 'list', 'helps')) {
    case 'changed':
      return split(unsaved.areas());
    case 'area':
      return { areas: [currentArea(context)] };
    case 'world': {
      const all = split([...new Set([...world.areas(), ...unsaved.areas()])]);
      return all.areas.length > 0
        ? all
        : refuse('There is no area that you may edit, so none was saved.');
    }
    case 'helps':
      return split(
        unsaved
          .areas()
          .filter(({ id }) => unsaved.changes(id).some((it) => changedRef(it).kind === 'help')),
      );
    case 'list':
      return { areas: [] };
    default:
      return usageError('Say what to save, in full.');
  }
}

function describeSaveResult(saveResult: SaveResult): string[] {
  const { folder, saved, held, restored, renewed, adjusted, warnings } = saveResult;
  return [
    ...saved.map(({ area, deleted, needed, files }) => {
      const done = deleted
        ? `Removed ${listInWords(files) || area.filename}, the file${files.length > 1 ? 's' : ''} of deleted ${label(area)}`
        : `Saved ${label(area)}${files.length > 0 ? ` to ${listInWords(files)}` : ", which has nothing for the game's files"}`;
      return `${done}${needed ? ', as the game would not boot without it' : ''}.`;
    }),
    ...(restored.length > 0
      ? [
          `Wrote ${plural(restored.length, 'file')} that the folder lacked: ${listFirstFew(restored)}.`,
        ]
      : []),
    ...(renewed.length > 0
      ? [`Wrote ${listFirstFew(renewed)} as last imported, or saved elsewhere.`]
      : []),
    ...(adjusted.length > 0
      ? [`Wrote ${listFirstFew(adjusted)} too, with records or resets set right for this save.`]
      : []),
    ...truncate(warnings.map(formatFinding), REPLY_LIMITS.saveWarnings),
    ...[...groupBy(held, ({ reasons }) => reasons.join('\n')).values()].flatMap((alike) => [
      ...alike.map(({ area }) => `NOT saved: ${label(area)}.`),
      ...truncate(alike[0]?.reasons ?? []).map((reason) => `  ${reason}`),
    ]),
    saved.length + held.length + renewed.length > 0
      ? `The files are in ${folder}`
      : `No area needed saving. The list of areas in ${folder} is up to date.`,
  ];
}

export const asave: Command = {
  name: 'asave',
  usage: [
    'asave changed',
    'asave area',
    'asave <area number>',
    'asave world',
    'asave list',
    'asave helps',
    'asave helpbak',
  ],
  help:
    'Writes the files that the game boots. Your edits are safe without it. An area that would stop the ' +
    'game, make it log an error or load as something else is not written, and the reply says how to mend it. ' +
    '"helpbak" copies every help into help.bak, or into a file beside it if that one is not its own.',
  run(context, args) {
    if (args.accept('helpbak'))
      return async (services) => reply(`Copied every help to ${await services.backUpHelps()}`);
    const { areas, others = [] } = areasToSave(context, args);
    return async (services): Promise<Outcome> => {
      const saveResult = await services.save(areas.map(({ id }) => id));
      const skipped =
        others.length > 3 ? plural(others.length, 'area') : listInWords(others.map(label));
      const lines = [
        ...(skipped ? [`Not yours to save: ${skipped}.`] : []),
        ...describeSaveResult(saveResult),
      ];
      return { reply: lines.join('\n'), refused: saveResult.held.length > 0 };
    };
  },
};
