import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { AdjustmentView } from '../../server/model/api/outage.js';
import { api, useAction } from '../api/index.js';
import { servicePath } from '../service/paths.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { TextArea } from '../ui/index.js';

interface WithdrawDialogProps {
  serviceKey: string;
  adjustment: AdjustmentView;
  onClose: () => void;
}

export function WithdrawDialog({ serviceKey, adjustment, onClose }: WithdrawDialogProps): ReactNode {
  const navigate = useNavigate();
  const [reason, setReason] = useState('');
  const path = servicePath(serviceKey);
  const previewing = usePreview(`${path}/adjustments/${adjustment.id}/withdrawal`);
  const withdraw = useAction(
    () => api(`${path}/adjustments/${adjustment.id}/withdrawal`, { body: { reason } }),
    {
      done: 'The change was withdrawn.',
      // An outage that was only ever added by hand is gone now, and its page with it.
      onSuccess: () => (adjustment.kind === 'added' ? navigate(path) : onClose()),
    },
  );

  return (
    <PreviewedDialog
      previewing={previewing}
      title="Withdraw this change"
      description="The time counts as it did before. The change and its withdrawal both stay on record."
      submitLabel="Withdraw"
      action={withdraw}
      shownFields={['reason']}
      onClose={onClose}
    >
      <TextArea label="Reason" value={reason} onChange={setReason} error={withdraw.fields.reason} />
    </PreviewedDialog>
  );
}
