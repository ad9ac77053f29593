// ROM 2.4b6's limits. The names in comments are those of its source.
import {
  INT16,
  INT32,
  limitFields,
  mergeFieldLimits,
  NO_LIMITS,
  type GameLimits,
} from '../game-limits.js';

/** The size of most buffers that text is copied into. */
export const MAX_STRING_LENGTH = 4608;

export const romLimits: GameLimits = {
  ...NO_LIMITS,
  fields: mergeFieldLimits(
    limitFields(
      `mob.level mob.alignment mob.group mob.hitroll mob.armor.* mob.hitDice.* mob.manaDice.*
      mob.damageDice.* mob.shop.charges mob.shop.pays mob.shop.opens mob.shop.closes
      object.level object.weight object.affects.*.modifier room.healRate room.manaRate
      room.resets.*.worldLimit room.resets.*.roomLimit room.resets.*.limit room.resets.*.count
      help.level`,
      INT16,
    ),
    limitFields('object.cost object.values.* area.security', INT32),
    limitFields('mob.hitDice mob.manaDice', { maxRoll: INT16.max }),
    // number_range never returns for a wider range, and a mob's wealth is rolled as it loads.
    limitFields('mob.wealth', { min: INT32.min, max: 2 ** 30 - 2 }),
    // create_object has no case for it.
    limitFields('object.type', { rejects: ['protect'] }),

    // These share a buffer with what "look" puts before them, such as "(White Aura)".
    limitFields(
      `mob.long object.long area.name area.credits area.builders mob.triggers.*.argument
      object.material room.owner social.*`,
      { bytes: MAX_STRING_LENGTH - 200 },
    ),
    // One message may hold three short descriptions, and "exits" six names of rooms.
    limitFields('mob.short object.short', { bytes: 1400 }),
    limitFields('room.name', { bytes: 700 }),
    // is_name copies each keyword into MAX_INPUT_LENGTH bytes.
    limitFields(
      `mob.keywords object.keywords object.extras.*.keywords room.extras.*.keywords
      room.exits.*.keywords help.keywords`,
      { bytes: MAX_STRING_LENGTH - 200, wordBytes: 255 },
    ),
    // fix_string copies these when the game saves an area.
    limitFields(
      `room.description room.exits.*.description room.extras.*.text mob.description
      object.extras.*.text mobprog.code`,
      { bytes: 2 * MAX_STRING_LENGTH - 1 },
    ),
    limitFields('mobprog.code', { lineBytes: MAX_STRING_LENGTH - 200, wordBytes: 255 }),
    // MAX_BUF, less room for the keywords.
    limitFields('help.text', { bytes: 16_000 }),
  ),
  // getc's result is stored in a signed char, where this equals EOF.
  forbiddenBytes: [0xff],
  socials: 255,
  crossedExits: 'warn',
  textPool: { bytes: 1_413_120, isAssumed: true },
  // Limbo, and the coins, corpses and body parts that the game makes with no player's help.
  required: { room: [2], object: [1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15, 16, 17] },
  requiredHelps: ['greeting'],
};
