// The symbols that a mini-map draws for a room, or for the rooms of an area.
import type { Outcome } from '../../src/session/editor.js';
import { AREA_SYMBOL_PLACES } from '../../src/workshop/rules/area.js';
import { ROOM_SYMBOL_PLACES } from '../../src/workshop/rules/room.js';
import type { Area } from '../../src/world/area.js';
import type { Room } from '../../src/world/room.js';
import { withEntry } from '../../src/world/schema-parts.js';
import type { Args } from './args.js';
import { setField, type Field } from './fields.js';
import { labelled } from './layout.js';

function describe({ symbols }: Room | Area): string {
  return (
    Object.entries(symbols)
      .map(([place, symbol]) => `${place} ${symbol}`)
      .join(', ') || 'none'
  );
}

function setSymbol(entity: Room | Area, place: string, args: Args): Outcome {
  const symbol = args.accept('none') ? undefined : args.word('symbol');
  return setField(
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
      help: `What the mini-map draws for this room, in place of its area's symbols. The places are: ${ROOM_SYMBOL_PLACES.join(' ')}.`,
      run: ({ entity }, args) => setSymbol(entity, args.choice('place', ROOM_SYMBOL_PLACES), args),
    },
  ],
  show,
};

export const areaSymbols: Field<Area> = {
  commands: AREA_SYMBOL_PLACES.map((name) => ({
    name,
    usage: [`${name} <symbol>|none`],
    help: `What the mini-map draws for ${name} in this area.`,
    run: ({ entity }, args) => setSymbol(entity, name, args),
  })),
  show,
};
