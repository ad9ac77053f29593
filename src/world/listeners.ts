/** Receives an unexpected error, which means a bug in olc itself. */
export type ErrorReporter = (error: unknown) => void;

/**
 * Calls each listener about something that has already happened. An error from a listener is reported and
 * not thrown, so that the finished action does not appear to have failed.
 */
export function notifyListeners<A extends unknown[]>(
  listeners: Iterable<(...args: A) => void>,
  report: ErrorReporter,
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
