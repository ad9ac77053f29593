/** Called as long work advances, with the fraction of it that is done, from 0 to 1. */
export type OnProgress = (fraction: number) => void;

export const ignoreProgress: OnProgress = () => undefined;

/** Returns the callback for a part of the work that begins and ends at these fractions of the whole. */
export function progressBetween(onProgress: OnProgress, start: number, end: number): OnProgress {
  return (fraction) => onProgress(start + (end - start) * fraction);
}

/** Returns a function to call each time that some of `total` items are done. */
export function progressCounter(onProgress: OnProgress, total: number): (count?: number) => void {
  let done = 0;
  return (count = 1) => {
    done += count;
    onProgress(done < total ? done / total : 1);
  };
}
