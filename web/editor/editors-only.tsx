import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '../accounts/session.js';
import { Card, EmptyState, LinkButton, Page } from '../ui/index.js';

/** For a viewer who followed a link to a form. */
export function EditorsOnly({ title, children }: { title: string; children: ReactNode }): ReactNode {
  if (useSession().can('editor')) return children;
  return (
    <Page title={title} narrow>
      <Card>
        <EmptyState
          icon={Lock}
          title="Only editors can set up services"
          action={<LinkButton to="/">Back to the overview</LinkButton>}
        >
          Ask an admin to make you one.
        </EmptyState>
      </Card>
    </Page>
  );
}
