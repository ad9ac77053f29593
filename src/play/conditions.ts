// The checks of an `if`.
import { MOB_FLAG_TABLES, type TableName } from '../dialects/dialect.js';
import { plainSlot, slotsOf, wordNamed, wordStarting } from '../dialects/vocabulary.js';
import { Lexicon } from '../formats/lexicon.js';
import type { CheckName } from '../programs/language.js';
import { roleOf } from '../programs/macros.js';
import type { Condition } from '../programs/parse.js';
import { flagsValue, numberValue, wordValue } from '../world/object.js';
import { answersTo, sameWord } from '../world/wording.js';
import { vantage, whoIs, type Frame } from './frame.js';
import { isActor, roomOf, type Actor, type Holder, type Item } from './things.js';
import {
  actorHere,
  canSee,
  hourAt,
  itemHere,
  keywordsOf,
  levelOf,
  mobOf,
  objectOf,
} from './traits.js';

const GOOD = 350;

/** A check that gives a number is compared with what follows it. */
type Check = (
  frame: Frame,
  subject: Holder | undefined,
  word: string,
) => boolean | number | undefined;

const ofActor =
  (check: (frame: Frame, actor: Actor, word: string) => boolean | number): Check =>
  (frame, subject, word) =>
    isActor(subject) ? check(frame, subject, word) : undefined;

const ofItem =
  (check: (frame: Frame, item: Item, word: string) => boolean | number): Check =>
  (frame, subject, word) =>
    subject?.kind === 'object' ? check(frame, subject, word) : undefined;

const isNumber = (word: string) => /^\d+$/.test(word);
const is = ({ turn }: Frame, table: TableName, word: string, name: string) =>
  (wordStarting(turn.dialect, table, word)?.name ?? word) === name;
const matches = ({ turn }: Frame, thing: Holder, word: string) =>
  isNumber(word)
    ? 'vnum' in thing && thing.vnum === Number(word)
    : answersTo(keywordsOf(turn, thing), word);
const alignment = ({ turn }: Frame, actor: Actor) =>
  actor.kind === 'mob' ? mobOf(turn, actor).alignment : (actor.guise.alignment ?? 0);
const site = (frame: Frame) => frame.turn.loaded.site(roomOf(vantage(frame)));
const company = (frame: Frame) =>
  frame.turn.loaded
    .actorsIn(site(frame).vnum)
    .filter((actor) => actor !== frame.self && canSee(frame.turn, frame.self, actor));
const clones = (frame: Frame) =>
  site(frame).mobs.filter(({ vnum }) => frame.self.kind === 'mob' && vnum === frame.self.vnum);

const flagged = (field: keyof typeof MOB_FLAG_TABLES) =>
  ofActor(
    (frame, actor, word) =>
      actor.kind === 'mob' &&
      mobOf(frame.turn, actor)[field].some((flag) => is(frame, MOB_FLAG_TABLES[field], word, flag)),
  );

const owns = (worn: boolean, test: (frame: Frame, item: Item, word: string) => boolean) =>
  ofActor((frame, { items }, word) =>
    items.some((item) => (!worn || item.worn) && test(frame, item, word)),
  );
const isOfType = (frame: Frame, item: Item, word: string) =>
  is(frame, 'type', word, objectOf(frame.turn, item).type);

/** As the number that the game would hold. */
const value = (position: number) =>
  ofItem(({ turn }, item) => {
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

const CHECKS: Record<CheckName, Check> = {
  rand: ({ turn }, _, word) => turn.roll(1, 100) <= Number(word),
  mobhere: (frame, _, word) =>
    isNumber(word)
      ? site(frame).mobs.some((mob) => matches(frame, mob, word))
      : !!actorHere(frame.turn, vantage(frame), word),
  objhere: (frame, _, word) =>
    isNumber(word)
      ? site(frame).items.some((item) => matches(frame, item, word))
      : !!itemHere(frame.turn, vantage(frame), word),
  mobexists: (frame, _, word) =>
    [...frame.turn.loaded.present, ...frame.turn.loaded.allMobs()].some((actor) =>
      matches(frame, actor, word),
    ),
  objexists: (frame, _, word) =>
    frame.turn.loaded.allItems().some((item) => matches(frame, item, word)),
  people: (frame) => company(frame).length,
  players: (frame) => company(frame).filter(({ kind }) => kind === 'player').length,
  mobs: (frame) => company(frame).filter(({ kind }) => kind === 'mob').length,
  clones: (frame) => Math.max(0, clones(frame).length - 1),
  order: (frame) =>
    Math.max(
      0,
      clones(frame).findIndex((mob) => mob === frame.self),
    ),
  hour: (frame) => hourAt(frame.turn, frame.actor?.kind === 'player' ? frame.actor : frame.self),

  ispc: (_, subject) => subject?.kind === 'player',
  isnpc: (_, subject) => subject?.kind === 'mob',
  isgood: ofActor((frame, actor) => alignment(frame, actor) >= GOOD),
  isevil: ofActor((frame, actor) => alignment(frame, actor) <= -GOOD),
  isneutral: ofActor((frame, actor) => Math.abs(alignment(frame, actor)) < GOOD),
  isimmort: ofActor(
    ({ turn }, actor) =>
      actor.kind === 'player' && levelOf(turn, actor) >= turn.dialect.rankLevels.trainee,
  ),
  ischarm: (frame, subject) => flagged('affects')(frame, subject, 'charm'),
  // Nobody follows, groups or fights here.
  isfollow: () => false,
  grpsize: ofActor(() => 0),
  isactive: ofActor((_, { position }) =>
    ['resting', 'sitting', 'fighting', 'standing'].includes(position),
  ),
  isdelay: (_, subject) => (subject?.delay ?? 0) > 0,
  isvisible: ({ turn, self }, subject) =>
    subject !== undefined && (subject.kind === 'room' || canSee(turn, self, subject)),
  hastarget: (_, subject) =>
    subject?.target !== undefined && subject.target.room === roomOf(subject),
  istarget: ({ self }, subject) => subject !== undefined && self.target === subject,
  exists: (_, subject) => subject !== undefined,

  affected: flagged('affects'),
  act: flagged('act'),
  off: flagged('offense'),
  imm: flagged('immune'),
  carries: owns(false, matches),
  wears: owns(true, matches),
  has: owns(false, isOfType),
  uses: owns(true, isOfType),
  name: ({ turn }, subject, word) => subject && answersTo(keywordsOf(turn, subject), word),
  pos: ofActor((frame, { position }, word) => is(frame, 'position', word, position)),
  clan: ofActor(({ turn }, actor, word) =>
    sameWord(actor.kind === 'mob' ? mobOf(turn, actor).clan : (actor.guise.clan ?? ''), word),
  ),
  race: ofActor((frame, actor, word) =>
    is(
      frame,
      'race',
      word.toLowerCase(),
      actor.kind === 'mob' ? mobOf(frame.turn, actor).race : (actor.guise.race ?? 'human'),
    ),
  ),
  class: ofActor(
    (_, actor, word) => actor.kind === 'player' && answersTo(actor.guise.class ?? '', word),
  ),
  objtype: ofItem(isOfType),

  vnum: (_, subject) => subject && ('vnum' in subject ? subject.vnum : 0),
  hpcnt: ofActor((_, { hitPercent }) => hitPercent),
  room: (_, subject) => subject && roomOf(subject),
  sex: ofActor((_, actor) =>
    Math.max(
      0,
      ['it', 'he', 'she'].indexOf(actor.kind === 'mob' ? actor.pronouns : actor.visitor.pronouns),
    ),
  ),
  level: ofActor(({ turn }, actor) => levelOf(turn, actor)),
  align: ofActor(alignment),
  money: ofActor((_, { money }) => money),
  hometown: ofActor((_, actor) => (actor.kind === 'player' ? (actor.guise.hometown ?? 0) : 0)),
  objval0: value(0),
  objval1: value(1),
  objval2: value(2),
  objval3: value(3),
  objval4: value(4),
};

/** Whether it holds, and for a comparison, the number that was compared. A faulty one is false. */
export function evaluate(
  frame: Frame,
  { check, args }: Condition,
): { holds: boolean; found?: number } {
  if (!check || args.some(({ token }) => !token)) return { holds: false };
  const given = (kind: string) =>
    args.find(({ parameter }) => parameter.kind === kind)?.token?.text;
  const role = roleOf(given('subject')?.slice(1) ?? '');
  const last = args.at(-1)?.token?.text ?? '';
  const found = CHECKS[check](frame, role && whoIs(frame, role), last);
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
      ([operator, holds]) => holds && operator === given('operator'),
    ),
    found,
  };
}
