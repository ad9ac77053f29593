import { RULES, runChecks as findingsOf } from '../../src/checks/check.js';
import type { Rule } from '../../src/checks/rule.js';
import { MAX_MAP_RADIUS, REPLY_LIMITS } from '../../src/limits.js';
import { screenReaderMap } from '../../src/maps/screen-reader.js';
import { textMap } from '../../src/maps/text.js';
import type { EditorContext, Outcome, ServiceRequest } from '../../src/session/editor.js';
import { table, truncate } from '../../src/session/terminal/table.js';
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import {
  formatFinding,
  formatFindingCounts,
  isError,
  type Finding,
} from '../../src/world/finding.js';
import { refuse } from '../../src/world/refusal.js';
import { flagSet } from '../../src/world/schema-parts.js';
import { usageError, type Args } from '../toolkit/args.js';
import { propose, reply, type Command } from '../toolkit/command.js';
import { currentArea, currentRoom, existingEntity } from '../toolkit/current.js';
import { didYouMean } from '../toolkit/dispatch.js';

function readRule(args: Args): Rule {
  const code = args.word("rule's code").toLowerCase();
  const codes = RULES.map((rule) => rule.code);
  return (
    RULES.find((rule) => rule.code === code) ??
    usageError(
      `There is no rule "${code}". ${didYouMean(code, codes)}Type "check rules" for a list.`,
    )
  );
}

function listRules(context: EditorContext): Outcome {
  const area = currentArea(context);
  const state = (code: string) =>
    context.rulesOff.includes(code) ? 'off' : area.rulesOff.includes(code) ? 'off here' : '';
  return reply(
    ...table(RULES.map(({ code, severity, summary }) => [code, severity, state(code), summary])),
  );
}

function switchRule(context: EditorContext, off: boolean, args: Args): Outcome | ServiceRequest {
  const { code, severity } = readRule(args);
  if (severity === 'error') refuse(`${code} stops the game from booting, so it is always on.`);
  const switched = (codes: readonly string[]) =>
    flagSet([...codes.filter((it) => it !== code), ...(off ? [code] : [])]);
  const done = `The rule ${code} is now ${off ? 'off' : 'on'} for`;
  if (args.accept('world', 'area') === 'world') {
    return async (services) => {
      await services.setRulesOff(switched(context.rulesOff));
      return reply(`${done} the world.`);
    };
  }
  const area = currentArea(context);
  const remark =
    !off && context.rulesOff.includes(code)
      ? [`It is still off for the world: "check on ${code} world".`]
      : [];
  return propose(
    [update(area, { ...area, rulesOff: switched(area.rulesOff) })],
    `${done} ${label(area)}.`,
    ...remark,
  );
}

function summariseFindings(findings: readonly Finding[], where: string): string[] {
  return RULES.flatMap(({ code }) => {
    const own = findings.filter((finding) => finding.code === code);
    const more =
      own.length > REPLY_LIMITS.findingsPerRule
        ? [
            `And ${own.length - REPLY_LIMITS.findingsPerRule} more: "check ${where} ${code}" lists them.`,
          ]
        : [];
    return [...own.slice(0, REPLY_LIMITS.findingsPerRule).map(formatFinding), ...more];
  });
}

export const check: Command = {
  name: 'check',
  usage: [
    'check [area [<number>]|world] [style|<code>]',
    'check rules',
    'check off|on <code> [world]',
  ],
  help: 'Lists what would stop the game from booting, and what is likely a mistake, each with the commands that mend it. "style" adds the writing. A rule can be turned off for this area, or by an implementor for the world.',
  run(context, args) {
    if (args.accept('rules')) return listRules(context);
    const switching = args.accept('off', 'on');
    if (switching) return switchRule(context, switching === 'off', args);

    let style = args.accept('style') !== undefined;
    const wholeWorld = args.accept('area', 'world') === 'world';
    const area = wholeWorld
      ? undefined
      : args.atNumber
        ? existingEntity(context, 'area', args.vnum("area's number"))
        : currentArea(context);
    style ||= args.accept('style') !== undefined;
    const only = args.done ? undefined : readRule(args);

    const options = { style: style || only?.severity === 'style', off: context.rulesOff };
    return async () => {
      const all = await findingsOf(context, area ? [area] : context.world.areas(), options);
      const findings = all.filter(({ code }) => !only || code === only.code);
      const lines = only
        ? truncate(findings.map(formatFinding), REPLY_LIMITS.longList)
        : summariseFindings(findings, area ? `area ${area.id}` : 'world');
      return {
        reply: [
          ...lines,
          `Checked ${area ? label(area) : 'the world'}: ${formatFindingCounts(findings)}.`,
        ].join('\n'),
        refused: findings.some(isError),
      };
    };
  },
};

export const map: Command = {
  name: 'map',
  usage: ['map [<radius>]'],
  help: 'Draws the rooms on this level that are within so many steps, 3 unless told. Exits that do not fit a grid are listed below it. For a screen reader, it lists the rooms and their exits instead.',
  run(context, args) {
    const radius = args.optionalInteger('radius', 1, MAX_MAP_RADIUS) ?? 3;
    const room = currentRoom(context);
    if (context.screenReader) return reply(...screenReaderMap(context, room, radius));
    return reply(...textMap(context.world, room, radius, context.width));
  },
};
