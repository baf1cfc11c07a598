import type { ComponentType } from 'react';
import type { RouteObject } from 'react-router';

/** A route whose code, the default export of a module, is fetched on the first visit. */
export function lazyPage(path: string, load: () => Promise<{ default: ComponentType }>): RouteObject {
  return { path, lazy: async () => ({ Component: (await load()).default }) };
}
