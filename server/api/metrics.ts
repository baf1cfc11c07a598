// Prometheus metrics. Shares are ratios from 0 to 1 here, as is the custom there.
import { collectDefaultMetrics, Counter, Gauge, Registry } from 'prom-client';
import { VERSION } from '../runtime/version.js';
import type { ServiceView } from '../model/api/service.js';
import { troubleSchema } from '../model/api/health.js';
import type { Measurements } from '../operations/status/read-metrics.js';

const ratio = (percent: number | null): number | null => (percent === null ? null : percent / 100);

/** Name, help, and the value. Null leaves the series out, so that no data is never taken for 0 or 1. */
const SERVICE_GAUGES: [string, string, (service: ServiceView) => number | null][] = [
  [
    'up',
    '1 if up, 0 if down; absent while unknown.',
    ({ status }) => ({ up: 1, down: 0, unknown: null })[status],
  ],
  ['target_ratio', "The SLA's target.", ({ period }) => ratio(period.target)],
  ['availability_ratio', 'Availability in the open period.', ({ period }) => ratio(period.availability)],
  [
    'coverage_ratio',
    'The share of the open period that was observed.',
    ({ period }) => ratio(period.coverage),
  ],
  [
    'chance_ratio',
    'The chance of ending the open period within budget.',
    ({ period }) => ratio(period.chance),
  ],
  ['down_seconds', 'Downtime in the open period.', ({ period }) => period.downSeconds],
  ['budget_seconds', "The open period's downtime budget.", ({ period }) => period.budgetSeconds],
  [
    'budget_remaining_seconds',
    'What is left of it; negative when overspent.',
    ({ period }) => period.remainingSeconds,
  ],
  ['outages', 'Outages that put downtime into the open period.', ({ period }) => period.outages],
];

const processRegistry = new Registry();
collectDefaultMetrics({ register: processRegistry });

function addServices(registers: Registry[], services: ServiceView[]): void {
  for (const [name, help, valueOf] of SERVICE_GAUGES) {
    const gauge = new Gauge({ name: `nines_service_${name}`, help, labelNames: ['service'], registers });
    for (const service of services) {
      const value = valueOf(service);
      if (value !== null) gauge.set({ service: service.key }, value);
    }
  }
}

function addNines(registers: Registry[], { health, counts }: Measurements): void {
  new Gauge({ name: 'nines_build_info', help: 'The version.', labelNames: ['version'], registers }).set(
    { version: VERSION },
    1,
  );
  const trouble = new Gauge({
    name: 'nines_trouble',
    help: '1 for each trouble that /health reports.',
    labelNames: ['code'],
    registers,
  });
  for (const code of troubleSchema.shape.code.options) {
    trouble.set({ code }, health.troubles?.some((one) => one.code === code) ? 1 : 0);
  }
  const count = (name: string, help: string, value: number): void =>
    new Counter({ name, help, registers }).inc(value);
  count('nines_checks_started_total', 'Checks that this process started.', counts.checksStarted);
  count('nines_checks_recorded_total', 'Checks that this process stored.', counts.checksRecorded);
  count(
    'nines_checks_dropped_total',
    'Checks that this process picked up too late, or could not store.',
    counts.checksDropped,
  );
}

/** Prometheus keeps `_total` for counters. Three of Node's gauges have it, and dashboards know them by those names. */
const GAUGE_NAMED_AS_COUNTER = /^(# TYPE \w+_total) gauge$/gm;

export async function renderMetrics(measurements: Measurements): Promise<string> {
  const registry = new Registry();
  addServices([registry], measurements.services);
  addNines([registry], measurements);
  const text = await Registry.merge([registry, processRegistry]).metrics();
  return text.replace(GAUGE_NAMED_AS_COUNTER, '$1 untyped');
}
