// Long work shares one thread with every builder's edits, so it stops now and then to let them by.

/** An edit takes a few turns of the event loop, and may wait this long at each. */
const TURN_MS = 5;
const STRIDE = 100;

let turnEnds = 0;

/** Await it between steps. It lets others run if long work has had its turn. */
export async function pace(): Promise<void> {
  if (performance.now() < turnEnds) return;
  await new Promise((resolve) => setImmediate(resolve));
  turnEnds = performance.now() + TURN_MS;
}

export function* chunksOf<T>(items: readonly T[], size = STRIDE): Generator<T[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

/** Works through a list, a few items at a time. */
export async function inStrides<T>(
  items: readonly T[],
  work: (stride: T[]) => unknown,
): Promise<void> {
  for (const stride of chunksOf(items)) {
    work(stride);
    await pace();
  }
}
