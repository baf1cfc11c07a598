import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { ApiError } from '../api/index.js';
import { Card, Page, Pending } from '../ui/index.js';
import { NotFoundPage } from './not-found-page.js';

interface PendingPageProps {
  /** What the page is about, such as "Service". */
  noun: string;
  query: UseQueryResult<unknown>;
  back: { to: string; label: string };
}

/** Stands in for a page whose subject is still loading, failed to load or does not exist. */
export function PendingPage({ noun, query, back }: PendingPageProps): ReactNode {
  if (query.error instanceof ApiError && query.error.status === 404) {
    return (
      <NotFoundPage
        title={`${noun} not found`}
        message={query.error.message}
        back={{ to: back.to, label: `Go to ${back.label}` }}
      />
    );
  }
  return (
    <Page title={noun} back={back}>
      <Card>
        <Pending query={query} lines={6} />
      </Card>
    </Page>
  );
}
