// The rules for parts that several kinds of entity have.
import { withoutColour } from '../../dialects/colour.js';
import type { TriggerEvent } from '../../dialects/dialect.js';
import { wordNamed } from '../../dialects/vocabulary.js';
import { DIRECTIONS } from '../../world/directions.js';
import { label } from '../../world/entity.js';
import { ATTACHED_EVENT, TRIGGER_OWNERS, type TriggerOwnerKind } from '../../world/program.js';
import type { Extra, Trigger } from '../../world/schema-parts.js';
import { capitalise } from '../../world/wording.js';
import {
  allOf,
  chooseRule,
  fieldsRule,
  importedOnly,
  integerRule,
  lineRule,
  listRule,
  MAX_LONG,
  notInRangeMessage,
  oneOf,
  recordRule,
  repeatViolations,
  rule,
  unrestricted,
  violation,
  wordRule,
  type ValueRule,
} from './value-rules.js';

export const LEVEL = integerRule(0, 200);
export const optionalLine = lineRule({ optional: true });

export const extrasRule = allOf<readonly Extra[]>(
  listRule(fieldsRule<Extra>({ keywords: lineRule(), text: unrestricted })),
  rule((list) =>
    repeatViolations(
      list.map(({ keywords }) => keywords.toLowerCase()),
      (keywords) => `There would be two extra descriptions "${keywords}".`,
    ),
  ),
);

const symbol = rule<string>((text, { dialect }) =>
  Array.from(withoutColour(text, dialect)).length === 1 && !text.includes('\n')
    ? []
    : violation(text, 'A symbol is one character, with colour codes if you like.'),
);

export const symbolsRule = (places: readonly string[]) => recordRule(oneOf(places), symbol);

/** The triggers whose argument is a number. */
export const TRIGGER_NUMBERS = {
  percent: integerRule(0, 101),
  amount: integerRule(0, MAX_LONG),
  direction: integerRule(0, DIRECTIONS.length - 1),
};

function argumentFor(takes: TriggerEvent['takes']): ValueRule<string> {
  if (takes === 'text') return lineRule();
  if (takes === 'nothing')
    return rule((text) => (text ? violation(text, 'That trigger takes no argument.') : []));
  const { min, max } = TRIGGER_NUMBERS[takes];
  return rule((text) =>
    /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
      ? []
      : violation(text, notInRangeMessage(`trigger's ${takes}`, min, max, text)),
  );
}

function scriptFor(owner: TriggerOwnerKind): ValueRule<number> {
  return rule((vnum, { world }) => {
    const program = world.get('mobprog', vnum);
    if (!program || program.script?.owner === owner) return [];
    return violation(
      vnum,
      `${capitalise(label(program))} is not a script for this. Type "mpedit ${vnum}", then "script for ${owner}".`,
    );
  });
}

export function triggersRule(owner: TriggerOwnerKind): ValueRule<readonly Trigger[]> {
  const { table } = TRIGGER_OWNERS[owner];
  const noVictim = rule<string>((it) => violation(it, "Only an object's trigger has a victim."));
  return listRule(
    chooseRule<Trigger>(({ event }, { dialect }) => {
      const isScript = event === ATTACHED_EVENT;
      const takes = isScript ? 'nothing' : wordNamed(dialect, table, event)?.takes;
      return fieldsRule<Trigger>({
        event: wordRule(table, ATTACHED_EVENT),
        program: isScript ? scriptFor(owner) : unrestricted,
        argument: takes ? argumentFor(takes) : optionalLine,
        victim: owner === 'object' ? lineRule() : noVictim,
        kept: importedOnly,
      });
    }),
  );
}
