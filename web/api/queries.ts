import {
  keepPreviousData,
  notifyManager,
  QueryClient,
  type QueryState,
  useInfiniteQuery,
  useMutation,
  useQuery,
  type UseMutationResult,
  type UseQueryResult,
} from '@tanstack/react-query';
import { useSyncExternalStore } from 'react';
import { toast } from '../ui/toast.js';
import { api, ApiError } from './client.js';

/** How often a screen that shows live figures asks again, while its tab is in view. */
export const LIVE_MS = 5000;

const isRefusal = (error: Error): boolean =>
  error instanceof ApiError && error.status >= 400 && error.status < 500;

export const queryClient = new QueryClient({
  defaultOptions: {
    // Nines may run on this very machine, so a browser that thinks it is offline must still ask.
    queries: { networkMode: 'always', retry: (failures, error) => failures < 1 && !isRefusal(error) },
    mutations: { networkMode: 'always' },
  },
});

interface ReadOptions {
  refreshMs?: number;
  /** Keeps the last answer on screen while another path loads, as when a filter changes. */
  keepPrevious?: boolean;
}

/** What is out of date is asked for again soon, however seldom it is read otherwise, so that the warning can go. */
function nextRefreshMs({ error, data }: QueryState, refreshMs: number | undefined): number | undefined {
  return error && data !== undefined ? Math.min(LIVE_MS, refreshMs ?? LIVE_MS) : refreshMs;
}

/** Reads a path under `/api/v1`. A null path waits. */
export function useApi<T>(
  path: string | null,
  { refreshMs, keepPrevious }: ReadOptions = {},
): UseQueryResult<T> {
  return useQuery<T>({
    queryKey: ['api', path],
    queryFn: ({ signal }) => api<T>(path!, { signal }),
    enabled: path !== null,
    refetchInterval: ({ state }) => nextRefreshMs(state, refreshMs),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

export interface PagedList<Item> {
  data: Item[] | undefined;
  error: Error | null;
  refetch: () => unknown;
  /** Null when the last page is on screen. */
  loadMore: (() => unknown) | null;
  loadingMore: boolean;
}

/** Reads a list that comes in pages, such as `{ outages, next }`. `name` is the field with the items. */
export function usePagedApi<Item>(
  path: string,
  name: string,
  { refreshMs, keepPrevious }: ReadOptions = {},
): PagedList<Item> {
  const query = useInfiniteQuery({
    queryKey: ['api', path, 'pages'],
    queryFn: ({ pageParam, signal }) =>
      api<Record<string, unknown> & { next: string | null }>(pageParam, { signal }),
    initialPageParam: path,
    getNextPageParam: (page) => page.next,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    refetchInterval: ({ state }) => nextRefreshMs(state, refreshMs),
  });
  return {
    data: query.data?.pages.flatMap((page) => page[name] as Item[]),
    error: query.error,
    refetch: query.refetch,
    loadMore: query.hasNextPage ? () => query.fetchNextPage() : null,
    loadingMore: query.isFetchingNextPage,
  };
}

const watchQueries = (onChange: () => void): (() => void) =>
  queryClient.getQueryCache().subscribe(notifyManager.batchCalls(onChange));

/** Why something on screen could not be read again, and so is out of date. */
export function useRefreshFailure(): string | undefined {
  return useSyncExternalStore(watchQueries, () => {
    const shown = queryClient.getQueryCache().findAll({ queryKey: ['api'], type: 'active' });
    return shown.find(({ state }) => state.error && state.data !== undefined)?.state.error?.message;
  });
}

interface ActionOptions<Result> {
  /** A toast for when it worked. */
  done?: string;
  /** Shows a failure as a toast, for a button that has no form to show it in. */
  toastErrors?: boolean;
  onSuccess?: (result: Result) => unknown;
}

interface FormErrors {
  /** What to mend, by field name. */
  fields: Record<string, string>;
  /** The error, unless all of it is about the named fields, which show it themselves. */
  errorBeyond: (...shownFields: string[]) => Error | null;
}

function formErrorsOf(error: Error | null): FormErrors {
  const fields = error instanceof ApiError ? error.fields : {};
  const names = Object.keys(fields);
  return {
    fields,
    errorBeyond: (...shown) =>
      names.length > 0 && names.every((name) => shown.includes(name)) ? null : error,
  };
}

/** A write. Once it has worked, everything on screen is read again. */
export function useAction<Input = void, Result = unknown>(
  write: (input: Input) => Promise<Result>,
  { done, toastErrors, onSuccess }: ActionOptions<Result> = {},
): UseMutationResult<Result, Error, Input> & FormErrors {
  const mutation = useMutation<Result, Error, Input>({
    mutationFn: (input) => write(input),
    onSuccess: async (result) => {
      await queryClient.invalidateQueries({ queryKey: ['api'] });
      if (done) toast(done);
      onSuccess?.(result);
    },
    onError: (error) => toastErrors && toast(error.message, 'bad'),
  });
  return { ...mutation, ...formErrorsOf(mutation.error) };
}
