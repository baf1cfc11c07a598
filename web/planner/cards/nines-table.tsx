import type { ReactNode } from 'react';
import {
  allowedSeconds,
  availabilityFor,
  AVERAGE_LENGTHS_MS,
  type BudgetUnit,
} from '../../../server/model/sla/budget.js';
import { targetSchema } from '../../../server/model/base/fields.js';
import { formatAvailability, formatDuration, formatNines } from '../../../server/model/wording/format.js';
import { Card, type Column, Select, Table, TextField, useUrlState } from '../../ui/index.js';
import { readNumber } from '../design/number-fields.js';

const USUAL_TARGETS = [90, 95, 98, 99, 99.5, 99.9, 99.95, 99.99, 99.995, 99.999];
const UNITS = Object.keys(AVERAGE_LENGTHS_MS) as BudgetUnit[];
/** Availability from minutes is shown to as many digits as this target would need. */
const FINEST_TARGET = 99.999;

const phraseOf = (unit: BudgetUnit): string =>
  unit === 'day' || unit === 'week' ? `a ${unit}` : `an average ${unit}`;

/** A line may break only between units. */
const allowanceOf = (target: number, unit: BudgetUnit): string =>
  formatDuration(allowedSeconds(target, AVERAGE_LENGTHS_MS[unit])).replace(/(\d) /g, '$1\u00a0');

function FromTarget({
  text,
  onChange,
  unit,
}: {
  text: string;
  onChange: (text: string) => void;
  unit: BudgetUnit;
}): ReactNode {
  const target = targetSchema.safeParse(readNumber(text)).data;
  const minutes = target && Number((allowedSeconds(target, AVERAGE_LENGTHS_MS[unit]) / 60).toPrecision(3));
  return (
    <Card title="From a target to downtime">
      <TextField
        label="Target"
        suffix="%"
        inputMode="decimal"
        value={text}
        onChange={onChange}
        error={target ? null : 'Give a percentage above 0 and below 100, such as 99.9.'}
      />
      <p className="lead" role="status">
        {target &&
          `${target}% is ${minutes!.toLocaleString('en', { maximumFractionDigits: 9 })} minutes of ${phraseOf(unit)}.`}
      </p>
    </Card>
  );
}

function FromDowntime({ unit, onUnit }: { unit: BudgetUnit; onUnit: (unit: BudgetUnit) => void }): ReactNode {
  const [text, setText] = useUrlState('minutes', '60');
  const minutes = readNumber(text) ?? NaN;
  const mostMinutes = AVERAGE_LENGTHS_MS[unit] / 60_000;
  const availability = minutes >= 0 && minutes <= mostMinutes ? availabilityFor(minutes * 60, unit) : null;
  return (
    <Card title="From downtime to a target">
      <div className="field-row">
        <TextField
          label="Downtime"
          suffix="minutes"
          inputMode="decimal"
          value={text}
          onChange={setText}
          error={availability === null ? `Give a number from 0 to ${mostMinutes}.` : null}
        />
        <Select
          label="In each"
          options={UNITS.map((value) => ({ value, label: value }))}
          value={unit}
          onChange={onUnit}
        />
      </div>
      <p className="lead" role="status">
        {availability !== null &&
          `That is ${formatAvailability(availability, FINEST_TARGET)} of ${phraseOf(unit)}, or ${formatNines(availability)}.`}
      </p>
    </Card>
  );
}

export function NinesTable({ planTarget }: { planTarget: number }): ReactNode {
  const [text, setText] = useUrlState('target', String(planTarget));
  const [unitText, setUnit] = useUrlState('per', 'month');
  const unit = UNITS.find((one) => one === unitText) ?? 'month';
  const chosen = targetSchema.safeParse(readNumber(text)).data;
  const marked = (target: number, content: string): ReactNode => (
    <span className="plan-allowance">
      {target === chosen ? <mark className="plan-mark">{content}</mark> : content}
    </span>
  );
  const columns: Column<number>[] = [
    { header: 'Target', cell: (target) => marked(target, `${target}%`) },
    { header: 'Nines', hideOnPhone: true, cell: (target) => marked(target, formatNines(target)) },
    ...UNITS.map((one): Column<number> => ({
      header: `A ${one}`,
      align: 'right',
      hideOnPhone: one !== unit && one !== (unit === 'year' ? 'month' : 'year'),
      cell: (target) => marked(target, allowanceOf(target, one)),
    })),
  ];
  const targets = [...new Set([...USUAL_TARGETS, chosen ?? 99])].sort((a, b) => a - b);
  return (
    <>
      <div className="columns">
        <FromTarget text={text} onChange={setText} unit={unit} />
        <FromDowntime unit={unit} onUnit={setUnit} />
      </div>
      <Card title="Allowed downtime" subtitle="How long may a service be down at each target?">
        <Table caption="Allowed downtime" rows={targets} columns={columns} />
        <p className="muted small">Months, quarters and years are averages, with leap years.</p>
      </Card>
    </>
  );
}
