import { Bell, BellOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DAY_MS } from '../../server/model/base/time.js';
import { useSession } from '../accounts/session.js';
import { api, useAction } from '../api/index.js';
import { inZone } from '../format/time.js';
import { servicePath } from '../service/paths.js';
import { Button, ActionDialog, RadioGroup, TextField } from '../ui/index.js';
import { useServiceAlerts } from './service-alerts.js';

const LENGTHS = [
  { value: '1h', label: '1 hour' },
  { value: '4h', label: '4 hours' },
  { value: '1d', label: '1 day' },
  { value: '1w', label: '1 week' },
  { value: 'until', label: 'Until a set time' },
];

interface MuteDialogProps {
  path: string;
  timezone: string;
  onClose: () => void;
}

function MuteDialog({ path, timezone, onClose }: MuteDialogProps): ReactNode {
  const [length, setLength] = useState('1h');
  const [until, setUntil] = useState(() =>
    inZone(Date.now() + DAY_MS, timezone).toFormat("yyyy-MM-dd'T'09:00"),
  );
  const mute = useAction(
    () => api(path, { method: 'PUT', body: length === 'until' ? { until } : { duration: length } }),
    {
      done: 'Alerts are muted.',
      onSuccess: onClose,
    },
  );
  return (
    <ActionDialog
      title="Mute alerts"
      description="Checks go on, and downtime still spends the budget. If the service is down when the mute ends, you are told then."
      submitLabel="Mute"
      action={mute}
      shownFields={['until']}
      onClose={onClose}
    >
      <RadioGroup label="For how long?" value={length} onChange={setLength} options={LENGTHS} />
      {length === 'until' && (
        <TextField
          type="datetime-local"
          label="Until"
          hint={`In ${timezone}`}
          required
          value={until}
          onChange={setUntil}
          error={mute.fields.until}
        />
      )}
    </ActionDialog>
  );
}

export function MuteControl({ serviceKey }: { serviceKey: string }): ReactNode {
  const { can } = useSession();
  const alerts = useServiceAlerts(serviceKey);
  const [isOpen, setOpen] = useState(false);
  const path = `${servicePath(serviceKey)}/mute`;
  const unmute = useAction(() => api(path, { method: 'DELETE' }), {
    done: 'Alerts are on again.',
    toastErrors: true,
  });
  if (!alerts || !can('editor')) return null;
  return (
    <>
      <Button
        icon={alerts.muted ? Bell : BellOff}
        busy={unmute.isPending}
        onClick={() => (alerts.muted ? unmute.mutate() : setOpen(true))}
      >
        {alerts.muted ? 'Unmute' : 'Mute'}
      </Button>
      {isOpen && <MuteDialog path={path} timezone={alerts.timezone} onClose={() => setOpen(false)} />}
    </>
  );
}
