import { avendarFormat } from './avendar/index.js';
import { circleFormat, tbamudFormat } from './circle/index.js';
import type { Format } from './format.js';
import { jsonFormat } from './json/index.js';
import { nadvshFormat } from './nadvsh/index.js';
import { romFormat } from './rom/index.js';
import { wanderFormat } from './wander/index.js';

const BY_NAME = {
  json: jsonFormat,
  wander: wanderFormat,
  avendar: avendarFormat,
  rom: romFormat,
  circle: circleFormat,
  tbamud: tbamudFormat,
  nadvsh: nadvshFormat,
} as const satisfies Record<string, Format>;
export type FormatName = keyof typeof BY_NAME;

/** Every format, in the order in which they are tried when a file or folder is imported. */
export const FORMATS: Readonly<Record<FormatName, Format>> = BY_NAME;
