// Long jobs such as `check` and imports share one thread with every builder's edits. They run in short time
// slices and yield to the event loop in between.

/** An edit needs a few turns of the event loop, and may have to wait this long in each of them. */
const SLICE_MS = 5;
const CHUNK_SIZE = 100;

let sliceEndsAt = 0;

/** Await this between the steps of a long job. It yields only if the current time slice is used up. */
export async function yieldIfDue(): Promise<void> {
  if (performance.now() < sliceEndsAt) return;
  await new Promise((resolve) => setImmediate(resolve));
  sliceEndsAt = performance.now() + SLICE_MS;
}

export function* chunksOf<T>(items: readonly T[], size = CHUNK_SIZE): Generator<T[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

/** Calls `work` on a few items at a time, yielding between the calls when necessary. */
export async function forEachChunk<T>(
  items: readonly T[],
  work: (chunk: T[]) => unknown,
): Promise<void> {
  for (const chunk of chunksOf(items)) {
    work(chunk);
    await yieldIfDue();
  }
}
