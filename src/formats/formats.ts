import { avendarFormat } from './avendar/index.js';
import { circleFormat, tbamudFormat } from './circle/index.js';
import type { Format } from './format.js';
import { jsonFormat } from './json/index.js';
import { romFormat } from './rom/index.js';

export const FORMATS = {
  json: jsonFormat,
  avendar: avendarFormat,
  rom: romFormat,
  circle: circleFormat,
  tbamud: tbamudFormat,
} as const satisfies Record<string, Format>;
export type FormatName = keyof typeof FORMATS;
