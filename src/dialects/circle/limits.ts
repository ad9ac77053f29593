// The limits of CircleMUD 3.1 and tbaMUD. The names in comments are those of their source.
import {
  INT16,
  INT32,
  INT8,
  limitFields,
  mergeFieldLimits,
  NO_LIMITS,
  type FieldLimits,
  type GameLimits,
} from '../game-limits.js';

/** fread_string takes 511 bytes at a time, one of them the line feed. */
const LINE_BYTES = 510;

/** Parses numbers separated by blanks, where `3-5` stands for 3, 4 and 5. */
function vnums(list: string): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, low, high = low]) =>
    Array.from({ length: Number(high) - Number(low) + 1 }, (_, at) => Number(low) + at),
  );
}

/** The mobs that assign_kings_castle gives a special procedure. */
const CASTLE = '15000 15001 15003-15013 15016 15017 15020 15021 15024-15029';

const SAVING_THROWS = ['SavingPara', 'SavingRod', 'SavingPetri', 'SavingBreath', 'SavingSpell'];

/** `buffer` is MAX_STRING_LENGTH. */
function commonFields(buffer: number): FieldLimits {
  return mergeFieldLimits(
    limitFields('mob.level mob.hitroll mob.damageDice.* object.affects.*.modifier', INT8),
    limitFields('mob.armor.* mob.hitDice.*', INT16),
    limitFields('mob.hitDice', { maxRoll: INT16.max }),
    limitFields(
      `mob.alignment mob.wealth mob.experience object.values.* object.weight object.cost object.rent
      object.level object.timer area.lifespan`,
      INT32,
    ),
    limitFields(
      `mob.abilities.Str mob.abilities.Int mob.abilities.Wis mob.abilities.Dex mob.abilities.Con
      mob.abilities.Cha`,
      { min: 3, max: 25 },
    ),
    limitFields('mob.abilities.StrAdd', { min: 0, max: 100 }),
    limitFields('mob.act', { rejects: ['dead'] }),
    // These have a number, and no entry in the table of spells.
    limitFields('object.values.*', { rejects: ['ventriloquate', 'group recall'] }),
    limitFields('object.affects', { count: 6 }),
    limitFields('mob.shop.sells mob.shop.rooms mob.shop.buys', { count: 100 }),

    limitFields(
      `room.description room.exits.*.description room.extras.*.text mob.long mob.description
      object.long object.action object.extras.*.text`,
      { bytes: buffer - 1 },
    ),
    // Wrapping would change what these mean.
    limitFields(
      `room.name room.exits.*.keywords room.extras.*.keywords mob.keywords mob.short
      mob.shop.messages.* object.keywords object.short object.extras.*.keywords`,
      { bytes: LINE_BYTES - 1 },
    ),
    // An empty text is loaded as NULL, which the game goes on to search.
    limitFields('mob.keywords object.keywords room.extras.*.keywords object.extras.*.keywords', {
      required: true,
    }),
    // get_line takes READ_SIZE bytes, with the tilde, the line feed and a NUL.
    limitFields('area.name area.builders', { bytes: 253 }),
  );
}

export const circleLimits: GameLimits = {
  ...NO_LIMITS,
  fields: mergeFieldLimits(
    commonFields(8192),
    limitFields('area.zone', { min: 0, max: INT16.max }),
    limitFields('mob.act', {
      conflicts: ['aggr_evil', 'aggr_good', 'aggr_neutral'].map((flag) => ['aggressive', flag]),
    }),
    // interpret_espec knows these only in tbaMUD.
    limitFields('mob.abilities', { rejects: SAVING_THROWS }),
    // fname copies a word into 30 bytes.
    limitFields('mob.short object.short mob.keywords object.keywords room.exits.*.keywords', {
      firstWordLetters: 29,
    }),
  ),
  wrapBytes: LINE_BYTES,
  forbiddenBytes: [0],
  sorted: ['zone', 'room', 'mob', 'object'],
  startRooms: { mortal: 3001, immort: 1204, frozen: 1202 },
  notEmpty: ['mob', 'object'],
  // init_boards stops the game when a player first meets a board and another is missing.
  required: { object: vnums('3096-3099') },
  // These are the vnums that spec_assign.c gives special procedures.
  expected: {
    room: [3030, 3031],
    object: [3034, 3036],
    mob: vnums(`
      1 1200-1202 2501 2504 2507 2508 2510 2511 2514-2518 2520-2534 2536-2538 2540 2541 2548 2549
      2552-2554 2556 2557 2559 2560 2562 2564 3005 3010 3020-3027 3059-3062 3066-3068 3095 3105 4000
      4001 4053 4100 4102 4103 5004 5005 5010 5014 5103 5104 5107 5108 5200 5201 5209 5300 5301 5304
      5305 5309 5311 5313-5317 5404 5421-5428 5434 5440 5455 5461-5463 5482 6112-6117 6302 6309 6312
      6314 6315 6500 6502 6509 6516 7006 7009 7200-7202 7900 12009 12018 12020 12021 12025
      12030-12032 15015 15032 ${CASTLE}`),
  },
};

export const tbamudLimits: GameLimits = {
  ...circleLimits,
  fields: mergeFieldLimits(
    commonFields(49_152),
    limitFields('area.zone', { min: 0, max: 65_534 }),
    limitFields(SAVING_THROWS.map((key) => `mob.abilities.${key}`).join(' '), { min: 0, max: 100 }),
    limitFields('mob.short object.short mob.keywords object.keywords room.exits.*.keywords', {
      firstWordLetters: 255,
    }),
    limitFields('mobprog.name mobprog.script.argument', { bytes: LINE_BYTES - 1 }),
    limitFields('mobprog.code', { bytes: 49_151, lineBytes: LINE_BYTES }),
    limitFields('mobprog.script.number', INT32),
  ),
  diagonals: false,
  sorted: [...circleLimits.sorted, 'mobprog', 'shop'],
  required: { object: vnums('1226-1228 3096-3099') },
  expected: {
    room: [3031, 10738, 23281, 25722, 27155, 27616, 31523],
    object: [115, 334, 336, 3034, 3036, 3907, 10640, 10751, 25758],
    mob: vnums(`
      110 120-123 1200 1201 2556 2559 2562 2564 2800 3005 3010 3020-3023 3095 3105 5400-5404 10412
      10719 11518 25710 25720-25723 25726 25732 27164 27572-27575 27713 27721 27730 29204 29227 30128
      31510 31601 31603 31605 31607 31609 31611 31639 31641 ${CASTLE}`),
  },
};
