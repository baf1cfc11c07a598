import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { ContractView, Sending } from '../../server/model/api/contract.js';
import type { Period } from '../../server/model/api/period.js';
import { useSession } from '../accounts/session.js';
import { api, useAction, useApi, withQuery } from '../api/index.js';
import { formatDateTime } from '../format/time.js';
import { periodPath } from '../reports/downloads.js';
import { ActionDialog, Button, Notice } from '../ui/index.js';

interface SendProps {
  serviceKey: string;
  contract: ContractView;
  period: Period;
}

/** Says whether a frozen period's statement has gone to the contract's contacts, and lets an editor send it. */
export function SendStatement({ serviceKey, contract, period }: SendProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const path = `${periodPath(serviceKey, period.id, contract.key)}/sendings`;
  const sendings = useApi<{ sendings: Sending[] }>(path).data?.sendings;
  const send = useAction(() => api(withQuery(path, { revision: period.revision }), { method: 'POST' }), {
    done: 'The statement is on its way.',
    onSuccess: () => setOpen(false),
  });
  const { contacts } = contract.settings;
  const maySend = useSession().can('editor') && contacts.length > 0;
  if (!sendings) return null;

  const [last] = sendings;
  const isSent = last?.revision === period.revision;
  const button = maySend && (
    <Button icon={Send} onClick={() => setOpen(true)}>
      {isSent ? 'Send again' : 'Send'}
    </Button>
  );
  return (
    <>
      <Notice tone={isSent ? 'good' : last ? 'warn' : 'info'} action={button}>
        {last
          ? `${last.author} sent revision ${last.revision} to ${last.recipients.join(', ')} on ${formatDateTime(last.at, period.timezone)}.`
          : `This statement has not been sent${contacts.length > 0 ? '' : ', and the contract names no contacts'}.`}
      </Notice>
      {isOpen && (
        <ActionDialog
          title={`Send the statement for ${period.label}?`}
          description={`Revision ${period.revision} goes to ${contacts.join(', ')} as a PDF. It shows the reasons that were written for corrections.`}
          submitLabel="Send statement"
          action={send}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}
