// Long work shares one thread with every builder's edits, so it stops now and then to let them by.

/** An edit takes a few turns of the event loop, and may wait this long at each. */
const TURN_MS = 5;
const STRIDE = 100;

/** Await it between steps. It lets others run if this work has had its turn. */
export type Pace = () => Promise<void>;

export function pacer(): Pace {
  let turnEnds = performance.now() + TURN_MS;
  return async () => {
    if (performance.now() < turnEnds) return;
    await new Promise((resolve) => setImmediate(resolve));
    turnEnds = performance.now() + TURN_MS;
  };
}

export function* chunksOf<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

/** Works through a list, a few items at a time. */
export async function inStrides<T>(
  items: readonly T[],
  pace: Pace,
  work: (stride: T[]) => unknown,
): Promise<void> {
  for (const stride of chunksOf(items, STRIDE)) {
    work(stride);
    await pace();
  }
}
