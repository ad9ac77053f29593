// Evaluates the conditions of a program's `if` lines, such as `if ispc $n` and `if level $n > 10`.
import { MOB_FLAG_TABLES, type TableName } from '../dialects/dialect.js';
import { plainSlot, slotsOf, wordNamed, wordStarting } from '../dialects/vocabulary.js';
import { Lexicon } from '../formats/lexicon.js';
import type { CheckName } from '../programs/checks-and-commands.js';
import { roleOf } from '../programs/dollar-codes.js';
import type { Condition } from '../programs/parse.js';
import { flagsValue, numberValue, wordValue } from '../world/object.js';
import { matchesKeywords, sameWord } from '../world/wording.js';
import {
  canSee,
  findActorHere,
  findItemHere,
  hourAt,
  instanceKeywords,
  levelOf,
  mobOf,
  objectOf,
} from './instance-queries.js';
import { isActor, roomVnumOf, type Actor, type Instance, type Item } from './instances.js';
import { resolveRole, viewpointOf, type ProgramRun } from './program-run.js';

const GOOD_ALIGNMENT = 350;

/**
 * `subject` is what the condition's `$` code names, and `word` is its last argument. If the check returns a
 * number, that is compared with the last argument.
 */
type ConditionCheck = (
  run: ProgramRun,
  subject: Instance | undefined,
  word: string,
) => boolean | number | undefined;

const actorCheck =
  (check: (run: ProgramRun, actor: Actor, word: string) => boolean | number): ConditionCheck =>
  (run, subject, word) =>
    isActor(subject) ? check(run, subject, word) : undefined;

const itemCheck =
  (check: (run: ProgramRun, item: Item, word: string) => boolean | number): ConditionCheck =>
  (run, subject, word) =>
    subject?.kind === 'object' ? check(run, subject, word) : undefined;

const isNumber = (word: string) => /^\d+$/.test(word);
/** Whether `word`, which may be abbreviated, means the entry of a dialect's table that is called `name`. */
const isWordFor = ({ turn }: ProgramRun, table: TableName, word: string, name: string) =>
  (wordStarting(turn.dialect, table, word)?.name ?? word) === name;
/** Whether `word` is the vnum of `thing`, or matches its keywords. */
const matches = ({ turn }: ProgramRun, thing: Instance, word: string) =>
  isNumber(word)
    ? 'vnum' in thing && thing.vnum === Number(word)
    : matchesKeywords(instanceKeywords(turn, thing), word);
const alignmentOf = ({ turn }: ProgramRun, actor: Actor) =>
  actor.kind === 'mob' ? mobOf(turn, actor).alignment : (actor.overrides.alignment ?? 0);
const currentRoom = (run: ProgramRun) => run.turn.loaded.room(roomVnumOf(viewpointOf(run)));
const visibleOthers = (run: ProgramRun) =>
  run.turn.loaded
    .actorsIn(currentRoom(run).vnum)
    .filter((actor) => actor !== run.self && canSee(run.turn, run.self, actor));
/** The mobs in the room that have the same vnum as the one running the program, including that one. */
const clonesInRoom = (run: ProgramRun) =>
  currentRoom(run).mobs.filter(({ vnum }) => run.self.kind === 'mob' && vnum === run.self.vnum);

const mobFlagCheck = (field: keyof typeof MOB_FLAG_TABLES) =>
  actorCheck(
    (run, actor, word) =>
      actor.kind === 'mob' &&
      mobOf(run.turn, actor)[field].some((flag) =>
        isWordFor(run, MOB_FLAG_TABLES[field], word, flag),
      ),
  );

const inventoryCheck = (
  mustBeWorn: boolean,
  test: (run: ProgramRun, item: Item, word: string) => boolean,
) =>
  actorCheck((run, { items }, word) =>
    items.some((item) => (!mustBeWorn || item.worn) && test(run, item, word)),
  );
const isOfType = (run: ProgramRun, item: Item, word: string) =>
  isWordFor(run, 'type', word, objectOf(run.turn, item).type);

/** Checks one of an object's values, as the number that the game would store for it. */
const objectValueCheck = (position: number) =>
  itemCheck(({ turn }, item) => {
    const object = objectOf(turn, item);
    const slot = slotsOf(turn.dialect, object.type)[position] ?? plainSlot(position);
    if (slot.type === 'flags')
      return Number(
        new Lexicon(turn.dialect).writeFlags(slot.table, flagsValue(object, slot.name)),
      );
    if (slot.type !== 'word') return numberValue(object, slot.name);
    return (
      wordNamed(turn.dialect, slot.table, wordValue(object, slot.name) || slot.empty)?.code ?? -1
    );
  });

const CHECKS: Record<CheckName, ConditionCheck> = {
  rand: ({ turn }, _, word) => turn.roll(1, 100) <= Number(word),
  mobhere: (run, _, word) =>
    isNumber(word)
      ? currentRoom(run).mobs.some((mob) => matches(run, mob, word))
      : !!findActorHere(run.turn, viewpointOf(run), word),
  objhere: (run, _, word) =>
    isNumber(word)
      ? currentRoom(run).items.some((item) => matches(run, item, word))
      : !!findItemHere(run.turn, viewpointOf(run), word),
  mobexists: (run, _, word) =>
    [...run.turn.loaded.onlinePlayers, ...run.turn.loaded.allMobs()].some((actor) =>
      matches(run, actor, word),
    ),
  objexists: (run, _, word) => run.turn.loaded.allItems().some((item) => matches(run, item, word)),
  people: (run) => visibleOthers(run).length,
  players: (run) => visibleOthers(run).filter(({ kind }) => kind === 'player').length,
  mobs: (run) => visibleOthers(run).filter(({ kind }) => kind === 'mob').length,
  clones: (run) => Math.max(0, clonesInRoom(run).length - 1),
  order: (run) =>
    Math.max(
      0,
      clonesInRoom(run).findIndex((mob) => mob === run.self),
    ),
  hour: (run) => hourAt(run.turn, run.actor?.kind === 'player' ? run.actor : run.self),

  ispc: (_, subject) => subject?.kind === 'player',
  isnpc: (_, subject) => subject?.kind === 'mob',
  isgood: actorCheck((run, actor) => alignmentOf(run, actor) >= GOOD_ALIGNMENT),
  isevil: actorCheck((run, actor) => alignmentOf(run, actor) <= -GOOD_ALIGNMENT),
  isneutral: actorCheck((run, actor) => Math.abs(alignmentOf(run, actor)) < GOOD_ALIGNMENT),
  isimmort: actorCheck(
    ({ turn }, actor) =>
      actor.kind === 'player' && levelOf(turn, actor) >= turn.dialect.rankLevels.trainee,
  ),
  ischarm: (run, subject) => mobFlagCheck('affects')(run, subject, 'charm'),
  // olc does not simulate following, groups or combat.
  isfollow: () => false,
  grpsize: actorCheck(() => 0),
  isactive: actorCheck((_, { position }) =>
    ['resting', 'sitting', 'fighting', 'standing'].includes(position),
  ),
  isdelay: (_, subject) => (subject?.delay ?? 0) > 0,
  isvisible: ({ turn, self }, subject) =>
    subject !== undefined && (subject.kind === 'room' || canSee(turn, self, subject)),
  hastarget: (_, subject) =>
    subject?.target !== undefined && subject.target.room === roomVnumOf(subject),
  istarget: ({ self }, subject) => subject !== undefined && self.target === subject,
  exists: (_, subject) => subject !== undefined,

  affected: mobFlagCheck('affects'),
  act: mobFlagCheck('act'),
  off: mobFlagCheck('offense'),
  imm: mobFlagCheck('immune'),
  carries: inventoryCheck(false, matches),
  wears: inventoryCheck(true, matches),
  has: inventoryCheck(false, isOfType),
  uses: inventoryCheck(true, isOfType),
  name: ({ turn }, subject, word) =>
    subject && matchesKeywords(instanceKeywords(turn, subject), word),
  pos: actorCheck((run, { position }, word) => isWordFor(run, 'position', word, position)),
  clan: actorCheck(({ turn }, actor, word) =>
    sameWord(actor.kind === 'mob' ? mobOf(turn, actor).clan : (actor.overrides.clan ?? ''), word),
  ),
  race: actorCheck((run, actor, word) =>
    isWordFor(
      run,
      'race',
      word.toLowerCase(),
      actor.kind === 'mob' ? mobOf(run.turn, actor).race : (actor.overrides.race ?? 'human'),
    ),
  ),
  class: actorCheck(
    (_, actor, word) =>
      actor.kind === 'player' && matchesKeywords(actor.overrides.class ?? '', word),
  ),
  objtype: itemCheck(isOfType),

  vnum: (_, subject) => subject && ('vnum' in subject ? subject.vnum : 0),
  hpcnt: actorCheck((_, { hitPercent }) => hitPercent),
  room: (_, subject) => subject && roomVnumOf(subject),
  sex: actorCheck((_, actor) =>
    Math.max(
      0,
      ['it', 'he', 'she'].indexOf(actor.kind === 'mob' ? actor.pronouns : actor.profile.pronouns),
    ),
  ),
  level: actorCheck(({ turn }, actor) => levelOf(turn, actor)),
  align: actorCheck(alignmentOf),
  money: actorCheck((_, { money }) => money),
  hometown: actorCheck((_, actor) =>
    actor.kind === 'player' ? (actor.overrides.hometown ?? 0) : 0,
  ),
  objval0: objectValueCheck(0),
  objval1: objectValueCheck(1),
  objval2: objectValueCheck(2),
  objval3: objectValueCheck(3),
  objval4: objectValueCheck(4),
};

/** Returns whether the condition holds, and for a comparison, the number found. A malformed one is false. */
export function evaluateCondition(
  run: ProgramRun,
  { check, args }: Condition,
): { holds: boolean; found?: number } {
  if (!check || args.some(({ token }) => !token)) return { holds: false };
  const argumentOfKind = (kind: string) =>
    args.find(({ parameter }) => parameter.kind === kind)?.token?.text;
  const role = roleOf(argumentOfKind('subject')?.slice(1) ?? '');
  const last = args.at(-1)?.token?.text ?? '';
  const found = CHECKS[check](run, role && resolveRole(run, role), last);
  if (typeof found !== 'number') return { holds: found === true };
  const wanted = Number(last);
  const results = {
    '==': found === wanted,
    '!=': found !== wanted,
    '<': found < wanted,
    '>': found > wanted,
    '<=': found <= wanted,
    '>=': found >= wanted,
  };
  return {
    holds: Object.entries(results).some(
      ([operator, holds]) => holds && operator === argumentOfKind('operator'),
    ),
    found,
  };
}
