// Where the links in a subscriber's mail lead. Only a click acts, as mail scanners open links before people do.
import type { ReactNode } from 'react';
import { useLocation } from 'react-router';
import { api, useAction } from '../api/index.js';
import { Button, Card, FormError, Headline } from '../ui/index.js';
import { Frame, usePublicPage } from './frame.js';

const CONFIRMING = {
  title: 'Confirm your subscription',
  question: 'Do you want mail about incidents and planned maintenance?',
  button: 'Subscribe',
  done: 'You are subscribed.',
  act: (token: string) => api('/status/subscriptions/confirmation', { body: { token } }),
};
const LEAVING = {
  title: 'End your subscription',
  question: 'You will get no more mail about incidents and planned maintenance.',
  button: 'Unsubscribe',
  done: 'You are unsubscribed.',
  act: (token: string) => api(`/status/unsubscribe/${encodeURIComponent(token)}`, { method: 'POST' }),
};

export default function SubscriptionPage(): ReactNode {
  const { pathname, hash } = useLocation();
  const { title, question, button, done, act } = pathname.includes('confirm') ? CONFIRMING : LEAVING;
  const page = usePublicPage();
  const action = useAction(() => act(hash.slice(1)));
  return (
    <Frame frame={page} title={title} back={page && { to: '/status', label: page.name }}>
      <Card>
        {action.isSuccess ? (
          <Headline tone="good" sentence={done} />
        ) : (
          <>
            <p>{question}</p>
            <FormError error={action.error} />
            <div className="row">
              <Button variant="primary" busy={action.isPending} onClick={() => action.mutate()}>
                {button}
              </Button>
            </div>
          </>
        )}
      </Card>
    </Frame>
  );
}
