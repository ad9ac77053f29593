export const ROUNDS = 9;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.floor((samples.length - 1) * share)] ?? NaN;
}

export const median = (samples: readonly number[]) => percentile(samples, 0.5);

/** Prints one figure. One that misses its target makes the benchmark fail. */
export function record(
  what: string,
  figure: string,
  target?: { text: string; met: boolean },
): void {
  const verdict = target ? `${target.met ? 'within' : 'MISSES'} ${target.text}` : '';
  console.log(`${what.padEnd(46)}${figure.padEnd(30)}${verdict}`.trimEnd());
  if (target && !target.met) process.exitCode = 1;
}
