import { test } from 'vitest';

/** Like `test.runIf`, but with a reason for skipping, which the reporter prints once for all. */
export function testIf(canRun: unknown, reason: string) {
  if (canRun) return test;
  return test.extend('skipping', { auto: true }, ({ skip }) => skip(reason));
}
