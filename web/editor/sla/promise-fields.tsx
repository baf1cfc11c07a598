import type { ReactNode } from 'react';
import { allowedSeconds, AVERAGE_LENGTHS_MS } from '../../../server/model/sla/budget.js';
import { formatDuration } from '../../../server/model/wording/format.js';
import { type Sla, slaTargetSchema } from '../../../server/model/sla/sla.js';
import { Select } from '../../ui/index.js';
import { ChoiceInput, NumberInput } from '../controls.js';
import type { Binding } from '../form.js';

const PERIODS = { month: 'Month', week: 'Week', quarter: 'Quarter', year: 'Year' };
const ZONES = Intl.supportedValuesOf('timeZone');

function describeBudget({ target, period, hours }: Sla): string {
  if (!slaTargetSchema.safeParse(target).success) return 'A usual target is 99.9%.';
  if (target === 100) return '100% allows no downtime: the first second of it misses the target.';
  const downtime = formatDuration(allowedSeconds(target, AVERAGE_LENGTHS_MS[period]));
  const sentence = `${target}% allows ${downtime} of downtime in an average ${period}`;
  return hours ? `${sentence} around the clock, and less in business hours.` : `${sentence}.`;
}

export function PromiseFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  const zone = sla.at('timezone');
  const zones = [...new Set(['UTC', zone.value, ...ZONES])];
  return (
    <div className="stack tight">
      <div className="field-row">
        <NumberInput part={sla.at('target')} label="Availability target" suffix="%" />
        <ChoiceInput part={sla.at('period')} label="In each" options={PERIODS} />
        <Select
          label="Time zone"
          options={zones.map((value) => ({ value, label: value.replaceAll('_', ' ') }))}
          value={zone.value}
          error={zone.error}
          onChange={zone.set}
        />
      </div>
      <p className="muted">{describeBudget(sla.value)}</p>
    </div>
  );
}
