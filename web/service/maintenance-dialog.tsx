import { useState, type ReactNode } from 'react';
import { api, useAction } from '../api/index.js';
import { AllowanceNotes } from '../reports/allowance-notes.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { Select, TextField } from '../ui/index.js';
import { servicePath } from './paths.js';

const DURATIONS = [
  { value: '15m', label: '15 minutes' },
  { value: '30m', label: '30 minutes' },
  { value: '1h', label: '1 hour' },
  { value: '2h', label: '2 hours' },
  { value: '4h', label: '4 hours' },
  { value: '8h', label: '8 hours' },
  { value: '1d', label: '24 hours' },
];

export function MaintenanceDialog({
  serviceKey,
  onClose,
}: {
  serviceKey: string;
  onClose: () => void;
}): ReactNode {
  const [duration, setDuration] = useState('1h');
  const [reason, setReason] = useState('');
  const previewing = usePreview(`${servicePath(serviceKey)}/maintenance`, { duration });
  const start = useAction(
    () =>
      api(`${servicePath(serviceKey)}/maintenance`, {
        body: { duration, reason: reason.trim() || undefined },
      }),
    {
      done: 'Maintenance has started.',
      onSuccess: onClose,
    },
  );

  return (
    <PreviewedDialog
      previewing={previewing}
      title="Start maintenance now"
      description="Downtime in the window does not spend the budget, unless the SLA says that maintenance counts."
      submitLabel="Start maintenance"
      action={start}
      shownFields={['reason']}
      onClose={onClose}
    >
      <Select
        label="For how long"
        hint="You can end it sooner."
        value={duration}
        onChange={setDuration}
        options={DURATIONS}
      />
      <AllowanceNotes serviceKey={serviceKey} proposal={{ duration }} />
      <TextField
        label="Reason"
        optional
        hint="It appears on the statement."
        value={reason}
        onChange={setReason}
        error={start.fields.reason}
      />
    </PreviewedDialog>
  );
}
