import { Mail, Rss } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { FEED_PATH } from '../../server/model/api/status-page.js';
import { api, useAction } from '../api/index.js';
import { ActionDialog, Button, Dialog, LinkButton, TextField } from '../ui/index.js';

function SubscribeDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [email, setEmail] = useState('');
  const subscribe = useAction(() => api('/status/subscriptions', { body: { email } }));
  if (subscribe.isSuccess) {
    return (
      <Dialog title="Check your mail" onClose={onClose}>
        <p role="status" className="pre-line">
          Open the link in the mail to <strong>{email}</strong> to confirm. An address gets at most one such
          mail an hour.
        </p>
      </Dialog>
    );
  }
  return (
    <ActionDialog
      title="Subscribe by mail"
      description="You get notices and planned maintenance. Each mail has a link that ends the subscription."
      submitLabel="Send the link"
      action={subscribe}
      shownFields={['email']}
      onClose={onClose}
    >
      <TextField
        label="Email"
        type="email"
        autoComplete="email"
        required
        value={email}
        onChange={setEmail}
        error={subscribe.fields.email}
      />
    </ActionDialog>
  );
}

export function FollowButtons({ takesSubscribers }: { takesSubscribers: boolean }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <LinkButton to={FEED_PATH} reloadDocument icon={Rss}>
        Feed
      </LinkButton>
      {takesSubscribers && (
        <Button icon={Mail} onClick={() => setAsking(true)}>
          Subscribe
        </Button>
      )}
      {isAsking && <SubscribeDialog onClose={() => setAsking(false)} />}
    </>
  );
}
