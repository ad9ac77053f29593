// Carries an import's progress from the code that does the work to whoever shows it: the progress bar of
// this process, or the relay to the client that handed the job over.
import { AsyncLocalStorage } from 'node:async_hooks';
import { z } from 'zod';
import type { OnProgress } from '../world/progress.js';

const PHASES = ['reading', 'checking', 'storing'] as const;
export type Phase = (typeof PHASES)[number];

export const progressSchema = z.object({ phase: z.enum(PHASES), percent: z.int().min(0).max(100) });
export type PhaseProgress = z.infer<typeof progressSchema>;
type ProgressListener = (progress: PhaseProgress) => void;

/** A server runs the jobs of several clients at once, and each job has its own listener. */
const listeners = new AsyncLocalStorage<ProgressListener>();

export function withProgressListener<T>(listener: ProgressListener, work: () => T): T {
  return listeners.run(listener, work);
}

/** Undefined if nobody is showing the progress of the current job. */
export function progressListener(): ProgressListener | undefined {
  return listeners.getStore();
}

/** Returns a callback for each phase. The job's listener is called only when the percentage changes. */
export function phaseCallbacks(): Record<Phase, OnProgress> {
  const listener = progressListener();
  const callbackFor = (phase: Phase): OnProgress => {
    let last: number | undefined;
    return (fraction) => {
      const percent = Math.floor(fraction * 100);
      if (percent !== last) listener?.({ phase, percent });
      last = percent;
    };
  };
  return {
    reading: callbackFor('reading'),
    checking: callbackFor('checking'),
    storing: callbackFor('storing'),
  };
}
