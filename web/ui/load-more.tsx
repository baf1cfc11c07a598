import type { ReactNode } from 'react';
import type { PagedList } from '../api/queries.js';
import { Button } from './button.js';

/** The button under a list from `usePagedApi`. Shows nothing once the list is whole. */
export function LoadMore({
  list,
  label = 'Show more',
}: {
  list: PagedList<unknown>;
  label?: string;
}): ReactNode {
  if (!list.loadMore) return null;
  return (
    <Button size="small" busy={list.loadingMore} onClick={list.loadMore}>
      {label}
    </Button>
  );
}
