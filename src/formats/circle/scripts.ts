// tbaMUD's triggers and quests.
import { SCRIPT_TABLES } from '../../dialects/dialect.js';
import { makeUnchecked, type EntityOf } from '../../world/entity.js';
import { SCRIPT_OWNERS, type Script } from '../../world/program.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import {
  joinFields,
  keptField,
  keptIn,
  RECORD_START,
  type CircleInput,
  type Codec,
} from './codec.js';

type Mobprog = EntityOf<'mobprog'>;

/** The game crashes on a script with no line at all, so an empty one is written as a comment. */
const NO_CODE = '* (no code)\n';

export function readScript({ scan, words }: CircleInput, vnum: number): Mobprog {
  const name = scan.text('name');
  const fields = scan.fields("the trigger's kind, events and number", 2);
  const owner =
    SCRIPT_OWNERS[Number(fields.matching(/^[012]$/, "0, 1 or 2 for the trigger's kind"))] ?? 'mob';
  const events = words.takeFlags(fields, SCRIPT_TABLES[owner], 'events');
  const script = {
    owner,
    events,
    number: fields.optionalNumber('number') ?? 0,
    argument: scan.text('argument'),
  };
  const code = scan.text('script');
  return makeUnchecked('mobprog', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    name,
    script,
    code: code === NO_CODE ? '' : code,
    ...keptField({ tail: fields.tail() }),
  });
}

export function writeScript(program: Mobprog, script: Script, words: Codec): string[] {
  const events = words.flags(SCRIPT_TABLES[script.owner], script.events, 1);
  return [
    words.text(program.name),
    joinFields(SCRIPT_OWNERS.indexOf(script.owner), events, script.number, keptIn(program, 'tail')),
    words.text(script.argument),
    words.text(/[^\n]/.test(program.code) ? program.code : NO_CODE),
  ];
}

/** A quest is kept as text. Forks have their own layouts for quests, so this only finds where one ends. */
export function readQuest({ scan }: CircleInput): string {
  const lines: string[] = [];
  let isClosed = false;
  for (let next; (next = scan.peekRaw()) !== undefined;) {
    if (isClosed && RECORD_START.test(next)) return lines.join('\n').trimEnd();
    lines.push(scan.raw());
    if (next.trim()) isClosed = /^S$|~$|^[-\d\s]+$/.test(next.trim());
  }
  return scan.expected("S to end the quest, and then the next quest's #vnum or $");
}
