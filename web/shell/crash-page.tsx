import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { Card, ErrorState, Page } from '../ui/index.js';

/** Also what a tab shows when it asks for code that an upgrade has replaced, which a reload mends. */
export function CrashPage(): ReactNode {
  return (
    <Page
      title="Something went wrong"
      description="The fault is in this page. It does not affect monitoring."
      narrow
    >
      <Card>
        <ErrorState
          title="This page could not be shown"
          error={useRouteError()}
          onRetry={() => location.reload()}
        />
      </Card>
    </Page>
  );
}
