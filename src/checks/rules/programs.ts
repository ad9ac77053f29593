// The rule that reports faults in the code of programs.
import { findProgramFaults } from '../../programs/faults.js';
import { languageOf } from '../../programs/languages.js';
import { targetKey } from '../../world/delete-and-renumber.js';
import { keyOf, refTo } from '../../world/entity.js';
import { RUNNER_OF, type Program } from '../../world/program.js';
import { referencesOf } from '../../world/references.js';
import { newestFirst } from '../../world/schema-parts.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { CheckContext, Rule } from '../rule.js';

/** For the key of each program, the events of the triggers that run it. */
function eventsByProgram(world: ReadonlyWorld): Map<string, string[]> {
  const events = new Map<string, string[]>();
  for (const kind of ['room', 'mob', 'object'] as const) {
    for (const owner of world.all(kind)) {
      if (owner.triggers.length === 0) continue;
      for (const reference of referencesOf(owner).filter(({ role }) => role === 'trigger')) {
        const trigger = owner.triggers[newestFirst(owner.triggers, Number(reference.at))];
        const key = targetKey(reference);
        if (trigger && !events.get(key)?.push(trigger.event)) events.set(key, [trigger.event]);
      }
    }
  }
  return events;
}

function faultsInWorld(program: Program, { world, dialect, analysis }: CheckContext) {
  const socials = analysis.memoize('socials', () =>
    [...world.all('social')].map(({ name }) => name.toLowerCase()),
  );
  return findProgramFaults(program.code, {
    runner: RUNNER_OF[program.kind],
    events:
      analysis.memoize('events', () => eventsByProgram(world)).get(keyOf(refTo(program))) ?? [],
    extended: dialect.programLanguage === 'extended-mobprog',
    isSocial: (word) => socials.some((name) => name.startsWith(word)),
  });
}

export const programFault: Rule = {
  code: 'program-fault',
  severity: 'warning',
  summary:
    'A line of a program is unbalanced, unknown or incomplete, or has a $ code that its trigger cannot supply.',
  check(program, context, report) {
    if (!('code' in program)) return;
    const runner = RUNNER_OF[program.kind];
    const faults =
      languageOf(program).faults?.(program.code, runner) ?? faultsInWorld(program, context);
    for (const { line, what } of faults) report({ what: `line ${line}: ${what}`, mend: 'code' });
  },
};
