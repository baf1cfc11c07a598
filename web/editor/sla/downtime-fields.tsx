import type { ReactNode } from 'react';
import { EXCUSABLE_KINDS, type Sla } from '../../../server/model/sla/sla.js';
import { Checkbox, FieldError, RadioGroup } from '../../ui/index.js';
import { DurationInput, NumberInput } from '../controls.js';
import type { Binding } from '../form.js';
import { Section } from '../layout.js';

const UNKNOWN = [
  { value: 'ignore', label: 'Is left out', hint: 'Reports say how much of the period is unknown.' },
  { value: 'up', label: 'Counts as up' },
  { value: 'down', label: 'Counts as down' },
] as const;

const RULES = [
  { value: 'exact', label: 'All of it', hint: 'However few were affected.' },
  { value: 'weighted', label: 'The share that was affected', hint: 'An hour at 10% counts as 6 minutes.' },
  {
    value: 'minutes-over',
    label: 'Each minute with over a share of errors',
    hint: 'Such a minute counts whole.',
  },
  { value: 'whole-minutes', label: 'Only minutes that were wholly down' },
] as const;

type Kind = (typeof EXCUSABLE_KINDS)[number];

const UP_LABELS: Record<Kind, string> = {
  maintenance: 'Maintenance counts as up',
  'third-party': "A third party's fault counts as up",
};

function RuleFields({ rule }: { rule: Binding<Sla['downtime']> }): ReactNode {
  const choose = (value: (typeof RULES)[number]['value']): void =>
    rule.set(value === 'minutes-over' ? { minutesOver: 5 } : value === 'exact' ? undefined : value);
  const threshold = (rule as Binding<{ minutesOver: number }>).at('minutesOver');
  return (
    <>
      <RadioGroup
        label="How much of an outage is downtime"
        options={RULES}
        value={typeof rule.value === 'object' ? 'minutes-over' : (rule.value ?? 'exact')}
        onChange={choose}
      />
      {typeof rule.value === 'object' && (
        <div className="field-row">
          <NumberInput
            part={{ ...threshold, error: rule.mistakes[0]?.hint }}
            label="A minute is down with errors over"
            suffix="%"
          />
        </div>
      )}
    </>
  );
}

function CountsAsUpFields({ kinds }: { kinds: Binding<Sla['countsAsUp']> }): ReactNode {
  const has = (kind: Kind): boolean => kinds.value?.includes(kind) ?? false;
  function toggle(kind: Kind, isOn: boolean): void {
    const next = EXCUSABLE_KINDS.filter((one) => (one === kind ? isOn : has(one)));
    kinds.set(next.length > 0 ? next : undefined);
  }
  return (
    <div className="stack tight">
      {EXCUSABLE_KINDS.map((kind) => (
        <Checkbox
          key={kind}
          label={UP_LABELS[kind]}
          hint="It stays in the time that the budget is taken from, and is not left out."
          checked={has(kind)}
          onChange={(isOn) => toggle(kind, isOn)}
        />
      ))}
      <FieldError>{kinds.mistakes[0]?.hint}</FieldError>
    </div>
  );
}

export function DowntimeFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  return (
    <>
      <RadioGroup
        label="Unknown time, in which no check could tell"
        options={UNKNOWN}
        value={sla.value.unknown}
        onChange={sla.at('unknown').set}
      />
      <div className="field-row">
        <DurationInput
          part={sla.at('minimumOutage')}
          label="Ignore outages shorter than"
          units={['m', 's', 'h']}
        />
      </div>
      <Section title="Partial outages and excused time" parts={[sla.at('downtime'), sla.at('countsAsUp')]}>
        <RuleFields rule={sla.at('downtime')} />
        <CountsAsUpFields kinds={sla.at('countsAsUp')} />
      </Section>
    </>
  );
}
