import { KeyRound } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { HeartbeatState, HeartbeatUrl } from '../../../server/model/api/settings.js';
import { api, LIVE_MS, useAction, useApi } from '../../api/index.js';
import { formatRelative } from '../../format/time.js';
import { Button, CopyButton, FormDialog, Loaded, Notice, TextField } from '../../ui/index.js';

function describe({ hasUrl, lastCalledAt }: HeartbeatState): string {
  if (!hasUrl) return 'The job has no URL to call yet.';
  return lastCalledAt
    ? `The job last called ${formatRelative(lastCalledAt)}.`
    : 'The job has not called its URL yet.';
}

export function HeartbeatUrlPanel({
  serviceKey,
  monitorKey,
}: {
  serviceKey: string;
  monitorKey: string;
}): ReactNode {
  const path = `/services/${serviceKey}/monitors/${monitorKey}/heartbeat`;
  const query = useApi<HeartbeatState>(path, { refreshMs: LIVE_MS });
  const [isAsking, setAsking] = useState(false);
  const renew = useAction(() => api<HeartbeatUrl>(path, { method: 'POST' }), {
    toastErrors: true,
    onSuccess: () => setAsking(false),
  });
  const url = renew.data?.url;
  return (
    <Loaded query={query} lines={1}>
      {(state) => (
        <>
          <Notice
            tone={state.hasUrl ? 'info' : 'warn'}
            action={
              <Button
                icon={KeyRound}
                busy={renew.isPending}
                onClick={() => (state.hasUrl ? setAsking(true) : renew.mutate())}
              >
                {state.hasUrl ? 'Replace its URL' : 'Make its URL'}
              </Button>
            }
          >
            {describe(state)}
          </Notice>
          {url && (
            <TextField
              label="Heartbeat URL"
              readOnly
              className="mono"
              value={url}
              suffix={<CopyButton text={url} />}
              hint="Copy it now: it is shown only this once. Have the job request it when it has finished, for example with curl."
            />
          )}
          {isAsking && (
            <FormDialog
              title="Replace the heartbeat URL?"
              description="The present URL stops working at once, so the job must be given the new one."
              submitLabel="Replace it"
              danger
              busy={renew.isPending}
              onSubmit={() => renew.mutate()}
              onClose={() => setAsking(false)}
            />
          )}
        </>
      )}
    </Loaded>
  );
}
