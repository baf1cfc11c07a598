import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import type { Discovery } from '../../server/model/api/discovery.js';
import type { ServiceView } from '../../server/model/api/service.js';
import type { DiscoveryInput } from '../../server/model/api/settings.js';
import { kindOf, KINDS, type MonitorKind } from '../../server/model/monitor/kinds/kinds.js';
import { type Monitor, monitorSchema } from '../../server/model/monitor/monitor.js';
import { monitorUrlSchema } from '../../server/model/monitor/monitor-url.js';
import { type Service, serviceSchema } from '../../server/model/service/service.js';
import { useSession } from '../accounts/session.js';
import { api, ApiError, useAction } from '../api/index.js';
import { BROWSER_ZONE } from '../format/time.js';
import { type Form, mistakesOf, useForm } from './form.js';
import { keyFor } from '../../server/model/base/keys.js';
import { blankMonitor, completeUrl, withUrl } from './monitor/kinds.js';

const MONITOR_PATH = ['monitors', 0];
const PROPOSED_TARGET = 99.9;
const MAX_KEY_ATTEMPTS = 20;

/** Whoever adds a service hears of its outages, unless they say otherwise. */
function blankService(email: string | null): Service {
  const sla = { target: PROPOSED_TARGET, timezone: BROWSER_ZONE };
  const service = serviceSchema.parse({ key: 'service', sla, monitors: [blankMonitor('heartbeat')] });
  return { ...service, name: '', notify: email ? [email] : [], monitors: [blankMonitor('http')] };
}

/** The key follows from the name. Nobody typed it, so one that is taken gets a number rather than an error. */
async function createWithFreeKey(service: Service, taken: string[] = []): Promise<ServiceView> {
  const key = keyFor(service.name ?? '', 'service', taken);
  try {
    return await api<ServiceView>('/services', { body: { ...service, key } });
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 409 || taken.length >= MAX_KEY_ATTEMPTS) throw error;
    return createWithFreeKey(service, [...taken, key]);
  }
}

export interface NewService {
  form: Form<Service>;
  /** There is a monitor to show. */
  isProposed: boolean;
  discovery: { data: Discovery | undefined; error: Error | null; isPending: boolean };
  creation: { error: Error | null; isPending: boolean };
  lookUp(): void;
  /** Starts afresh, with an address or with a kind that has none. */
  startWith(kind: MonitorKind): void;
  create(): void;
}

export function useNewService(): NewService {
  const navigate = useNavigate();
  const { email } = useSession();
  const form = useForm(serviceSchema, () => blankService(email));
  const [monitor, name] = [form.root.at('monitors').at(0), form.root.at('name')];
  const [proposedName, setProposedName] = useState<string | null>(null);

  function proposeName(url: string): void {
    const { hostname, pathname } = new URL(url);
    const host = (hostname || pathname).replace(/^www\./, '');
    if (!name.value || name.value === proposedName) name.set(host);
    setProposedName(host);
  }

  const discovery = useMutation({
    mutationFn: (body: DiscoveryInput) => api<Discovery>('/discovery', { body }),
    onError: (error) =>
      form.refuse(mistakesOf(error).map(({ path, hint }) => ({ path: [...MONITOR_PATH, ...path], hint }))),
    onSuccess({ proposal }, { url }) {
      for (const field of ['key', 'name', 'as', 'negotiate'] as const)
        (monitor.at(field).set as (value: Monitor[typeof field]) => void)(proposal[field]);
      proposeName(url);
    },
  });

  /** For a kind that needs more than an address, there is nothing to try before the form is filled in. */
  function proposeUntried(url: string): void {
    discovery.reset();
    monitor.set({ ...withUrl(monitor.value, url), key: KINDS[kindOf({ url })].key, name: undefined });
    proposeName(url);
  }

  const creation = useAction(
    () =>
      createWithFreeKey(form.root.value).catch((error: unknown) => {
        form.refuse(mistakesOf(error));
        throw error;
      }),
    { onSuccess: ({ key }) => navigate(`/services/${key}${monitor.value.heartbeat ? '/edit' : ''}`) },
  );

  return {
    form,
    isProposed: proposedName !== null,
    discovery,
    creation,
    lookUp() {
      const url = completeUrl(monitor.value.url ?? '');
      const { auth, headers, tls, proxy, http } = withUrl(monitor.value, url);
      monitor.set(withUrl(monitor.value, url));
      if (!monitorUrlSchema.safeParse(url).success) form.check([...MONITOR_PATH, 'url']);
      else if (monitorSchema.safeParse({ key: 'main', url }).success)
        discovery.mutate({ url, auth, headers, tls, proxy, http });
      else proposeUntried(url);
    },
    startWith(kind) {
      form.reset({ ...blankService(email), monitors: [blankMonitor(kind)] });
      discovery.reset();
      setProposedName(KINDS[kind].url ? null : '');
    },
    create: () => form.check() && creation.mutate(),
  };
}
