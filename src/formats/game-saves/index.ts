import type { Format } from '../format.js';
import { circleSave } from './circle.js';
import type { GameSave } from './game-save.js';
import { romSave } from './rom.js';

/**
 * Avendar's editor descends from ROM's. CircleMUD has no editor, but games add Oasis OLC, which tbaMUD
 * has.
 */
const BY_FORMAT: Readonly<Partial<Record<string, GameSave>>> = {
  rom: romSave,
  avendar: romSave,
  circle: circleSave,
  tbamud: circleSave,
};

/** How the game of a format saves its own files. No game writes the other formats. */
export function gameSaveOf({ name }: Format): GameSave {
  return BY_FORMAT[name] ?? { respellings: [], losses: [] };
}
