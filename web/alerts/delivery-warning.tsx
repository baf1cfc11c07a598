import type { ReactNode } from 'react';
import type { OutboxMessage } from '../../server/model/api/alerts.js';
import { DAY_MS } from '../../server/model/base/time.js';
import { LIVE_MS, useApi, withQuery } from '../api/index.js';
import { LinkButton, Notice } from '../ui/index.js';

function titleOf({ channel, channelKey, recipients, refused }: OutboxMessage): string {
  if (channel === 'mail')
    return refused ? 'The mail server refuses some mail' : 'Some mail is not getting through';
  const who = channelKey === null ? `The webhook at ${recipients[0]}` : `The channel ${channelKey}`;
  return `${who} ${refused ? 'refuses alerts' : 'is failing'}`;
}

function outlookOf({ status, refused }: OutboxMessage): string {
  if (status === 'failed') return 'Nines does not send that message again.';
  return refused
    ? 'Nines tries again every hour, and as soon as its settings change.'
    : 'Nines keeps trying.';
}

const isCurrent = ({ status, createdAt }: OutboxMessage): boolean =>
  status === 'waiting' || Date.now() - Date.parse(createdAt) < DAY_MS;

/** Shows while a message, of one service or of any, is waiting after a failure, or was given up within a day. */
export function DeliveryWarning({ serviceKey }: { serviceKey?: string }): ReactNode {
  const path = withQuery('/outbox', { service: serviceKey, failing: 'true', limit: '20' });
  const failing = useApi<{ messages: OutboxMessage[] }>(path, { refreshMs: LIVE_MS }).data?.messages.filter(
    isCurrent,
  );
  const worst = failing?.find(({ refused, status }) => refused && status === 'waiting') ?? failing?.[0];
  if (!worst) return null;
  const outbox = withQuery('/settings/outbox', { service: serviceKey, show: 'failing' });
  return (
    <Notice
      tone={worst.refused ? 'bad' : 'warn'}
      title={titleOf(worst)}
      action={<LinkButton to={outbox}>Open the outbox</LinkButton>}
    >
      <p>
        {outlookOf(worst)} The latest failure: {worst.error}
      </p>
    </Notice>
  );
}
