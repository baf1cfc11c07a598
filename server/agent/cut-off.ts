// Whether a failure to connect says anything about the target, or only about the agent's own network.
import type { Monitor } from '../model/monitor/monitor.js';
import type { NetworkRules } from '../model/monitor/network.js';
import { canaryFails } from '../net/canary.js';
import { endpointOf } from '../net/endpoint.js';
import type { AgentFeed } from './agent-feed.js';

const HOSTS_TRIED = 5;

function hostOf(monitor: Monitor | null): string | null {
  if (!monitor?.url || monitor.proxy !== undefined) return null;
  const { host, port, label } = endpointOf(new URL(monitor.url));
  return host && port ? `tcp://${label}` : null;
}

/** Of the monitors that pass, if there are enough. */
function otherHosts({ monitors }: AgentFeed): string[] {
  const { all, notUp } = monitors;
  const passingFirst = all.toSorted((a, b) => Number(notUp.has(a.id)) - Number(notUp.has(b.id)));
  const hosts = new Set<string>();
  for (const { monitor } of passingFirst) {
    const host = hostOf(monitor);
    if (host && hosts.add(host).size === HOSTS_TRIED) break;
  }
  return [...hosts];
}

/** It tries afresh each time, as a host that answered a moment before the failure proves nothing. */
export function cutOffTest(
  server: NetworkRules & { canary: string },
  feed: AgentFeed,
): () => Promise<boolean> {
  let inFlight: Promise<boolean> | null = null;
  async function reachesNothing(): Promise<boolean> {
    if (!(await canaryFails(server))) return false;
    const failures = await Promise.all(
      otherHosts(feed).map((canary) => canaryFails({ ...feed.network, canary })),
    );
    return failures.every(Boolean);
  }
  return () => (inFlight ??= reachesNothing().finally(() => (inFlight = null)));
}
