/** Receives an unexpected error, which means a bug in olc itself. */
export type Report = (error: unknown) => void;

/**
 * Calls each listener about something that has already happened. An error from a listener is reported and
 * not thrown, so that the finished action does not appear to have failed.
 */
export function tellEach<A extends unknown[]>(
  listeners: Iterable<(...args: A) => void>,
  report: Report,
  ...args: A
): void {
  for (const listener of listeners) {
    try {
      listener(...args);
    } catch (error) {
      report(error);
    }
  }
}
