// The commands v0 to v6. The object's item type decides what each value means and how it is typed.
import type { Slot } from '../../src/dialects/dialect.js';
import { plainSlot, slotsOf, wordNamed } from '../../src/dialects/vocabulary.js';
import type { EditorContext } from '../../src/session/editor.js';
import { numberSlotRule, SWITCH, USUAL_VALUE_COUNT } from '../../src/workshop/rules/object.js';
import { formatValue } from '../../src/world/difference.js';
import {
  flagsValue,
  numberValue,
  withValue,
  wordValue,
  type Obj,
  type ObjectValue,
} from '../../src/world/object.js';
import { VNUM_VALUES } from '../../src/world/references.js';
import { refuse } from '../../src/world/refusal.js';
import type { Args } from '../toolkit/args.js';
import type { Command, EditingContext } from '../toolkit/command.js';
import { setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import {
  choiceType,
  flagsType,
  integerType,
  vnumType,
  type ValueType,
} from '../toolkit/value-types.js';

const POSITIONS = [0, 1, 2, 3, 4, 5, 6];

/** With no argument it toggles, as in ROM. */
const yesOrNo: ValueType<number> = {
  syntax: '[yes|no]',
  read(args, { what, current }) {
    if (args.done) return Number(current === 0);
    return args.atNumber
      ? args.within(what, SWITCH)
      : Number(args.choice(what, ['yes', 'no']) === 'yes');
  },
  show: (value) => ['no', 'yes'][value] ?? String(value),
};

/** Reads or shows one value of one object. */
interface SlotValue {
  read(args: Args): ObjectValue;
  show(): string;
}

function slotValue(context: EditorContext, object: Obj, slot: Slot): SlotValue {
  const ofType = <V extends ObjectValue>(type: ValueType<V>, current: V): SlotValue => ({
    read: (args) => type.read(args, { context, what: slot.label.toLowerCase(), current }),
    show: () => type.show(current, context),
  });
  const number = numberValue(object, slot.name);
  switch (slot.type) {
    case 'number':
      return ofType(integerType(numberSlotRule(slot)), number);
    case 'switch':
      return ofType(yesOrNo, number);
    case 'vnum': {
      const byVnum = ofType(vnumType(VNUM_VALUES[slot.name] ?? 'object', -1), number);
      if (!slot.table) return byVnum;
      const word = wordValue(object, slot.name);
      const byWord = ofType(choiceType({ table: slot.table, cleared: '' }), word);
      return {
        read: (args) => (args.atNumber ? byVnum : byWord).read(args),
        show: () => (word ? byWord : byVnum).show(),
      };
    }
    case 'flags':
      return ofType(flagsType(slot), flagsValue(object, slot.name));
    case 'word':
      return ofType(
        choiceType({ table: slot.table, cleared: '' }),
        wordValue(object, slot.name) || slot.empty,
      );
  }
}

/**
 * What v<position> means for this object. An unused position can still be set if it holds a value, or if the
 * item type is unknown.
 */
function slotAt({ dialect }: EditorContext, object: Obj, position: number): Slot | undefined {
  const plain = plainSlot(position);
  const usable =
    plain.name in object.values ||
    (position < USUAL_VALUE_COUNT && !wordNamed(dialect, 'type', object.type));
  return slotsOf(dialect, object.type)[position] ?? (usable ? plain : undefined);
}

function showValues(object: Obj, context: EditorContext): string[] {
  const slots = POSITIONS.map((position) => slotAt(context, object, position));
  const others = Object.entries(object.values).filter(
    ([name]) => !slots.some((slot) => slot?.name === name),
  );
  return [
    ...slots.flatMap((slot, position) =>
      slot ? labelled(`v${position} ${slot.label}`, slotValue(context, object, slot).show()) : [],
    ),
    ...others.map(([name, value]) => labelled(name, formatValue(value))),
  ];
}

function valueCommand(position: number): Command<EditingContext<Obj>> {
  return {
    name: `v${position}`,
    usage: [`v${position} <value>`],
    help: 'Sets a value whose meaning depends on the item type. "show" labels each, once "type" is set.',
    run(context, args) {
      const object = context.entity;
      const slot =
        slotAt(context, object, position) ??
        refuse(
          [
            `An object of type ${object.type} has no v${position}.`,
            ...showValues(object, context),
          ].join('\n'),
        );
      const value = slotValue(context, object, slot).read(args);
      const after = withValue(
        object,
        slot.name,
        slot.type === 'word' && value === slot.empty ? '' : value,
      );
      return setField(object, after, `v${position}, ${slot.label.toLowerCase()}`, (it) =>
        slotValue(context, it, slot).show(),
      );
    },
  };
}

export const valuesField: Field<Obj> = { commands: POSITIONS.map(valueCommand), show: showValues };
