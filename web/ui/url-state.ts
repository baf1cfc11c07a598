import { useSearchParams } from 'react-router';

/**
 * One query parameter as state, so that a link or a reload keeps the selection. The fallback stays out
 * of the URL. Setting it also drops the parameters in `resets`, such as a page number.
 */
export function useUrlState(
  name: string,
  fallback = '',
  resets: string[] = [],
): [string, (value: string) => void] {
  const [params, setParams] = useSearchParams();

  function set(value: string): void {
    const next = new URLSearchParams(location.search);
    for (const other of resets) next.delete(other);
    if (value === fallback) next.delete(name);
    else next.set(name, value);
    setParams(next, { replace: true, preventScrollReset: true, flushSync: true });
  }

  return [params.get(name) ?? fallback, set];
}
