import { useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { OutageDetail } from '../../server/model/api/outage.js';
import type { ServiceView } from '../../server/model/api/service.js';
import { api, useAction } from '../api/index.js';
import { SpanFields } from '../outage/span-fields.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { TextArea } from '../ui/index.js';
import { outagePath, servicePath } from './paths.js';

export function AddOutageDialog({
  service,
  onClose,
}: {
  service: ServiceView;
  onClose: () => void;
}): ReactNode {
  const navigate = useNavigate();
  const [span, setSpan] = useState({ start: '', end: '' });
  const [reason, setReason] = useState('');
  const previewing = usePreview(`${servicePath(service.key)}/outages`, span.start && span.end ? span : null);
  const add = useAction(
    () => api<OutageDetail>(`${servicePath(service.key)}/outages`, { body: { ...span, reason } }),
    {
      done: 'The outage was added.',
      onSuccess: ({ id }) => navigate(outagePath(service.key, id)),
    },
  );

  return (
    <PreviewedDialog
      previewing={previewing}
      title="Add a missed outage"
      description="For downtime that customers felt and no check saw. It spends the budget, and a closed period gets a new revision."
      submitLabel="Add outage"
      action={add}
      shownFields={['start', 'end', 'reason']}
      onClose={onClose}
    >
      <SpanFields span={span} onChange={setSpan} zone={service.period.timezone} errors={add.fields} />
      <TextArea
        label="What happened"
        hint="It appears on the statement, with your name."
        value={reason}
        onChange={setReason}
        error={add.fields.reason}
      />
    </PreviewedDialog>
  );
}
