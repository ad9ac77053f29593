// The symbols that a mini-map draws for a room, or for the rooms of an area.
import { withoutColour } from '../../src/dialects/colour.js';
import type { Outcome } from '../../src/session/editor.js';
import type { Area } from '../../src/world/area.js';
import { withEntry } from '../../src/world/parts.js';
import type { Room } from '../../src/world/room.js';
import { misuse, type Args } from './args.js';
import { setting, type Field } from './fields.js';
import { labelled } from './layout.js';

const SIDES = ['no', 'ne', 'ea', 'se', 'so', 'sw', 'we', 'nw'];
const ROOM_PLACES = [
  ...['floors', ...SIDES.map((side) => `f${side}`), 'mid'],
  ...['walls', ...SIDES.map((side) => `w${side}`)],
  ...['empty', ...SIDES, 'space'],
];
const AREA_PLACES = ['floors', 'walls', 'empties', 'space'];

function describe({ symbols }: Room | Area): string {
  return (
    Object.entries(symbols)
      .map(([place, symbol]) => `${place} ${symbol}`)
      .join(', ') || 'none'
  );
}

function drawing(entity: Room | Area, place: string, args: Args): Outcome {
  const symbol = args.accept('none') ? undefined : args.word('symbol');
  if (symbol !== undefined && Array.from(withoutColour(symbol)).length !== 1)
    misuse('A symbol is one character, with colour codes if you like.');
  return setting(
    entity,
    { ...entity, symbols: withEntry(entity.symbols, place, symbol) },
    'symbols',
    describe,
  );
}

const show = (entity: Room | Area) => [labelled('Symbols', describe(entity))];

export const roomSymbols: Field<Room> = {
  commands: [
    {
      name: 'symbol',
      usage: ['symbol <place> <symbol>|none'],
      help: `What the mini-map draws for this room, in place of its area's symbols. The places are: ${ROOM_PLACES.join(' ')}.`,
      run: ({ entity }, args) => drawing(entity, args.choice('place', ROOM_PLACES), args),
    },
  ],
  show,
};

export const areaSymbols: Field<Area> = {
  commands: AREA_PLACES.map((name) => ({
    name,
    usage: [`${name} <symbol>|none`],
    help: `What the mini-map draws for ${name} in this area.`,
    run: ({ entity }, args) => drawing(entity, name, args),
  })),
  show,
};
