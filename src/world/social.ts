import { z } from 'zod';
import { id, text } from './schema-parts.js';

/** A social's messages, named for who reads them and when, in the order of a ROM file. */
export const SOCIAL_MESSAGES = [
  'actorAlone',
  'roomAlone',
  'actorTarget',
  'roomTarget',
  'target',
  'targetMissing',
  'actorSelf',
  'roomSelf',
] as const;
export type SocialMessage = (typeof SOCIAL_MESSAGES)[number];

export const socialSchema = z.strictObject({
  kind: z.literal('social'),
  id,
  area: id,
  name: text(),
  actorAlone: text(),
  roomAlone: text(),
  actorTarget: text(),
  roomTarget: text(),
  target: text(),
  targetMissing: text(),
  actorSelf: text(),
  roomSelf: text(),
});
export type Social = z.infer<typeof socialSchema>;
