import { faultsOf } from '../programs/faults.js';
import { RUNNER_OF } from '../world/program.js';
import type { Rule } from './rule.js';

export const programFault: Rule = {
  code: 'program-fault',
  severity: 'warning',
  summary:
    'A line of a program is unbalanced, unknown or incomplete, or has a $ code that its trigger cannot supply.',
  check(program, { world, dialect, survey }, report) {
    if (!('code' in program) || program.script) return;
    const events = survey.census.events.get(program.kind, program.vnum);
    const socials = survey.remember('socials', () =>
      [...world.all('social')].map(({ name }) => name.toLowerCase()),
    );
    const faults = faultsOf(program.code, {
      runner: RUNNER_OF[program.kind],
      events,
      extended: dialect.tables.rprog !== undefined,
      isSocial: (word) => socials.some((name) => name.startsWith(word)),
    });
    for (const { line, what } of faults) report({ what: `line ${line}: ${what}`, mend: 'code' });
  },
};
