import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card, EmptyState, LinkButton, Page } from '../ui/index.js';

interface NotFoundProps {
  title?: string;
  message?: string;
  back?: { to: string; label: string };
}

export function NotFoundPage({
  title = 'Page not found',
  message = 'The link may be mistyped or out of date.',
  back = { to: '/', label: 'Go to the overview' },
}: NotFoundProps): ReactNode {
  return (
    <Page title={title} narrow>
      <Card>
        <EmptyState
          icon={Compass}
          title="There is nothing at this address"
          action={<LinkButton to={back.to}>{back.label}</LinkButton>}
        >
          {message}
        </EmptyState>
      </Card>
    </Page>
  );
}
