// Naming any entity in a plain command: `room 3001`, `obj 3010`, `area`.
import type { EditorContext } from '../../src/session/editor.js';
import { refTo, type Kind, type Ref, type VnumKind } from '../../src/world/entity.js';
import { series } from '../../src/world/wording.js';
import { misuse, type Args } from './args.js';
import { currentArea, here, openRef } from './place.js';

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
export const THING_SYNTAX = `[${KIND_SYNTAX}|area <number>]`;

export function readVnumKind(args: Args): VnumKind {
  return (
    VNUM_WORDS[args.accept(...Object.keys(VNUM_WORDS)) ?? ''] ??
    misuse(`Say which kind: ${series(SHORT_WORDS, 'or')}.`)
  );
}

/** What is named, whether or not it still exists. Undefined if the next word is no kind. */
export function readThing(context: EditorContext, args: Args): Ref | undefined {
  const kind = WORDS[args.accept(...Object.keys(WORDS)) ?? ''];
  if (!kind) return undefined;
  if (args.atNumber) return { kind, id: args.vnum(kind === 'area' ? "area's number" : 'vnum') };
  const open = openRef(context.builderState);
  if (open?.kind === kind) return open;
  return kind === 'area'
    ? refTo(currentArea(context))
    : kind === 'room'
      ? refTo(here(context))
      : misuse('The vnum is missing.');
}

/** What is named, or else what is open, or else the area. */
export function thingAtHand(context: EditorContext, args: Args): Ref {
  return readThing(context, args) ?? openRef(context.builderState) ?? refTo(currentArea(context));
}
