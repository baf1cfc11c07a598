import { CircleCheck, CircleX, Clock, Inbox, RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OutboxMessage } from '../../server/model/api/alerts.js';
import { specOf } from '../../server/model/notify/channel.js';
import { Badge } from '../ui/index.js';

export function MessageState({ message }: { message: OutboxMessage }): ReactNode {
  const { status, error, refused, pending, recipients } = message;
  if (status === 'sent')
    return (
      <Badge tone="good" icon={CircleCheck}>
        Sent
      </Badge>
    );
  if (status === 'kept') return <Badge icon={Inbox}>Kept here</Badge>;
  const isPartial = pending.length < recipients.length;
  if (status === 'failed')
    return (
      <Badge tone="bad" icon={CircleX}>
        {isPartial ? 'Partly sent' : 'Given up'}
      </Badge>
    );
  if (error)
    return (
      <Badge tone="warn" icon={RotateCw}>
        {isPartial ? 'Partly sent' : refused ? 'Refused' : 'Retrying'}
      </Badge>
    );
  return (
    <Badge tone="info" icon={Clock}>
      Waiting
    </Badge>
  );
}

/** A message has no subject until it is first sent. */
export function titleOf({ subject, service, events }: OutboxMessage): string {
  if (subject !== null) return subject;
  if (service) return `${service.name}: ${events.join(', ')}`;
  return events.includes('digest') ? 'A digest' : 'A mail about an account';
}

export function addresseesOf({ channel, channelKey, recipients, digestId }: OutboxMessage): string {
  const digested = digestId === null ? '' : ', in a digest';
  if (channel === 'mail') return (recipients.join(', ') || 'No recipients') + digested;
  return channelKey === null
    ? `Webhook at ${recipients[0]}`
    : `${channelKey} (${specOf(channel).label})${digested}`;
}
