import {
  CalendarPlus,
  FileText,
  Handshake,
  Pencil,
  Settings2,
  SlidersHorizontal,
  Upload,
  Wrench,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ServiceView } from '../../server/model/api/service.js';
import { useSession } from '../accounts/session.js';
import { MuteControl } from '../alerts/mute-control.js';
import { withQuery } from '../api/index.js';
import { LinkButton, Menu } from '../ui/index.js';
import { AddOutageDialog } from './add-outage-dialog.js';
import { MaintenanceDialog } from './maintenance-dialog.js';
import { servicePath } from './paths.js';

export function ServiceActions({ service }: { service: ServiceView }): ReactNode {
  const { key, archived, source, maintenanceOnDemand } = service;
  const mayEdit = useSession().can('editor');
  const [dialog, setDialog] = useState<'maintenance' | 'outage' | null>(null);
  const close = (): void => setDialog(null);

  return (
    <>
      {!archived && <MuteControl serviceKey={key} />}
      {mayEdit && (
        <LinkButton to={`${servicePath(key)}/edit`} icon={source === 'api' ? Pencil : Settings2}>
          {source === 'api' ? 'Edit' : 'View settings'}
        </LinkButton>
      )}
      <Menu
        label="More"
        showLabel
        items={[
          mayEdit &&
            !archived &&
            !maintenanceOnDemand && {
              label: 'Start maintenance now',
              icon: Wrench,
              onSelect: () => setDialog('maintenance'),
            },
          mayEdit && {
            label: 'Add a missed outage',
            icon: CalendarPlus,
            onSelect: () => setDialog('outage'),
          },
          mayEdit && { label: 'Import history', icon: Upload, to: `${servicePath(key)}/import` },
          mayEdit && { label: 'Customers’ contracts', icon: Handshake, to: `${servicePath(key)}/contracts` },
          { label: 'Statements', icon: FileText, to: withQuery('/reports', { service: key }) },
          {
            label: 'Plan from this service',
            icon: SlidersHorizontal,
            to: withQuery('/planner', { service: key }),
          },
        ]}
      />
      {dialog === 'maintenance' && <MaintenanceDialog serviceKey={key} onClose={close} />}
      {dialog === 'outage' && <AddOutageDialog service={service} onClose={close} />}
    </>
  );
}
