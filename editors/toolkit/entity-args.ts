// Reads an argument that names an entity, such as `room 3001`, `obj 3010` or `area`.
import type { EditorContext } from '../../src/session/editor.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { refTo, type Kind, type Ref, type VnumKind } from '../../src/world/entity.js';
import { listInWords } from '../../src/world/wording.js';
import { usageError, type Args } from './args.js';
import { currentArea, currentRoom } from './current.js';

const VNUM_WORDS: Readonly<Record<string, VnumKind>> = {
  room: 'room',
  mob: 'mob',
  mobile: 'mob',
  obj: 'object',
  object: 'object',
  prog: 'mobprog',
  mprog: 'mobprog',
  mobprog: 'mobprog',
  oprog: 'objprog',
  objprog: 'objprog',
  rprog: 'roomprog',
  roomprog: 'roomprog',
};
const WORDS: Readonly<Record<string, Kind>> = {
  ...VNUM_WORDS,
  area: 'area',
  help: 'help',
  social: 'social',
};

const SHORT_WORDS = ['room', 'mob', 'obj', 'prog', 'oprog', 'rprog'];
export const KIND_SYNTAX = SHORT_WORDS.join('|');
export const REF_SYNTAX = `[${KIND_SYNTAX}|area <number>]`;

export function readVnumKind(args: Args): VnumKind {
  return (
    VNUM_WORDS[args.accept(...Object.keys(VNUM_WORDS)) ?? ''] ??
    usageError(`Say which kind: ${listInWords(SHORT_WORDS, 'or')}.`)
  );
}

/** Reads a reference to an entity, which need not exist. Undefined if the next word is not a kind of entity. */
export function readRef(context: EditorContext, args: Args): Ref | undefined {
  const kind = WORDS[args.accept(...Object.keys(WORDS)) ?? ''];
  if (!kind) return undefined;
  if (args.atNumber) return { kind, id: args.vnum(kind === 'area' ? "area's number" : 'vnum') };
  const open = openRef(context.builderState);
  if (open?.kind === kind) return open;
  return kind === 'area'
    ? refTo(currentArea(context))
    : kind === 'room'
      ? refTo(currentRoom(context))
      : usageError('The vnum is missing.');
}

/** Reads a reference. Without one, it returns the open entity, or else the current area. */
export function readRefOrCurrent(context: EditorContext, args: Args): Ref {
  return readRef(context, args) ?? openRef(context.builderState) ?? refTo(currentArea(context));
}
