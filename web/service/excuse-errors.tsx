import { type ReactNode, useState } from 'react';
import { useSession } from '../accounts/session.js';
import { api, useAction } from '../api/index.js';
import { isComplete, type KindChoice, KindFields, toKindInput } from '../outage/kind-fields.js';
import { SpanFields } from '../outage/span-fields.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { Button, TextArea } from '../ui/index.js';
import { servicePath } from './paths.js';

interface ExcuseErrorsProps {
  serviceKey: string;
  zone: string;
  /** For downtime of a contract's own monitors, which may be no outage of the service. */
  isForContract?: boolean;
}

const WORDS = {
  errors: {
    title: 'Excuse errors',
    description:
      'Errors below the threshold are no outage, so they are named by their span. Outages in it are reclassified too.',
  },
  contract: {
    title: 'Excuse downtime',
    description: 'This corrects the service’s record, and so reaches each of its contracts.',
  },
};

function ExcuseErrorsDialog({
  serviceKey,
  zone,
  isForContract,
  onClose,
}: ExcuseErrorsProps & { onClose(): void }): ReactNode {
  const path = `${servicePath(serviceKey)}/reclassifications`;
  const [choice, setChoice] = useState<KindChoice>({ kind: 'third-party', affected: '' });
  const [span, setSpan] = useState({ start: '', end: '' });
  const [reason, setReason] = useState('');
  const body = { ...toKindInput(choice), ...span };
  const previewing = usePreview(path, span.start && span.end && isComplete(choice) ? body : null);
  const save = useAction(() => api(path, { body: { ...body, reason } }), {
    done: isForContract ? 'The downtime was reclassified.' : 'The errors were reclassified.',
    onSuccess: onClose,
  });
  return (
    <PreviewedDialog
      previewing={previewing}
      {...WORDS[isForContract ? 'contract' : 'errors']}
      submitLabel="Reclassify"
      action={save}
      shownFields={['affected', 'start', 'end', 'reason']}
      onClose={onClose}
    >
      <KindFields choice={choice} onChange={setChoice} errors={save.fields} />
      <SpanFields span={span} onChange={setSpan} zone={zone} errors={save.fields} />
      <TextArea
        label="Reason"
        hint="It appears on the statement, with your name."
        value={reason}
        onChange={setReason}
        error={save.fields.reason}
      />
    </PreviewedDialog>
  );
}

export function ExcuseErrors(props: ExcuseErrorsProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!useSession().can('editor')) return null;
  return (
    <div>
      <Button size="small" onClick={() => setOpen(true)}>
        {WORDS[props.isForContract ? 'contract' : 'errors'].title}
      </Button>
      {isOpen && <ExcuseErrorsDialog {...props} onClose={() => setOpen(false)} />}
    </div>
  );
}
