import { type ReactNode, useState } from 'react';
import { MINUTE_MS, toIso } from '../../../server/model/base/time.js';
import type { RecurringWindow, Sla } from '../../../server/model/sla/sla.js';
import { isZone, parseTime } from '../../../server/model/base/zone.js';
import { toLocalInput } from '../../format/time.js';
import { FieldError, Select, TextField } from '../../ui/index.js';
import { CheckInput, ChoiceInput, DurationInput, TextInput, toOptions } from '../controls.js';
import type { Binding } from '../form.js';
import { Rows, Section } from '../layout.js';
import { fromCron, type Recurrence, type Repeat, toCron, USUAL_RECURRENCE } from './recurrence.js';

type Window = Sla['maintenance'][number];

const REPEATS: Record<Repeat | 'once' | 'cron', string> = {
  once: 'Once',
  day: 'Daily',
  week: 'Weekly',
  date: 'Monthly, on a date',
  weekday: 'Monthly, on a weekday',
  cron: 'By a cron expression',
};
const numbered = (labels: string[], first: number): { value: string; label: string }[] =>
  labels.map((label, index) => ({ value: String(first + index), label }));
const LAST = { value: 'L', label: 'Last' };
const WEEKDAYS = [
  ...numbered(['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'], 1),
  { value: '0', label: 'Sunday' },
];
const WEEKS = [...numbered(['First', 'Second', 'Third', 'Fourth'], 1), LAST];
const DATES = [
  ...numbered(
    Array.from({ length: 31 }, (_, index) => String(index + 1)),
    1,
  ),
  LAST,
];

function RecurrenceFields({
  recurrence,
  onChange,
}: {
  recurrence: Recurrence;
  onChange(cron: string): void;
}): ReactNode {
  const { repeat } = recurrence;
  const bind = (name: keyof Recurrence): { value: string; onChange(value: string): void } => ({
    value: recurrence[name],
    onChange: (value) => value !== '' && onChange(toCron({ ...recurrence, [name]: value })),
  });
  return (
    <>
      {repeat === 'date' && <Select label="Day of the month" options={DATES} {...bind('date')} />}
      {repeat === 'weekday' && <Select label="Which" options={WEEKS} {...bind('week')} />}
      {(repeat === 'week' || repeat === 'weekday') && (
        <Select label="Day" options={WEEKDAYS} {...bind('weekday')} />
      )}
      <TextField label="Starts at" type="time" {...bind('time')} />
    </>
  );
}

interface TimeInputProps {
  part: Binding<string> | Binding<string | undefined>;
  label: string;
  zone: string;
  optional?: boolean;
}

/** A new recurring window begins now, so that it excuses no outage that has happened. */
function nextMinute(): string {
  return toIso(Math.ceil(Date.now() / MINUTE_MS) * MINUTE_MS);
}

/** The browser's field takes no offset, so a time that has one is shown in the SLA's zone. */
function TimeInput({ part, zone, ...field }: TimeInputProps): ReactNode {
  const text = part.value ?? '';
  const isLocal = /^(\d{4}-\d\d-\d\dT[\d:]+)?$/.test(text);
  const instant = isLocal || !isZone(zone) ? null : parseTime(text, zone);
  const value = instant === null ? text : toLocalInput(instant, zone);
  return <TextInput {...field} part={{ ...part, value } as Binding<string>} type="datetime-local" />;
}

function WindowRow({ part, zone }: { part: Binding<Window>; zone: string }): ReactNode {
  const once = part as Binding<Exclude<Window, RecurringWindow>>;
  const recurring = part as Binding<RecurringWindow>;
  const isOnce = !('cron' in part.value);
  const usual = isOnce ? null : fromCron(recurring.value.cron);
  const [wantsCron, setWantsCron] = useState(!isOnce && !usual);
  const recurrence = wantsCron ? null : usual;

  function setRepeat(repeat: keyof typeof REPEATS): void {
    setWantsCron(repeat === 'cron');
    if (repeat === 'once') return part.set({ from: '', to: '' });
    const start = usual ?? USUAL_RECURRENCE;
    part.set({
      ...(isOnce ? { duration: '1h', from: nextMinute() } : recurring.value),
      cron: toCron(repeat === 'cron' ? start : { ...start, repeat }),
    });
  }

  return (
    <>
      <Select
        label="Happens"
        options={toOptions(REPEATS)}
        value={isOnce ? 'once' : (recurrence?.repeat ?? 'cron')}
        onChange={setRepeat}
      />
      <div className="field-row">
        {isOnce && <TimeInput part={once.at('from')} label="From" zone={zone} />}
        {isOnce && <TimeInput part={once.at('to')} label="Until" zone={zone} />}
        {recurrence && <RecurrenceFields recurrence={recurrence} onChange={recurring.at('cron').set} />}
        {!isOnce && !recurrence && (
          <TextInput
            part={recurring.at('cron')}
            label="Cron expression"
            className="mono"
            hint="Minute, hour, day, month, weekday."
          />
        )}
        {!isOnce && <DurationInput part={recurring.at('duration')} label="Lasts" units={['h', 'm', 'd']} />}
      </div>
      {!isOnce && (
        <div className="field-row">
          <TimeInput part={recurring.at('from')} label="In force from" zone={zone} optional />
          <TimeInput part={recurring.at('to')} label="In force until" zone={zone} optional />
        </div>
      )}
      <FieldError>{part.error}</FieldError>
    </>
  );
}

const ALLOWANCE_PERIODS = { year: 'Year', quarter: 'Quarter', month: 'Month', week: 'Week' };

function AllowanceFields({ allowance }: { allowance: Binding<Sla['maintenanceAllowance']> }): ReactNode {
  const setDuration = (duration: string | undefined): void =>
    allowance.set(duration === undefined ? undefined : { duration, per: allowance.value?.per ?? 'year' });
  return (
    <>
      <div className="field-row">
        <DurationInput
          part={{ ...allowance.at('duration'), set: setDuration }}
          label="Excuse at most"
          optional
          units={['h', 'm', 'd']}
          hint="Maintenance beyond this is ordinary time."
        />
        {allowance.value && (
          <ChoiceInput part={allowance.at('per')} label="Per calendar" options={ALLOWANCE_PERIODS} />
        )}
      </div>
      <FieldError>{allowance.error}</FieldError>
    </>
  );
}

export function MaintenanceFields({ sla }: { sla: Binding<Sla> }): ReactNode {
  return (
    <>
      <Rows
        part={sla.at('maintenance')}
        noun="window"
        create={() => ({ cron: toCron(USUAL_RECURRENCE), duration: '1h', from: nextMinute() })}
      >
        {(window) => <WindowRow part={window} zone={sla.value.timezone} />}
      </Rows>
      <CheckInput
        part={sla.at('maintenanceCounts')}
        label="Downtime during maintenance spends the budget too"
        hint="Leave this off if the contract excuses planned maintenance."
      />
      <Section title="Maintenance allowance" parts={[sla.at('maintenanceAllowance')]}>
        <AllowanceFields allowance={sla.at('maintenanceAllowance')} />
      </Section>
    </>
  );
}
