import { Refusal } from '../world/refusal.js';

/** Another process holds the world's owner lock. Each database has its own `owner-lock.ts`. */
export class WorldLocked extends Refusal {}
