import { useEffect, useRef, useState } from 'preact/hooks';
import { getJson, messageOf } from './api.js';

interface Fetched<T> {
  readonly value?: T;
  readonly problem?: string;
}

/**
 * Fetches an API path, and fetches it again whenever the path or `worldVersion` changes. The old value
 * stays until the new one arrives. Only one request is in flight at a time, however fast the world changes.
 * With a custom `load`, the path can be any key that identifies the data.
 */
export function useFetched<T>(
  path: string | undefined,
  worldVersion: number,
  load: (path: string) => Promise<T> = getJson,
): Fetched<T> {
  const [fetched, setFetched] = useState<Fetched<T>>({});
  const lastRequest = useRef(Promise.resolve());
  useEffect(() => {
    let isCurrent = true;
    lastRequest.current = lastRequest.current.then(async () => {
      if (!isCurrent) return;
      try {
        setFetched(path === undefined ? {} : { value: await load(path) });
      } catch (error) {
        setFetched({ problem: messageOf(error) });
      }
    });
    return () => {
      isCurrent = false;
    };
  }, [path, worldVersion]);
  return fetched;
}
