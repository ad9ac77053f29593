/** Hears of a fault in olc itself. */
export type Report = (error: unknown) => void;

/** For news of what is done already: a listener that throws must not make it seem to have failed. */
export function tellEach<A extends unknown[]>(
  listeners: Iterable<(...news: A) => void>,
  report: Report,
  ...news: A
): void {
  for (const listener of listeners) {
    try {
      listener(...news);
    } catch (error) {
      report(error);
    }
  }
}
