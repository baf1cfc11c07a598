import type { ReactNode } from 'react';
import type { OutboxMessage } from '../../server/model/api/alerts.js';
import { LIVE_MS, useApi, withQuery } from '../api/index.js';
import { LinkButton, Notice } from '../ui/index.js';

/** Shows while a message, of one service or of any, is waiting after a failure. */
export function DeliveryWarning({ serviceKey }: { serviceKey?: string }): ReactNode {
  const path = withQuery('/outbox', { service: serviceKey, failing: 'true', limit: '1' });
  const latest = useApi<{ messages: OutboxMessage[] }>(path, { refreshMs: LIVE_MS }).data?.messages[0];
  if (latest?.status !== 'waiting') return null;
  const outbox = withQuery('/settings/outbox', { service: serviceKey, show: 'failing' });
  return (
    <Notice
      tone="warn"
      title={
        latest.channel === 'mail'
          ? 'Some mail is not getting through'
          : `The webhook at ${latest.recipients[0]} is failing`
      }
      action={<LinkButton to={outbox}>Open the outbox</LinkButton>}
    >
      <p>Nines keeps trying. The latest failure: {latest.error}</p>
    </Notice>
  );
}
