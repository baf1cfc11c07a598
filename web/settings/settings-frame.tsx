import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Navigate, Outlet, useLocation } from 'react-router';
import type { Role } from '../../server/model/base/actor.js';
import { useSession } from '../accounts/session.js';
import { Card, EmptyState, Page, Tabs } from '../ui/index.js';

const SECTIONS: { to: string; label: string; needs: Role }[] = [
  { to: '/settings/mail', label: 'Mail', needs: 'admin' },
  { to: '/settings/channels', label: 'Channels', needs: 'admin' },
  { to: '/settings/outbox', label: 'Outbox', needs: 'viewer' },
  { to: '/settings/status-page', label: 'Status page', needs: 'editor' },
  { to: '/settings/logo', label: 'Logo', needs: 'admin' },
  { to: '/settings/locations', label: 'Locations', needs: 'admin' },
  { to: '/settings/people', label: 'People', needs: 'admin' },
  { to: '/settings/tokens', label: 'API tokens', needs: 'admin' },
  { to: '/settings/audit', label: 'Audit trail', needs: 'admin' },
  { to: '/settings/account', label: 'Your account', needs: 'viewer' },
];

export function SettingsFrame(): ReactNode {
  const { can } = useSession();
  const { pathname } = useLocation();
  const allowed = SECTIONS.filter(({ needs }) => can(needs));
  const current = SECTIONS.find(({ to }) => pathname.startsWith(to));
  if (!current) return <Navigate to={allowed[0]!.to} replace />;

  return (
    <Page title="Settings">
      <Tabs
        label="Settings"
        tabs={allowed.map((section) => ({ ...section, current: section === current }))}
      />
      {can(current.needs) ? (
        <Outlet />
      ) : (
        <Card>
          <EmptyState icon={Lock} title={`This page is for ${current.needs}s`}>
            Ask an admin to change your role if you need it.
          </EmptyState>
        </Card>
      )}
    </Page>
  );
}
