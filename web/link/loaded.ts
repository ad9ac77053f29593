import { useEffect, useRef, useState } from 'preact/hooks';
import { get, messageOf } from './api.js';

export interface Loaded<T> {
  readonly value?: T;
  readonly problem?: string;
}

/**
 * What the server has at a path, read again for each edition of the world. The old value stays until
 * the new one comes, and there is one request at a time, however fast the world changes.
 */
export function useLoaded<T>(
  path: string | undefined,
  edition: number,
  load: (path: string) => Promise<T> = get,
): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  const last = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    last.current = last.current.then(async () => {
      if (!wanted) return;
      try {
        setLoaded(path === undefined ? {} : { value: await load(path) });
      } catch (error) {
        setLoaded({ problem: messageOf(error) });
      }
    });
    return () => {
      wanted = false;
    };
  }, [path, edition]);
  return loaded;
}
