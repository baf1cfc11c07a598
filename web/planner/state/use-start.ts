import { useMemo } from 'react';
import { useSearchParams } from 'react-router';
import type { SavedPlan, ServiceEvidence } from '../../../server/model/api/plan.js';
import type { Plan } from '../../../server/model/plan/plan.js';
import { PRESETS, USUAL_PRESET } from '../../../server/planner/presets.js';
import { useApi, withQuery } from '../../api/index.js';

/** Where the plan on screen came from: a saved plan, a service's outages or a preset. */
export interface Start {
  plan: Plan;
  saved: SavedPlan | undefined;
  evidence: ServiceEvidence | undefined;
}

export const calibrationPath = (key: string, monitor?: string | null): string =>
  withQuery(`/services/${encodeURIComponent(key)}/calibration`, { monitor });

export function useStart(): { data: Start | undefined; error: Error | null; refetch: () => unknown } {
  const [params] = useSearchParams();
  const id = params.get('id');
  const saved = useApi<SavedPlan>(id && `/plans/${encodeURIComponent(id)}`);
  const key = params.get('service') ?? saved.data?.service ?? null;
  const fit = useApi<ServiceEvidence>(key && calibrationPath(key, params.get('monitor')), {
    keepPrevious: true,
  });
  const evidence = key ? fit.data : undefined;

  const preset = (PRESETS.find((one) => one.key === params.get('preset')) ?? USUAL_PRESET).plan;
  const [name, target] = [evidence?.service.name, evidence?.service.target];
  // A service with no outage yet has nothing to fit, so it starts from the preset under its own promise.
  const fallback = useMemo(
    () => (name && target ? { ...preset, name, target } : preset),
    [preset, name, target],
  );
  const plan = id ? saved.data?.plan : key && !evidence ? undefined : (evidence?.plan ?? fallback);
  return {
    data: plan && { plan, saved: saved.data, evidence },
    error: id ? saved.error : fit.error,
    refetch: id ? saved.refetch : fit.refetch,
  };
}
