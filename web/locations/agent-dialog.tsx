import { type ReactNode, useState } from 'react';
import type { IssuedLocation, LocationList } from '../../server/model/api/locations.js';
import { useApi } from '../api/index.js';
import { Button, CopyButton, Dialog, Notice, Segmented } from '../ui/index.js';
import { LocationStatus } from './location-status.js';

const WATCH_MS = 1000;
const WAYS = [
  { value: 'npm', label: 'npm' },
  { value: 'docker', label: 'Docker' },
] as const;
type Way = (typeof WAYS)[number]['value'];

const HINTS: Record<Way, ReactNode> = {
  npm: (
    <>
      First install Nines there: in a clone, run <code>npm pack</code> and{' '}
      <code>npm install -g ./nines-*.tgz</code>.
    </>
  ),
  docker: (
    <>
      First build the image there: in a clone, run <code>docker build -t nines .</code>
    </>
  ),
};

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);

/** The server knows only the address that it listens on, unless it was told a better one. */
function serverFor({ server }: IssuedLocation): URL {
  const known = new URL(server);
  return isLoopback(known) || /^(0\.0\.0\.0|\[::\])$/.test(known.hostname) ? new URL(location.origin) : known;
}

function commandFor(way: Way, { key, token }: IssuedLocation, server: URL): string {
  const insecure = server.protocol === 'http:' && !isLoopback(server) ? ' --insecure' : '';
  const agent = `nines agent --server ${server.href.replace(/\/$/, '')}${insecure}`;
  if (way === 'npm') return `NINES_AGENT_TOKEN=${token} \\\n  ${agent}`;
  return [
    `docker run -d --name nines-${key} --restart unless-stopped`,
    `--init --no-healthcheck --pull never -v nines-${key}:/data${isLoopback(server) ? ' --network host' : ''}`,
    `-e NINES_AGENT_TOKEN=${token}`,
    agent,
  ].join(' \\\n  ');
}

function ReachNotice({ server }: { server: URL }): ReactNode {
  if (isLoopback(server))
    return <Notice>This address works only on this machine. For another, give one that it can reach.</Notice>;
  if (server.protocol === 'https:') return null;
  return (
    <Notice tone="warn">
      Without HTTPS, the token and the monitors’ secrets travel in the clear. Use it only on a network that
      you trust.
    </Notice>
  );
}

/** Shows a new token inside the command that uses it, and watches for the agent. */
export function AgentDialog({ issued, onClose }: { issued: IssuedLocation; onClose: () => void }): ReactNode {
  const [way, setWay] = useState<Way>('npm');
  const listed = useApi<LocationList>('/locations', { refreshMs: WATCH_MS }).data?.locations;
  const lastSeenAt = listed?.find(({ key }) => key === issued.key)?.lastSeenAt ?? '';
  // A call under the earlier token does not count.
  const isConnected = lastSeenAt > (issued.lastSeenAt ?? '');
  const server = serverFor(issued);
  const command = commandFor(way, issued, server);
  return (
    <Dialog
      title={`Start the agent in ${issued.name}`}
      description="Run this on a machine there. Nines keeps only a fingerprint of the token, so it cannot be shown again."
      onClose={onClose}
      wide
    >
      <Segmented label="Run it with" value={way} onChange={setWay} options={WAYS} />
      <pre className="code-block" role="group" aria-label="Command" tabIndex={0}>
        {command}
      </pre>
      <p className="muted small">{HINTS[way]}</p>
      <ReachNotice server={server} />
      <div className="row" role="status">
        <LocationStatus status={isConnected ? 'connected' : 'new'} />
        {isConnected
          ? 'You can choose it under “Locations” in a monitor’s form.'
          : 'The agent has not called yet.'}
      </div>
      <div className="row end dialog-footer">
        <CopyButton text={command} label="Copy command" />
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
