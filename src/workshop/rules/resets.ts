// The rules for a room's resets, which refuse a reset that could not work.
import isEqual from 'fast-deep-equal';
import { canHoldItems } from '../../play/instance-queries.js';
import { DIRECTIONS } from '../../world/directions.js';
import { label } from '../../world/entity.js';
import { DOOR_STATES, holderOf, loadedBy, needsHolder, type Reset } from '../../world/reset.js';
import { capitalise } from '../../world/wording.js';
import {
  allOf,
  checkField,
  importedOnly,
  integerRule,
  lineRule,
  listRule,
  MAX_SHORT,
  oneOf,
  rule,
  violation,
  wordRule,
  type RuleContext,
  type Violation,
} from './value-rules.js';

export const UNLIMITED = -1;
export const RESET_COUNT = integerRule(1, MAX_SHORT);
export const OBJECT_LIMIT = integerRule(UNLIMITED, MAX_SHORT);
export const SHUFFLED_EXITS = integerRule(1, 6);

/** A field means the same in each type of reset that has it. */
const FIELDS = {
  worldLimit: RESET_COUNT,
  roomLimit: RESET_COUNT,
  count: RESET_COUNT,
  limit: allOf(
    OBJECT_LIMIT,
    rule<number>((limit) =>
      limit === 0 ? violation(0, 'A limit of 0 would never load. For no limit, give -1.') : [],
    ),
  ),
  slot: wordRule('wear-loc'),
  exits: SHUFFLED_EXITS,
  exit: oneOf(DIRECTIONS.map(({ name }) => name)),
  state: integerRule(0, DOOR_STATES.length - 1),
  assignment: lineRule(),
  line: importedOnly,
  kept: importedOnly,
};

const values = rule<Reset>((reset, context) =>
  Object.keys(reset).flatMap((key) => checkField(FIELDS, reset, key, context)),
);

const container = rule<Reset>((reset, { world }) => {
  if (reset.type !== 'put') return [];
  const { object, container: vnum } = reset;
  if (object === vnum) return violation(`itself ${vnum}`, 'An object cannot be put inside itself.');
  const holder = world.get('object', vnum);
  if (!holder || canHoldItems(holder)) return [];
  return violation(
    `container ${vnum}`,
    `${capitalise(label(holder))} is no container. Type "oedit ${vnum}", then "type container".`,
  );
});

const holders = rule<readonly Reset[]>((list) => {
  const worn = new Map<string, number>();
  let doubled = 0;
  return list.flatMap((reset, at) => {
    if (!needsHolder(reset)) return [];
    const holder = holderOf(list, at);
    if (holder === undefined) {
      const [missing, remedy] =
        reset.type === 'put'
          ? [`object ${reset.container}`, `obj ${reset.container} room`]
          : ['a mob', 'mob <vnum>'];
      return violation(
        `holder of ${loadedBy(reset)?.id ?? ''}`,
        `No reset before number ${at + 1} loads ${missing}. Add one first, as with "reset 0 ${remedy}".`,
      );
    }
    if (reset.type !== 'equip') return [];
    const other = worn.get(`${holder} ${reset.slot}`);
    worn.set(`${holder} ${reset.slot}`, at);
    if (other === undefined) return [];
    const message = `That mob has something at ${reset.slot} already: reset ${other + 1}.`;
    return violation('slot taken', message, ++doubled);
  });
});

/**
 * A script attaches to the mob or object that was just loaded. The game forgets that at the next reset that
 * is not for a script.
 */
function placementViolations(
  list: readonly Reset[],
  at: number,
  { world }: RuleContext,
): Violation[] {
  const reset = list[at];
  const program = reset?.type === 'attach' ? world.get('mobprog', reset.program) : undefined;
  if (reset?.type === 'attach' && program) {
    const [name, { owner }] = [capitalise(label(program)), reset];
    if (program.script?.owner !== owner)
      return violation(`script ${program.vnum}`, `${name} is no DG script for ${owner}s.`);
    const loader = list
      .slice(0, at)
      .findLast(({ type }) => type !== 'attach' && type !== 'variable');
    if (owner !== 'room' && (!loader || loadedBy(loader)?.kind !== owner))
      return violation(
        `loader ${program.vnum}`,
        `${name} is for ${owner}s, so it must come right after a reset that loads one. Type "resets" for their numbers.`,
      );
  }
  return at === 0 && reset?.conditional
    ? violation('first', 'No reset comes before that one.')
    : [];
}

/** Only a new reset is checked, so that the one before an existing reset can always be deleted. */
const placement = rule<readonly Reset[]>((list, context) => {
  const old = context.earlier.flatMap((it) => (it.kind === 'room' ? it.resets : []));
  return list.flatMap((reset, at) => {
    const found = placementViolations(list, at, context);
    return found.length > 0 && old.some((it) => isEqual(it, reset)) ? [] : found;
  });
});

export const resetsRule = allOf<readonly Reset[]>(
  listRule(allOf(values, container)),
  holders,
  placement,
);
