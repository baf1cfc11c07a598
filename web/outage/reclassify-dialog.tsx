import { useState, type ReactNode } from 'react';
import type { OutageDetail } from '../../server/model/api/outage.js';
import { api, useAction } from '../api/index.js';
import { toLocalInput } from '../format/time.js';
import { PreviewedDialog, usePreview } from '../reports/change-preview.js';
import { Segmented, TextArea } from '../ui/index.js';
import { isComplete, type KindChoice, KindFields, toKindInput } from './kind-fields.js';
import { SpanFields, type LocalSpan } from './span-fields.js';

/** A browser may leave out seconds that are zero. */
const isSame = (a: string, b: string): boolean => Date.parse(`${a}Z`) === Date.parse(`${b}Z`);

/** A border that was left alone is not sent: its field has lost the milliseconds, and the offset. */
function changedBorders(span: LocalSpan, whole: LocalSpan): Partial<LocalSpan> {
  return {
    start: isSame(span.start, whole.start) ? undefined : span.start,
    end: isSame(span.end, whole.end) ? undefined : span.end,
  };
}

interface ReclassifyDialogProps {
  /** Of the outage. */
  path: string;
  outage: OutageDetail;
  onClose: () => void;
}

export function ReclassifyDialog({ path, outage, onClose }: ReclassifyDialogProps): ReactNode {
  const zone = outage.timezone;
  const [whole] = useState({
    start: toLocalInput(outage.start, zone),
    end: toLocalInput(Date.parse(outage.start) + outage.durationSeconds * 1000, zone),
  });
  const [choice, setChoice] = useState<KindChoice>({ kind: 'maintenance', affected: '' });
  const [extent, setExtent] = useState<'all' | 'part'>('all');
  const [span, setSpan] = useState(whole);
  const [reason, setReason] = useState('');
  const body = { ...toKindInput(choice), reason, ...(extent === 'part' && changedBorders(span, whole)) };
  const previewing = usePreview(
    `${path}/reclassifications`,
    isComplete(choice) ? { ...body, reason: undefined } : null,
  );
  const save = useAction(() => api(`${path}/reclassifications`, { body }), {
    done: 'The outage was reclassified.',
    onSuccess: onClose,
  });

  return (
    <PreviewedDialog
      previewing={previewing}
      title="Reclassify this outage"
      description="The outage stays on record. A closed period gets a new revision and keeps the old one."
      submitLabel="Reclassify"
      action={save}
      shownFields={extent === 'part' ? ['reason', 'affected', 'start', 'end'] : ['reason', 'affected']}
      onClose={onClose}
    >
      <KindFields choice={choice} onChange={setChoice} errors={save.fields} />
      <Segmented
        label="How much of it?"
        value={extent}
        onChange={setExtent}
        options={[
          { value: 'all', label: outage.end === null ? 'All of it so far' : 'All of it' },
          { value: 'part', label: 'Part of it' },
        ]}
      />
      {extent === 'part' && (
        <SpanFields span={span} onChange={setSpan} zone={zone} withSeconds errors={save.fields} />
      )}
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
