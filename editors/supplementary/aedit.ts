import type { EditorContext } from '../../src/session/editor.js';
import { optionalCurrentRoom, roomOfBuilder } from '../../src/session/state/location.js';
import { newArea } from '../../src/workshop/new-entities.js';
import { AREA_FIELD_RULES, COORDINATE, whyNotFilename } from '../../src/workshop/rules/area.js';
import {
  formatRange,
  RESET_MODES,
  type Area,
  type ElsewhereEntry,
  type VnumRange,
} from '../../src/world/area.js';
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise, plural, sameWord } from '../../src/world/wording.js';
import { resets } from '../redit/resets/commands.js';
import { describeReset } from '../redit/resets/listing.js';
import { usageError, type Args } from '../toolkit/args.js';
import { propose, runCommand, type Command, type EditingContext } from '../toolkit/command.js';
import { currentArea, existingEntity } from '../toolkit/current.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { defineFields, inGroup, setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { areaSymbols } from '../toolkit/symbols.js';
import {
  choiceType,
  flagsType,
  integerType,
  lineType,
  type ValueType,
} from '../toolkit/value-types.js';
import { explainResetsRequest, resetRequest } from '../top-level/play/repop.js';

const filename: ValueType<string> = {
  syntax: '<name>',
  takes: 'Up to 32 letters, digits, "-" and "_". ".are" is added, or in the Circle family, ".zon".',
  read(args, { context }) {
    const name = args
      .word('file name')
      .toLowerCase()
      .replace(/\.(are|zon)$/, '');
    const full = `${name}.${context.dialect.fileExtension}`;
    const why = whyNotFilename(full);
    return why ? usageError(why) : full;
  },
  show: String,
};

const builders: ValueType<string[]> = {
  syntax: '<name>|All',
  takes: 'Naming one again takes them off.',
  read(args, { current }) {
    const name = args.word("builder's name");
    if (current.some((other) => sameWord(other, name)))
      return current.filter((other) => !sameWord(other, name));
    return [...current, capitalise(name)];
  },
  show: (names) => names.join(' ') || 'None',
};

const showRange = ({ vnums }: Area) => (vnums ? formatRange(vnums) : 'none');

function rangeCommand(
  name: string,
  syntax: string,
  help: string,
  read: (args: Args, old: VnumRange) => VnumRange,
): Command<EditingContext<Area>> {
  return {
    name,
    usage: [`${name} ${syntax}`],
    help: `${help} Ranges may not overlap, nor leave out anything that the area holds.`,
    run({ entity: area }, args) {
      const old =
        area.vnums ?? refuse(`${area.filename} holds only helps or socials, and has no vnums.`);
      return setField(area, { ...area, vnums: read(args, old) }, 'vnums', showRange);
    },
  };
}

const range: Field<Area> = {
  commands: [
    rangeCommand('vnum', '<lower> <upper>', "Sets the area's range of vnums.", (args) => ({
      low: args.vnum('lower vnum'),
      high: args.vnum('upper vnum'),
    })),
    rangeCommand('lvnum', '<lower>', 'Sets the lowest vnum.', (args, old) => ({
      ...old,
      low: args.vnum(),
    })),
    rangeCommand('uvnum', '<upper>', 'Sets the highest vnum.', (args, old) => ({
      ...old,
      high: args.vnum(),
    })),
  ],
  show: (area) => [labelled('Vnums', showRange(area))],
};

function describeEntry(context: EditorContext, entry: ElsewhereEntry): string {
  switch (entry.type) {
    case 'reset':
      return `room ${entry.room} resets: ${describeReset(context, entry.reset)}`;
    case 'door':
      return `room ${entry.room} resets its ${entry.exit} door`;
    case 'shop':
      return `mob ${entry.mob} keeps a shop`;
    case 'special':
      return `mob ${entry.mob} has the special ${entry.special}`;
  }
}

const elsewhere: Field<Area> = {
  commands: [
    {
      name: 'elsewhere',
      usage: ['elsewhere <number> delete'],
      help: 'Removes a reset, shop or special that the imported file had for a room or mob of another file. "show" lists them.',
      run({ entity: area }, args) {
        if (area.elsewhere.length === 0)
          refuse(`${capitalise(label(area))} says nothing about other areas.`);
        const number = args.integer('number', 1, area.elsewhere.length);
        if (!args.accept('delete')) usageError('"delete" is missing.');
        const after = { ...area, elsewhere: area.elsewhere.toSpliced(number - 1, 1) };
        return propose([update(area, after)], `Removed entry ${number} from ${label(area)}.`);
      },
    },
  ],
  show: (area, context) =>
    area.elsewhere.map((entry, at) =>
      labelled(`Elsewhere ${at + 1}`, describeEntry(context, entry)),
    ),
};

const finished: ValueType<boolean | null> = {
  syntax: 'yes|no|null',
  read: (args, { what }) =>
    ({ yes: true, no: false, null: null })[args.choice(what, ['yes', 'no', 'null'])],
  show: (value) => (value === null ? 'null' : value ? 'yes' : 'no'),
};

const coords: ValueType<Area['coords']> = {
  syntax: '<x> <y>',
  read: (args) => ({ x: args.within('x', COORDINATE), y: args.within('y', COORDINATE) }),
  show: ({ x, y }) => `${x}:${y}`,
};

const listingFields = defineFields<Area>({
  authors: {
    type: lineType({ optional: true }),
    help: 'Who gets the credit, in up to 19 characters. It gives no permission.',
  },
  lowLevel: {
    type: integerType(AREA_FIELD_RULES.lowLevel),
    command: 'lrange',
    help: 'The lowest level that it is meant for.',
  },
  highLevel: {
    type: integerType(AREA_FIELD_RULES.highLevel),
    command: 'hrange',
    help: 'The highest level that it is meant for.',
  },
  game: {
    type: lineType({ optional: true }),
    help: 'A tag of 4 characters for the game that it is drawn from.',
  },
  world: {
    type: choiceType(AREA_FIELD_RULES.world),
    help: 'Which world it lies in, by name or number.',
  },
  continent: {
    type: integerType(AREA_FIELD_RULES.continent),
    help: 'Which overworld map it joins.',
  },
  coords: { type: coords, help: 'Where it lies on that map.' },
  type: { type: choiceType(AREA_FIELD_RULES.type), help: 'Whether it is a town or a dungeon.' },
  finished: {
    type: finished,
    help: 'Whether it is open to players. "null" keeps it off their list of areas.',
  },
});

const zone: ValueType<number | null> = {
  syntax: '<number>|auto',
  read: (args, { what }) => (args.accept('auto') ? null : args.within(what, AREA_FIELD_RULES.zone)),
  show: (number) => String(number ?? 'auto'),
};

const resetMode: ValueType<Area['resetMode']> = {
  syntax: RESET_MODES.join('|'),
  read: (args, { what }) => args.choice(what, RESET_MODES),
  show: String,
};

const zoneFields = defineFields<Area>({
  zone: {
    type: zone,
    help: 'Its number in a game of the Circle family. "auto" is the hundreds of its lowest vnum.',
  },
  lifespan: {
    type: integerType(AREA_FIELD_RULES.lifespan),
    help: 'The minutes between its resets.',
  },
  resetMode: {
    type: resetMode,
    help: 'Whether it resets once its lifespan is over. "empty" waits until no player is in it.',
  },
});

function status(area: Area, context: EditorContext): string[] {
  const rooms = [
    optionalCurrentRoom(context),
    ...context.others().map((other) => roomOfBuilder(context.world, other)),
  ];
  return [
    labelled('Age now', context.ageOf(area)),
    labelled('Builders in it', rooms.filter((room) => room?.area === area.id).length),
    labelled('Unsaved', plural(context.unsaved.changes(area.id).length, 'change')),
  ];
}

export const aedit = defineEntityEditor({
  kind: 'area',
  help: 'Edits an area: the one that you are in, or one by its number in "alist".',
  romOrder:
    'age builder commands create filename name reset security show vnum lvnum uvnum credits ? version',
  fields: [
    ...defineFields<Area>({
      name: { type: lineType(), help: 'What players and lists call the area.' },
      filename: { type: filename, label: 'File', help: 'The file that asave writes it to.' },
    }),
    range,
    ...defineFields<Area>({
      security: {
        type: integerType(AREA_FIELD_RULES.security),
        help: 'Anyone with at least this security may edit the area.',
      },
      builders: {
        type: builders,
        command: 'builder',
        aliases: ['builders'],
        help: 'Who may edit it, whatever their security.',
      },
      credits: {
        group: 'rom',
        type: lineType({ optional: true }),
        help: 'Its line in the game\'s list of areas, such as "{ 5 10} Ann     The Mill".',
      },
      age: {
        type: integerType(AREA_FIELD_RULES.age),
        help: 'Sets the minutes since the area last reset. At its lifespan, 15 in ROM, it resets, if a builder is in it.',
      },
    }),
    ...defineFields<Area>({
      flags: {
        type: flagsType(AREA_FIELD_RULES.flags),
        help: 'How it resets and is mapped. "no_save" holds back asave. A flag can be typed bare too.',
      },
    }),
    ...inGroup('circle', zoneFields),
    ...inGroup('eot', [...listingFields, areaSymbols]),
    { commands: [], show: status },
    elsewhere,
  ],
  commands: [
    {
      name: 'reset',
      usage: ['reset', 'reset explain'],
      help: 'Runs the resets of the whole area, or says what each did. With other words, it is "resets".',
      run(context, args) {
        if (args.done) return resetRequest([context.entity]);
        return args.accept('explain')
          ? explainResetsRequest(context.entity)
          : runCommand(resets, context, args);
      },
    },
  ],
  bareWords: { flags: 'area' },
  nameFields: ['name', 'security', 'builders'],
  defaultEntity: currentArea,
  lookup: {
    syntax: '<number>',
    find: (context, args) => existingEntity(context, 'area', args.vnum("area's number")),
  },
  creation: {
    syntax: '',
    make: (context) => [newArea(context)],
  },
});
