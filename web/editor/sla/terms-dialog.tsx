import { type ReactNode, useState } from 'react';
import type { Backdating, TermsProposal } from '../../../server/model/api/change.js';
import type { Contract } from '../../../server/model/service/contract.js';
import { ChangePreview, usePreview } from '../../reports/change-preview.js';
import { FormDialog, TextArea, TextField } from '../../ui/index.js';

interface TermsDialogProps {
  /** Of the terms, under `/api/v1`. */
  path: string;
  /** Left out, the present terms are applied from an earlier day. */
  terms?: Pick<TermsProposal, 'sla' | 'downWhen'>;
  /** For a contract's terms: all of it, as it would be saved. */
  contract?: Contract;
  onSubmit(when: Partial<Backdating>): void;
  onClose(): void;
  busy?: boolean;
  error?: Error | null;
}

/** Shows what terms would do to each period, and asks from when they hold. */
export function TermsDialog({
  path,
  terms,
  contract,
  onSubmit,
  busy,
  ...dialog
}: TermsDialogProps): ReactNode {
  const [from, setFrom] = useState('');
  const [reason, setReason] = useState('');
  const previewing = usePreview(
    path,
    terms || from ? (contract ?? { ...terms, from: from || undefined }) : null,
    contract && from,
  );
  return (
    <FormDialog
      {...dialog}
      title={terms ? 'Save the new terms?' : 'Apply these terms to closed periods'}
      description="Each statement whose figures move will list this change, with your name."
      submitLabel={terms ? 'Save terms' : 'Apply terms'}
      busy={busy || previewing.isWaiting}
      onSubmit={() =>
        previewing.preview && onSubmit({ from: from || undefined, reason: reason.trim() || undefined })
      }
    >
      <TextField
        type="date"
        label="Apply from"
        optional={terms !== undefined}
        required={!terms}
        hint={`They hold from the start of that day's period.${terms ? ' Left empty, closed periods keep their terms.' : ''}`}
        value={from}
        onChange={setFrom}
      />
      <TextArea
        label="Reason"
        optional={terms && !from}
        required={from !== ''}
        maxLength={500}
        value={reason}
        onChange={(text) => setReason(text.trimStart())}
      />
      <ChangePreview {...previewing} />
    </FormDialog>
  );
}
