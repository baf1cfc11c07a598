import type { ProblemDocument } from '../../server/model/api/problem.js';

const API_ROOT = '/api/v1';

/** For an answer that is not Nines's own, but that of a proxy in front of it. */
function proxyMessage(status: number): string {
  if (status === 413) {
    return 'This is larger than the proxy in front of Nines allows. Send less at once, or have its limit raised (in nginx, client_max_body_size).';
  }
  if (status === 504)
    return 'The proxy in front of Nines stopped waiting. Look whether it worked before you try again.';
  return status >= 500 || status === 429
    ? `The proxy in front of Nines answered with status ${status}. Try again in a moment.`
    : `The proxy in front of Nines refused this with status ${status}. Ask whoever runs it.`;
}

export class ApiError extends Error {
  /** What to mend, by field name, such as `monitors[0].url`. */
  readonly fields: Record<string, string>;

  /** `status` is 0 when no answer came. */
  constructor(
    readonly status: number,
    readonly problem: Partial<ProblemDocument>,
  ) {
    super(problem.detail ?? problem.title ?? proxyMessage(status));
    this.fields = Object.fromEntries((problem.errors ?? []).map(({ field, detail }) => [field, detail]));
  }
}

interface RequestOptions {
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** A file or a form is sent as it is, and anything else as JSON. */
  body?: unknown;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

const unauthorizedListeners = new Set<() => void>();

/** Calls `listener` on each 401, until the function that it returns is called. */
export function onUnauthorized(listener: () => void): () => void {
  unauthorizedListeners.add(listener);
  return () => unauthorizedListeners.delete(listener);
}

/** The address of an API path. A `next` link is whole already, but may name the public host. */
export function apiUrl(path: string): string {
  const { pathname, search } = new URL(path, location.origin);
  return (pathname.startsWith(`${API_ROOT}/`) ? '' : API_ROOT) + pathname + search;
}

/** `path` with those parameters that have a value. */
export function withQuery(
  path: string,
  params: Record<string, string | string[] | number | boolean | null | undefined>,
): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    for (const one of [value].flat()) if (one || one === 0) query.append(name, String(one));
  }
  return query.size > 0 ? `${path}?${query}` : path;
}

async function send(path: string, { method, body, headers, signal }: RequestOptions): Promise<Response> {
  const isJson = body !== undefined && !(body instanceof Blob || body instanceof FormData);
  try {
    return await fetch(apiUrl(path), {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: {
        Accept: 'application/json',
        ...(isJson && { 'Content-Type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
      signal,
    });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new ApiError(0, { detail: 'Nines did not answer. Check your connection and that it is running.' });
  }
}

/** The whole answer, for its headers or a body that is not JSON. Throws `ApiError` unless it succeeded. */
export async function apiResponse(path: string, options: RequestOptions = {}): Promise<Response> {
  const response = await send(path, options);
  if (response.ok) return response;
  if (response.status === 401) for (const listener of unauthorizedListeners) listener();
  // A proxy in front of Nines answers with a page of its own.
  const problem = (await response.json().catch(() => ({}))) as Partial<ProblemDocument>;
  throw new ApiError(response.status, problem);
}

/** The JSON at a path under `/api/v1`. With a `body`, the method defaults to POST. */
export async function api<T = void>(path: string, options?: RequestOptions): Promise<T> {
  const text = await (await apiResponse(path, options)).text();
  return (text ? JSON.parse(text) : undefined) as T;
}
